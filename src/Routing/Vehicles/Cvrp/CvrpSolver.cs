using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;

namespace Routing.Cvrp;

/// <summary>Hands a problem of the kind <c>cvrp</c> to the vehicle solver, and has the best plan checked.</summary>
internal sealed class CvrpSolver
{
    private readonly CvrpProblem problem;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly CvrpInstance instance;
    private readonly VehicleSolver solver;
    private readonly Incumbent<VehicleRoute[]> incumbent;

    private CvrpSolver(CvrpProblem problem, SolveOptions options, IProgress<SolveProgress>? progress, SolveClock clock)
    {
        this.problem = problem;
        this.options = options;
        this.clock = clock;
        instance = new(problem);
        solver = new(instance.Search, options, progress, clock, PlanOf);
        incumbent = solver.Incumbent;
    }

    public static CvrpResult Solve(
        CvrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options, cancellation);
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
            return solver.Complete(new CvrpResult { Reason = reason });
        }
        else
        {
            Search(start);
        }

        return solver.Complete(Outcome(solver.CheckBest()));
    }

    /// <summary>
    /// A start that breaks a limit, as yesterday's plan may, still seeds the search, which repairs it.
    /// </summary>
    private VehicleRoute[] StartRoutes(RoutePlan start)
    {
        var routes = VehicleRoute.OfOneType(problem.RoutesOf(start));
        if (new PlanChecker(instance.Search.Model).Check(routes).IsValid)
            incumbent.Offer(routes, instance.Search.Model.CostOf(routes));
        return routes;
    }

    private void Search(VehicleRoute[]? start)
    {
        // Under a limit on iterations nothing may depend on timing, as help from outside does.
        var helpers = options.Iterations is null ? options.Host?.Helpers : null;
        var proofs = options.HeuristicOnly
            ? null
            : new CvrpProofs(instance, incumbent, options, clock, () => options.ThreadCount + (helpers?.Count ?? 0));
        var replicas = helpers is null
            ? null
            : new ReplicaWork(helpers, instance.Search, incumbent, clock, proofs?.Tree);
        solver.Run(start, proofs, replicas);
    }

    private CvrpResult Outcome(PlanVerdict? verdict)
    {
        const string NotFound =
            "No plan was found before the search ended. Allow more time, more vehicles or more risk.";
        if (incumbent.Status == SolveStatus.Infeasible)
            return new() { Reason = Infeasibility.ProvedReason(problem, instance) };
        if (verdict is null)
            return new() { Reason = NotFound };
        var check = verdict.ToRoutePlanCheck();
        incumbent.Confirm(check);
        return new() { Routes = check.Routes };
    }

    private RoutePlan PlanOf(VehicleRoute[] routes) => problem.PlanOf(VehicleRoute.StopsOf(routes));
}
