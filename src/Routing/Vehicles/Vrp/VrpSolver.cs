using Routing.Solving;
using Routing.Vehicles;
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

    /// <summary>Why no plan serves all required orders; null unless that is evident.</summary>
    private readonly string? whyNotAllFit;

    private VrpSolver(VrpProblem problem, SolveOptions options, IProgress<SolveProgress>? progress, SolveClock clock)
    {
        this.options = options;
        this.clock = clock;
        fleet = new(problem);
        checker = new(fleet);
        var unservable = checker.Unservable;
        whyNotAllFit = unservable.WhyNotAllFit();
        instance = new(fleet.Model, unservable.Sites);

        // Progress tells of plans that serve all that they must.
        solver = new(instance, options, whyNotAllFit is null ? progress : null, clock, fleet.PlanOf);
        solver.Incumbent.Resolution = problem.Resolution;
    }

    public static VrpResult Solve(
        VrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options, cancellation);
        problem.Validate(options);
        return new VrpSolver(problem, options, progress, clock).Solve();
    }

    private VrpResult Solve()
    {
        var start = options.Start is null ? null : VrpPlan.From(options.Start);

        if (checker.Unservable.WhyNoPlan() is { } whyNoPlan)
            return WithoutPlan(whyNoPlan);

        // Under a goal, only plans that serve every order count.
        if (whyNotAllFit is not null && instance.Orders is null)
            return WithoutPlan(whyNotAllFit);
        if (instance.Customers == 0 || instance.Orders is { All: [] })
            SettleWithoutOrders();
        else
            Search(start);

        if ((solver.BestRoutes() ?? solver.BestPartial?.Routes) is not { } routes)
            return WithoutPlan(whyNotAllFit);
        var check = checker.Check(fleet.PlanOf(routes.OrderBy(route => route.Stops.Min())));
        var result = new VrpResult { Routes = check.Routes, Unserved = check.Unserved };
        if (whyNotAllFit is not null || solver.Incumbent.Best is null)
            return AsPartial(result, check);
        solver.Incumbent.Confirm(check);
        return solver.Complete(result);
    }

    private void Search(VrpPlan? start)
    {
        if (start is not null)
            OfferIfValid(start);

        // A start that breaks a limit, as yesterday's plan may, still seeds the search, which repairs it.
        var first = start is null ? null : StartingRoutes.Of(fleet.RoutesOf(start), instance);
        solver.Run(first, options.HeuristicOnly ? null : PlainProofs.For(instance, solver.Incumbent, options, clock));
    }

    /// <summary>The result is then no worse than the start, even one that the search would not make.</summary>
    private void OfferIfValid(VrpPlan start)
    {
        var verdict = checker.Verdict(start with { StatedCost = null });
        if (!verdict.IsValid)
            return;
        var routes = verdict.Routes.Select(given =>
            given.Route with
            {
                TimeCost = given.Cost - fleet.Model.TravelCostOf(given.Route),
            }
        );
        solver.Incumbent.Offer([.. routes], verdict.Objective);
    }

    /// <summary>With no order that can be served, the only plan has no routes.</summary>
    private void SettleWithoutOrders()
    {
        var prizesLost = fleet.Model.PrizesLost([]);
        solver.Incumbent.Offer([], prizesLost);
        solver.Incumbent.RaiseBound(prizesLost);
    }

    /// <summary>A plan that leaves out required orders has no bound, since a bound is on plans that do not.</summary>
    private VrpResult AsPartial(VrpResult result, VrpPlanCheck check)
    {
        if (check.IsValid)
            throw new InvalidOperationException("A plan that was to leave out orders serves all, which is a bug.");
        solver.Incumbent.Confirm(check.KeepsLimits ? check with { Faults = [] } : check);
        var leftOut = Names.Count(check.Unserved.Count(order => order.IsRequired), "required order");
        var why = whyNotAllFit
            ?? "No plan for all was found before the search ended. Allow more time, more vehicles or more risk.";
        return solver.Complete(result) with
        {
            Status = whyNotAllFit is null ? SolveStatus.Unknown : SolveStatus.Infeasible,
            Objective = check.Objective,
            Bound = null,
            Convergence = [],
            Reason = $"The plan leaves out {leftOut}. {why}",
        };
    }

    private VrpResult WithoutPlan(string? proof)
    {
        if (proof is not null)
            solver.Incumbent.RaiseBound(double.PositiveInfinity);
        var reason =
            solver.Incumbent.Status == SolveStatus.Infeasible
                ? proof ?? "No plan keeps every limit. Allow more vehicles, more time or more risk."
                : "No plan was found before the search ended. Allow more time, more vehicles or more risk.";
        return solver.Complete(new VrpResult { Reason = reason });
    }
}
