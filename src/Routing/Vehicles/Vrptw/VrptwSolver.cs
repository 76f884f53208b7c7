using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Benders;
using Routing.Vehicles.Proof.Paths;
using Routing.Vrptw.Search;

namespace Routing.Vrptw;

/// <summary>Runs the heuristic on every thread and the proof on the first, then has the best plan checked.</summary>
internal sealed class VrptwSolver
{
    private const double DefaultGap = 1e-6;

    private readonly VrptwProblem problem;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly VrptwInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly TimeSharing timeSharing;

    private VrptwSolver(
        VrptwProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        SolveClock clock
    )
    {
        this.problem = problem;
        this.options = options;
        this.clock = clock;
        instance = new(problem);
        timeSharing = new(clock, options);
        incumbent = new(
            clock,
            options.Gap ?? DefaultGap,
            instance.MinimisesCost && instance.Deliveries.Costs.IsWhole,
            progress
        )
        {
            Improved = routes => options.Host?.Improved(() => problem.Deliveries.PlanOf(VehicleRoute.StopsOf(routes))),
        };
    }

    public static VrptwResult Solve(
        VrptwProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options.TimeLimit, cancellation);
        problem.Validate(options);
        return new VrptwSolver(problem, options, progress, clock).Solve(cancellation);
    }

    private VrptwResult Solve(CancellationToken cancellation)
    {
        var start = options.Start is null ? [] : problem.Deliveries.RoutesOf(RoutePlan.From(options.Start));
        var searches = new TimedAnnealing[options.ThreadCount];
        if (instance.Customers == 0)
        {
            incumbent.Offer([], 0);
            incumbent.RaiseBound(0);
            return incumbent.Complete(new VrptwResult());
        }

        if (WindowInfeasibility.EvidentReason(problem, instance, clock) is { } reason)
        {
            incumbent.RaiseBound(double.PositiveInfinity);
            return incumbent.Complete(new VrptwResult { Reason = reason });
        }

        Workers.Run(searches.Length, clock, worker =>
        {
            searches[worker] = new(instance, incumbent, clock, new(options.Seed, worker), start);
            var schedule = new SearchSchedule(
                searches[worker],
                instance.Customers,
                10L * instance.Customers,
                clock,
                options.Iterations
            );
            timeSharing.Run(schedule, () => worker == 0 ? NewProof() : null, searches.Length > 1 ? 1 : 0.6);
        });
        var routes = incumbent.Best is { } best ? VehicleRoute.StopsOf(best) : null;
        var result = routes is not null
            ? Checked(instance.MinimisesCost ? routes : Cheapened(routes, cancellation))
            : new()
            {
                Reason = WindowInfeasibility.AfterSearch(
                    problem,
                    incumbent.Status == SolveStatus.Infeasible,
                    searches.Select(search => search.FewestAbsent!).MinBy(absent => absent.Length)!,
                    searches.Min(search => search.LeastCost)
                ),
            };
        return incumbent.Complete(result with { Effort = timeSharing.Effort });
    }

    private IProof? NewProof()
    {
        if (options.HeuristicOnly || options.Method != ProofMethod.Benders)
            return options.HeuristicOnly || !PathSearch.Bounds(instance)
                ? null
                : new PathSearch(instance, incumbent, clock);
        var local = new DelaySeparator(instance);
        return new BendersProof(
            instance,
            incumbent,
            clock,
            options.Host is { } host ? new RemoteSeparator<PathFlows, DelayCut>(host, local, clock) : local
        );
    }

    /// <summary>Many plans may share the least risk, so what time is left goes into a short search for a cheap one among them.</summary>
    private int[][] Cheapened(int[][] routes, CancellationToken cancellation)
    {
        var rest = new SolveClock(TimeSpan.FromSeconds(Math.Max(0, clock.SecondsLeft)), cancellation);
        if (rest.IsOver)
            return routes;
        var cheapest = new Incumbent<VehicleRoute[]>(rest, 0, costsAreWhole: false, null);
        var search = new TimedAnnealing(
            instance,
            cheapest,
            rest,
            new(options.Seed, -1),
            routes,
            incumbent.Objective * (1 + 1e-12)
        );
        var schedule = new SearchSchedule(
            search,
            instance.Customers,
            instance.Customers,
            rest,
            Math.Min(options.Iterations ?? long.MaxValue, 2L * instance.Customers * instance.Customers)
        );
        while (!rest.IsOver && schedule.Advance()) { }

        return cheapest.Best is { } best ? VehicleRoute.StopsOf(best) : routes;
    }

    private VrptwResult Checked(int[][] routes)
    {
        var check = problem.Check(problem.Deliveries.PlanOf(routes.OrderBy(route => route.Min())));
        incumbent.Confirm(check);
        return new() { Routes = check.Routes };
    }
}
