using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// One thread's simulated annealing of a whole plan, which it offers to the solve whenever that gets better.
/// </summary>
internal sealed class Annealing : IAnnealing
{
    public static readonly Temperatures Temperatures = new(Hot: 1, Hottest: 2.2, Cold: 0.02);

    // The first round's steps for each customer.
    private const int FirstQuickSteps = 100;
    private const int FirstSlowSteps = 10;

    /// <summary>A round settles early on its vehicles, and a small fleet's cost depends most on that choice.</summary>
    private const int RoundsToChooseVehicles = 6;

    /// <summary>The steps that are spent on naming the customers who do not fit.</summary>
    private const int StepsToExplain = 1_000;

    /// <summary>The search's costs are rounded, so a plan that seems this much worse may really be better.</summary>
    private const double CostRounding = 1e-6;

    /// <summary>A smaller share is no gain, only rounding in the running cost.</summary>
    private const double LeastGain = 1e-12;

    private readonly VehicleInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly RuinAndRecreate steps;
    private readonly WorkingPlan plan;
    private readonly BestRoutes best;
    private readonly Recombination recombination;
    private readonly FleetRatchet ratchet;
    private readonly bool seeksCost;
    private double leastMet = double.PositiveInfinity;
    private double offered = double.PositiveInfinity;

    /// <param name="instance">The problem.</param>
    /// <param name="incumbent">Receives plans.</param>
    /// <param name="clock">The solve's clock.</param>
    /// <param name="random">The thread's random numbers.</param>
    /// <param name="start">Any routes. What they break is mended.</param>
    /// <param name="riskCeiling">Given this, the goal is the least cost at no more risk of lateness.</param>
    public Annealing(
        VehicleInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveClock clock,
        SeededRandom random,
        VehicleRoute[] start,
        double? riskCeiling = null
    )
    {
        this.instance = instance;
        this.incumbent = incumbent;
        this.clock = clock;
        steps = new(instance, random, riskCeiling);
        plan = steps.Plan;
        best = new(plan);
        recombination = new(instance, incumbent, clock);
        ratchet = new(instance);
        seeksCost = instance.Model.MinimisesCost || riskCeiling is not null;
        StartFrom(start);
        Offer();
    }

    public long Iterations { get; private set; }

    public long FirstRoundLength => (long)instance.Customers * (steps.HasSlowSteps ? FirstSlowSteps : FirstQuickSteps);

    public int FewestRounds => steps.Consolidates ? RoundsToChooseVehicles : 1;

    /// <summary>
    /// The fewest customers that a plan left out while it kept every rule; null before the first such plan.
    /// </summary>
    public int[]? FewestUnserved { get; private set; }

    /// <summary>The best plan that leaves out required orders; null before the first.</summary>
    public PartialPlan? BestPartial { get; private set; }

    /// <summary>The least cost of any plan that kept every rule but the budget.</summary>
    public double LeastCost { get; private set; } = double.PositiveInfinity;

    public double SecondsToFinish => recombination.SecondsToFinish;

    /// <summary>
    /// Until some plan serves every required order, all rules are hard, and what does not fit is left out.
    /// </summary>
    private bool MayLeaveOutRequired => plan.Orders?.MayLeaveOutRequired ?? false;

    public void FinishRound(bool isLast) => recombination.FinishRound(best.ToArray(), isLast);

    public void AdoptBest()
    {
        if ((incumbent.Best ?? BestPartial?.Routes) is { } routes)
            StartFrom(routes);
    }

    public void Run(int iterations, Cooling cooling)
    {
        if ((double.IsInfinity(best.Objective) || MayLeaveOutRequired) && incumbent.Best is not null)
            AdoptBest();
        if (!MayLeaveOutRequired)
            steps.Penalties.Adapt(cooling, hasPlan: incumbent.Best is not null);
        steps.Follow(cooling);
        recombination.Follow(cooling);
        plan.MostRoutes = ratchet.MostRoutes(plan, cooling);
        var temperature = Temperatures.Heat(cooling) * MeanLeg();
        for (var step = 1; step <= iterations && !steps.MustStop(step, clock); step++)
        {
            Iterations++;
            if (steps.TryStep(temperature))
                Accept();
        }

        Offer();
    }

