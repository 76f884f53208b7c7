using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;
using Routing.Vehicles.Search.Orders;

namespace Routing.Vrp;

/// <summary>
/// Hands a problem of the kind <c>vrp</c> to the vehicle solver, and has the best plan checked. The search does without
/// the orders that no plan can serve, so that the rest get all its attention.
/// </summary>
internal sealed class VrpSolver
{
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly VrpModel fleet;
    private readonly VrpChecker checker;
    private readonly VehicleInstance instance;
    private readonly VehicleSolver solver;

    private VrpSolver(VrpProblem problem, SolveOptions options, IProgress<SolveProgress>? progress, SolveClock clock)
    {
        this.options = options;
        this.clock = clock;
        fleet = new(problem);
        checker = new(fleet);
        instance = new(fleet.Model, null);
        solver = new(instance, options, progress, clock, fleet.PlanOf);
    }

    public static VrpResult Solve(
        VrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options.TimeLimit, cancellation);
        problem.Validate(options);
        return new VrpSolver(problem, options, progress, clock).Solve();
    }

    private VrpResult Solve()
    {
        var start = options.Start is null ? null : StartRoutes(VrpPlan.From(options.Start));
        if (instance.Customers == 0)
            SettleWithoutOrders();
        else
            solver.Run(
                start,
                options.HeuristicOnly || !PlainProofs.Suit(instance)
                    ? null
                    : new PlainProofs(instance, solver.Incumbent, options, clock)
            );

        if ((solver.BestRoutes() ?? solver.BestPartial?.Routes) is not { } routes)
            return solver.Complete(new VrpResult { Reason = WhyNoPlan() });
        var check = checker.Check(fleet.PlanOf(routes.OrderBy(route => route.Stops.Min())));
        var result = new VrpResult { Routes = check.Routes, Unserved = check.Unserved };
        if (solver.Incumbent.Best is null)
            return solver.Complete(result) with { Objective = instance.ObjectiveOf(routes) };
        return solver.Complete(result);
    }

    /// <summary>
    /// A start that breaks a limit, as yesterday's plan may, still seeds the search, which repairs it.
    /// </summary>
    private VehicleRoute[] StartRoutes(VrpPlan start) => StartingRoutes.Of(fleet.RoutesOf(start), instance);

    private void SettleWithoutOrders()
    {
        var mustDrive = fleet.Model.Fleet.Any(type => type.UseAll);
        if (!mustDrive)
            solver.Incumbent.Offer([], 0);
        solver.Incumbent.RaiseBound(mustDrive ? double.PositiveInfinity : 0);
    }

    private string WhyNoPlan() =>
        solver.Incumbent.Status == SolveStatus.Infeasible
            ? "No plan keeps every limit. Allow more vehicles, more time or more risk."
            : "No plan was found before the search ended. Allow more time, more vehicles or more risk.";
}
