using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Pricing.Fleets;
using Routing.Vehicles.Search;
using Routing.Vehicles.Search.Orders;
using Routing.Vrp.Replanning;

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
    private readonly VrpPlan? start;
    private readonly SearchedFleet searched;
    private readonly PinnedRoutes pins;
    private readonly Unservable unservable;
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

        // Moves count from the plan that the user gave, so a solve that is taken up again starts from that.
        var given = problem.Keep is not null && options.IsResumed ? options.FirstStart : options.Start;
        start = given is null ? null : VrpPlan.From(given);
        searched = new(fleet, start);
        pins = new(fleet);
        unservable = searched.Narrow(checker.Unservable);
        whyNotAllFit = Proved(proofs => proofs.WhyNotAllFit());
        instance = new(searched.Model, unservable.Sites);

        // Progress tells of plans that serve all that they must.
        var observer = progress is null || searched.Model.Moves is null ? progress : new WithoutFees(this, progress);
        solver = new(instance, options, whyNotAllFit is null ? observer : null, clock, searched.PlanOf);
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
        var solver = new VrpSolver(problem, options, progress, clock);
        var result = solver.Solve();
        return result with { Notes = [.. StartNotes.Of(solver.fleet, solver.start), .. result.Notes] };
    }

    /// <summary>What holds of the fleet, or else of what the pins leave of it.</summary>
    private string? Proved(Func<Unservable, string?> why) =>
        why(checker.Unservable)
        ?? (unservable != checker.Unservable && why(unservable) is { } reason ? $"Beside the pins: {reason}" : null);

    private VrpResult Solve()
    {
        if ((pins.WhyNoPlan() ?? Proved(proofs => proofs.WhyNoPlan())) is { } whyNoPlan)
            return WithoutPlan(whyNoPlan);

        // Under a goal, only plans that serve every order count.
        if (whyNotAllFit is not null && instance.Orders is null)
            return WithoutPlan(whyNotAllFit);
        if (instance.Customers == 0 || instance.Orders is { All: [] })
            SettleWithoutOrders();
        else
            Search();

        if ((solver.BestRoutes() ?? solver.BestPartial?.Routes) is not { } routes)
            return WithoutPlan(whyNotAllFit);
        var plan = searched.PlanOf(routes.OrderBy(route => route.Stops.Min()));
        if (pins.WhyNotHeld(plan) is { } whyNotHeld)
            return WithoutPlan(whyNotAllFit) with { Reason = $"{whyNotHeld} {whyNotAllFit}".TrimEnd() };
        var check = checker.Check(plan);
        var result = new VrpResult
        {
            Routes = check.Routes,
            Unserved = check.Unserved,
            Moved = searched.CountsMoves ? searched.Moved(routes) : null,
        };
        var withFees = check with { Objective = check.Objective + searched.FeesOf(routes) };
        if (whyNotAllFit is not null || solver.Incumbent.Best is null)
            return AsPartial(result, withFees) with { Objective = check.Objective };
        solver.Incumbent.Confirm(withFees);
        result = solver.Complete(result);
        if (searched.Model.Moves is null)
            return result;

        // The search's figures hold its fees, so they say nothing of the cost alone.
        return result with
        {
            Status = SolveStatus.Feasible,
            Objective = check.Objective,
            Bound = null,
            Convergence = [],
        };
    }

    private void Search()
    {
        var routes = searched.RoutesOf(start ?? new([]));
        if (start is not null && checker.Verdict(start with { StatedCost = null }).IsValid)
            Offer(Array.FindAll(routes, route => route.Stops.Length > 0));

        // A start that breaks a limit, as yesterday's plan may, still seeds the search, which repairs it.
        var hasFirst = start is not null || !searched.IsPlain;
        var first = hasFirst ? StartingRoutes.Of(pins.AsStart(routes, searched), instance) : null;

        // The exact methods know neither pins nor fees.
        var isProvable = searched.IsPlain && !options.HeuristicOnly;
        solver.Run(first, isProvable ? ExactMethods() : null);
    }

    /// <summary>Pricing bounds the plans that serve every required order, so it is idle if there are none.</summary>
    private IExactMethods? ExactMethods()
    {
        if (PlainProofs.For(instance, solver.Incumbent, options, clock) is { } plain)
            return plain;
        return whyNotAllFit is null ? FleetProofs.For(instance, solver.Incumbent, options, clock) : null;
    }

    /// <summary>The result is then no worse than a valid start, even one that the search would not make.</summary>
    private void Offer(VehicleRoute[] routes)
    {
        var verdict = new PlanChecker(fleet.Model).Check(routes.Select(searched.OnFleetType));
        VehicleRoute Timed(VehicleRoute route, RouteVerdict scored) =>
            route with
            {
                TimeCost = scored.Cost - instance.Model.TravelCostOf(route),
            };
        VehicleRoute[] timed = [.. routes.Zip(verdict.Routes, Timed)];
        solver.Incumbent.Offer(timed, searched.IsPlain ? verdict.Objective : instance.ObjectiveOf(timed));
    }

    /// <summary>With no order that can be served, the only plan has no routes.</summary>
    private void SettleWithoutOrders()
    {
        var prizesLost = instance.Model.PrizesLost([]);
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

    /// <summary>Tells of the best plan's own cost. The incumbent reports while no other thread can change it.</summary>
    private sealed class WithoutFees(VrpSolver solve, IProgress<SolveProgress> progress) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            var fees = solve.solver.Incumbent.Best is { } routes ? solve.searched.FeesOf(routes) : 0;
            progress.Report(new(value.Seconds, value.Objective - fees, bound: null));
        }
    }
}
