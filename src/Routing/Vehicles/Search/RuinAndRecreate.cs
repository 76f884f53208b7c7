using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Search.Orders;
using Routing.Vrptw;

namespace Routing.Vehicles.Search;

/// <summary>
/// One thread's plan, and the steps of annealing on it. Until the plan serves everyone, a step repairs instead.
/// </summary>
internal sealed class RuinAndRecreate
{
    private const double TailExchangeChance = 0.7;

    /// <summary>
    /// A new route may pay for several customers and not for its first, so some steps open one regardless.
    /// </summary>
    private const double NewRouteChance = 0.02;

    private const double VehicleChangeChance = 0.15;

    // At the start of a round, a route of mean length pays its fixed cost so many times more, and later not.
    private const double HotConsolidation = 3;
    private const double ConsolidationUntil = 0.25;

    /// <summary>
    /// How often a step is finished however dear it gets, where costs may break the triangle inequality.
    /// </summary>
    private const double PatienceWithMatrix = 0.25;

    /// <summary>A first plan is worth this much overtime.</summary>
    private const double GraceSeconds = 0.5;

    private const int StepsBetweenLooksAtClock = 16;
    private const int StepsInARow = 32;

    private readonly VehicleInstance instance;
    private readonly SeededRandom random;
    private readonly StringRemoval removal;
    private readonly GreedyInsertion insertion;
    private readonly TailExchange tails;
    private readonly VehicleChange? vehicleChange;
    private readonly ReloadMoves? reloads;
    private readonly LeftOutOrders? leftOut;
    private readonly Penalty? consolidation;
    private readonly double patience;
    private readonly double newRouteChance;
    private readonly long[] absences;
    private int lastCentre;
    private int stepsBeforeJump;

    /// <param name="instance">The problem.</param>
    /// <param name="random">The thread's random numbers.</param>
    /// <param name="riskCeiling">Given this, the goal is the least cost at no more risk of lateness.</param>
    public RuinAndRecreate(VehicleInstance instance, SeededRandom random, double? riskCeiling = null)
    {
        this.instance = instance;
        this.random = random;
        var rules = new ProblemRules(instance);
        Plan = new(instance, rules.All);
        Penalties = new(Plan, rules.All);
        Goal = NewGoal(instance, rules.Lateness, riskCeiling);
        removal = new(instance, Plan, random);
        insertion = new(instance, Plan, rules, random);
        tails = new(instance, Plan, random);
        vehicleChange = instance.Vehicles.Length > 1 ? new(instance, Plan, random) : null;
        reloads = instance.HasReloads ? new(instance.Model, Plan, random) : null;
        leftOut = instance.Orders is null ? null : new(instance, Plan, random);

        // Among few orders, a fleet's rules often leave no way to a better plan but a new route.
        newRouteChance = Math.Max(NewRouteChance, instance.Orders is null ? 0 : 1.0 / (1 + instance.Customers));
        consolidation = rules.Consolidation;
        absences = new long[instance.Customers + 1];
        HasSlowSteps = rules.Lateness is not null || rules.JudgesAllDays;

        // A step that is too dear halfway can be dropped only if later insertions never win anything back.
        if (instance.NeedsFewestStops)
            patience = 1;
        else if (instance.Model.Costs.Points.IsEmpty || instance.HasReloads || HasSlowSteps)
            patience = PatienceWithMatrix;
    }

    public WorkingPlan Plan { get; }

    public PenaltyControl Penalties { get; }

    public SearchGoal Goal { get; }

    /// <summary>The customers around whom steps work, route by route.</summary>
    public int[] Centres { get; set; } = [];

    /// <summary>Whether hot steps draw stops off short routes and dear vehicles.</summary>
    public bool Consolidates => consolidation is not null;

    /// <summary>True when steps time routes on many days, or by their moments.</summary>
    public bool HasSlowSteps { get; }

    /// <summary>
    /// Whether time is up before this step of a batch. Reading the clock costs a good part of a quick step.
    /// </summary>
    public bool MustStop(int step, SolveClock clock) =>
        (HasSlowSteps || step % StepsBetweenLooksAtClock == 0) && clock.IsOver;