    /// <summary>
    /// Ends a search that found no plan. Soft rules turn hard, so that what cannot be served shows as absent customers.
    /// </summary>
    public void LeaveOutWhatDoesNotFit()
    {
        if (BestPartial is not null)
        {
            // Steps may have made room for orders that they did not reopen.
            AdoptBest();
            Offer();
        }

        // A route that is too short is not mended by leaving customers out.
        if (FewestUnserved is not null || instance.NeedsFewestStops || plan.Orders is not null)
            return;
        steps.Penalties.Forbid();
        steps.Load(plan.ToRoutes(), clock);
        KeepIfBest();
        for (var step = 0; step < StepsToExplain && plan.Absent.Count > 1 && !clock.IsOver; step++)
        {
            if (steps.TryStep(temperature: 0))
                Accept();
        }

        Offer();
    }

    private void StartFrom(VehicleRoute[] routes)
    {
        plan.Orders?.MayLeaveOutRequired = incumbent.Best is null;
        if (MayLeaveOutRequired)
            steps.Penalties.Forbid(isBuilding: true);
        else
            steps.Penalties.BeStrict();
        steps.Load(routes, clock);
        if (MayLeaveOutRequired)
            steps.Penalties.Forbid();
        best.Forget();
        KeepIfBest();
    }

    /// <summary>What a mean leg adds to all that the search weighs.</summary>
    private double MeanLeg() =>
        plan.UsedRoutes == 0 ? instance.UsualLegCost : steps.Goal.Weight(plan) / (plan.Stops + plan.UsedRoutes);

    private void Accept()
    {
        recombination.NoteChanges(plan);
        best.NoteChanges();
        plan.Commit();
        KeepIfBest();
    }

    private void KeepIfBest()
    {
        if (plan.BrokenRoutes > 0)
            return;
        if (FewestUnserved is null || plan.Absent.Count < FewestUnserved.Length)
            FewestUnserved = [.. plan.Absent.Order()];
        if (plan.Absent.Count > 0)
            return;
        var objective = steps.Goal.ObjectiveOf(plan);
        if (double.IsInfinity(objective) && plan.Cost < LeastCost)
            LeastCost = Math.Min(LeastCost, plan.ExactCost());
        var isBetter =
            plan.Shortfall == best.Shortfall
                ? objective < best.Objective * (1 - LeastGain)
                : plan.Shortfall < best.Shortfall;
        if (!isBetter || !double.IsFinite(objective))
            return;
        best.Keep(objective);

        // The plan is offered only after its batch of steps, which may outlast the stall time.
        if (plan.Shortfall == 0 && objective < Math.Min(leastMet, incumbent.Objective) * (1 - CostRounding))
        {
            leastMet = objective;
            clock.NoteImprovement();
        }
    }

    private void Offer()
    {
        if (best.Shortfall > 0)
        {
            KeepPartial();
            return;
        }

        if (best.Objective == offered || best.Objective > incumbent.Objective * (1 + CostRounding))
            return;
        var routes = best.ToArray();
        incumbent.Offer(routes, seeksCost ? instance.ObjectiveOf(routes) : best.Objective);
        offered = best.Objective;
        if (incumbent.Objective == 0)
            incumbent.RaiseBound(0);
    }

    private void KeepPartial()
    {
        var rank = (best.Shortfall, best.Objective);
        if (!double.IsFinite(best.Objective) || (BestPartial is not null && rank.CompareTo(BestPartial.Rank) >= 0))
            return;
        BestPartial = new(best.ToArray(), best.Shortfall, best.Objective);
        if (incumbent.Best is null)
            clock.NoteImprovement();
    }
}
