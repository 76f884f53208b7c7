using Routing.Cvrp.Search;
using Routing.Solving;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof;
using Routing.Vehicles.Proof.Cutting;
using Routing.Vehicles.Proof.Pricing;

namespace Routing.Cvrp;

/// <summary>Runs the heuristic and the proofs on every thread, then has the best plan checked.</summary>
internal sealed class CvrpSolver
{
    private const double DefaultGap = 1e-6;

    /// <summary>Past this many customers a proof is out of reach, and the bound is worth only a little time.</summary>
    private const int ProvableCustomers = 200;

    private readonly CvrpProblem problem;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly CvrpInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly PlanChecker checker;
    private readonly int threads;
    private readonly TimeSharing timeSharing;

    private CvrpSolver(CvrpProblem problem, SolveOptions options, IProgress<SolveProgress>? progress, SolveClock clock)
    {
        this.problem = problem;
        this.options = options;
        this.clock = clock;
        instance = new CvrpInstance(problem);
        checker = new PlanChecker(problem.ToModel());
        incumbent = new(clock, options.Gap ?? DefaultGap, instance.Costs.IsWhole, progress)
        {
            Improved = routes => options.Host?.Improved(() => problem.PlanOf(VehicleRoute.StopsOf(routes))),
        };
        threads = options.ThreadCount;
        timeSharing = new(clock, options);
    }

    public static CvrpResult Solve(
        CvrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options.TimeLimit, cancellation);
        problem.Validate(options);
        return new CvrpSolver(problem, options, progress, clock).Solve();
    }

    private CvrpResult Solve()
    {
        var start = options.Start is null ? null : StartRoutes(RoutePlan.From(options.Start));
        if (instance.Customers == 0 && !instance.UsesAllVehicles)
        {
            incumbent.Offer([], 0);
            incumbent.RaiseBound(0);
        }
        else if (incumbent.Best is null && Infeasibility.EvidentReason(problem, instance, clock) is { } reason)
        {
            incumbent.RaiseBound(double.PositiveInfinity);
            return incumbent.Complete(new CvrpResult { Reason = reason });
        }
        else
        {
            Search(start ?? Savings.Routes(instance, clock));
        }

        return incumbent.Complete(Outcome() with { Effort = timeSharing.Effort });
    }

    /// <summary>A start that breaks a limit, as yesterday's plan may, still seeds the search, which repairs it.</summary>
    private int[][] StartRoutes(RoutePlan start)
    {
        var routes = problem.RoutesOf(start);
        if (checker.Check(problem.PlanOf(routes)).IsValid)
            incumbent.Offer(VehicleRoute.OfOneType(routes), instance.CostOf(routes));
        return routes;
    }

    private void Search(int[][] first)
    {
        // Under a limit on iterations nothing may depend on timing, as help from outside and the race between proofs do.
        var isTimed = options.Iterations is null;
        var costs = new SearchCosts(instance.Costs);
        var helpers = isTimed ? options.Host?.Helpers : null;
        var prices =
            options.Method == ProofMethod.BranchAndPrice
            || (options.Method == ProofMethod.Automatic && isTimed && instance.Customers <= ProvableCustomers);
        int WorkerCount() => threads + (helpers?.Count ?? 0);
        var proof =
            prices && !options.HeuristicOnly
                ? new SharedProof(instance, incumbent, clock) { Workers = WorkerCount }
                : null;
        var board =
            instance.Customers >= PieceBoard.FewestCustomers
                ? new PieceBoard(instance, costs, incumbent, WorkerCount)
                : null;
        Workers.Run(threads + (helpers is null ? 0 : 1), clock, worker =>
        {
            if (worker < threads)
                Work(worker, costs, first, board, proof);
            else
                new ReplicaWork(instance, incumbent, clock, board, proof).Delegate(helpers!);
        });
    }

    private void Work(int worker, SearchCosts costs, int[][] first, PieceBoard? board, SharedProof? proof)
    {
        var random = new SeededRandom(options.Seed, worker);
        var alone = new Annealing(instance, costs, incumbent, clock, random, first);
        using var shared = board is null
            ? null
            : new SharedAnnealing(alone, board, isLeader: worker == 0, piece =>
                new(instance, costs, random, piece, () => clock.IsOver)
            );
        var search = new SearchSchedule(
            shared ?? (IAnnealing)alone,
            instance.Customers,
            100L * instance.Customers,
            clock,
            options.Iterations
        );

        // A shared proof leaves a fifth of two threads to the search, all on the first, so that the other never keeps a node waiting.
        var share =
            proof is not null
                ? (
                    threads == 1 ? 0.8
                    : worker == 0 ? 0.6
                    : 1
                )
            : instance.Customers <= ProvableCustomers ? (threads > 1 ? 1 : 0.75)
            : threads > 1 ? 0.3
            : 0.15;
        timeSharing.Run(search, () => NewProof(worker, proof), share);
    }

    /// <summary>Pricing needs a plan, so even when it was asked for by name, branch-and-cut stands in until one is known.</summary>
    private IProof? NewProof(int worker, SharedProof? shared)
    {
        var pricing = shared?.NewPart(new(options.Seed, -2 - worker));
        var pricesAlone = options.Method == ProofMethod.BranchAndPrice && incumbent.Best is not null;
        if (worker > 0 || pricesAlone || options.HeuristicOnly || instance.Customers > BranchAndCut.MostCustomers)
            return pricing;
        var local = new CapacitySeparator(instance, () => clock.IsOver, new SeededRandom(options.Seed, -1));
        var cutting = new BranchAndCut(
            instance,
            incumbent,
            clock,
            options.Host is { } host ? new RemoteSeparator<Flow, CapacityCut>(host, local, clock) : local
        );
        return pricing is null
            ? cutting
            : new ProofRace(cutting, pricing, clock, leaderShare: threads > 1 ? 0.75 : 0.35);
    }

    private CvrpResult Outcome()
    {
        if (incumbent.Status == SolveStatus.Infeasible)
            return new() { Reason = Infeasibility.ProvedReason(problem, instance) };
        if (incumbent.Best is not { } routes)
            return new()
            {
                Reason = "No plan was found before the search ended. Allow more time, more vehicles or more risk.",
            };

        var check = checker
            .Check(
                problem.PlanOf(VehicleRoute.StopsOf(routes).OrderBy(route => route.Min())) with
                {
                    StatedCost = incumbent.Objective,
                }
            )
            .ToRoutePlanCheck();
        incumbent.Confirm(check);
        return new() { Routes = check.Routes };
    }
}