    /// <summary>Call between batches of steps.</summary>
    public void Follow(Cooling cooling)
    {
        leftOut?.Follow(cooling);
        var meanRoute = Math.Max(1, Plan.Stops / (double)Math.Max(1, Plan.UsedRoutes));
        var times = HotConsolidation * Math.Max(0, 1 - cooling.Progress / ConsolidationUntil);
        consolidation?.Rate = times / Math.Sqrt(meanRoute);
    }

    /// <summary>Starts a plan for all customers from any routes, and mends them as far as it can at once.</summary>
    public void Load(VehicleRoute[] start, SolveClock clock)
    {
        Plan.Load(start, instance.Model.AllCustomers(), instance.Vehicles);
        insertion.ServeWhoFits(() => clock.SecondsLeft < -GraceSeconds);
        Plan.Commit();
        var served = Plan.ToRoutes().SelectMany(route => route.Stops).Where(instance.Model.IsCustomer);
        Centres = [.. served.Union(instance.Orders?.All ?? [.. Plan.Absent])];
    }

    /// <summary>
    /// Changes the plan and leaves it to be committed; or finds the change too dear, undoes it and returns false.
    /// </summary>
    /// <param name="temperature">The mean of what a step may add.</param>
    public bool TryStep(double temperature)
    {
        if (Plan.Absent.Count > 0)
            return KeepIf(Repairs());
        Goal.Adapt(Plan);
        var limit = Goal.PlanPrice(Plan) - temperature * Math.Log(1 - random.NextDouble());
        var centre = leftOut?.Centre() ?? NextCentre();
        bool isWhole;
        if (random.NextDouble() < TailExchangeChance && tails.Try(centre, limit))
        {
            isWhole = Plan.Absent.Count == 0;
        }
        else
        {
            var opensRoute = random.NextDouble() < newRouteChance;
            Ruin(centre, opensRoute);
            var isPatient = patience > 0 && random.NextDouble() < patience;
            isWhole = insertion.TryServeAll(isPatient ? double.PositiveInfinity : limit, opensRoute);
        }

        return KeepIf(isWhole && !Plan.Passes(limit) && !Plan.Passes(limit, Goal.PlanPrice(Plan)));
    }

    private void Ruin(int centre, bool opensRoute)
    {
        removal.Ruin(centre);
        reloads?.Apply();
        if (vehicleChange is not null && random.NextDouble() < VehicleChangeChance)
            vehicleChange.Apply();
        leftOut?.ReopenAround(centre, opensRoute);
    }

    /// <summary>Steps in a row work near each other, so that they find their data in the processor's cache.</summary>
    private int NextCentre()
    {
        if (--stepsBeforeJump < 0)
        {
            stepsBeforeJump = StepsInARow - 1;
            lastCentre = random.Next(Centres.Length);
        }

        lastCentre = lastCentre + 1 < Centres.Length ? lastCentre + 1 : 0;
        return Centres[lastCentre];
    }

    private static SearchGoal NewGoal(VehicleInstance instance, RiskPrice? lateness, double? riskCeiling)
    {
        if (lateness is null || instance.Model.MinimisesCost)
            return new(instance.Budget);
        if (riskCeiling is { } ceiling)
            return new RiskCeilingGoal(lateness.Timings, ceiling, instance.Budget);
        var risksAddUp = instance.Model.Goal.Minimize != TimeObjective.LateProbability;
        return new LeastRiskGoal(lateness, risksAddUp, instance.Budget);
    }

    /// <summary>
    /// A customer weighs more the longer it has been left out, so the hard ones get placed and easy ones take their
    /// turn outside.
    /// </summary>
    private bool Repairs()
    {
        var absent = Plan.Absent.Count;
        foreach (var customer in Plan.Absent)
            absences[customer]++;
        var weight = AbsentWeight();
        removal.Ruin(random.Next(2) == 0 ? Plan.Absent[random.Next(absent)] : NextCentre());
        insertion.ServeWhoFits(() => false);
        return Plan.Absent.Count < absent || AbsentWeight() <= weight;
    }

    private long AbsentWeight() => Plan.Absent.Sum(customer => 1 + absences[customer]);

    private bool KeepIf(bool isGood)
    {
        if (!isGood)
            Plan.Rollback();
        return isGood;
    }
}
