using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>One thread's simulated annealing of a whole plan, which it offers to the solve whenever that gets better.</summary>
internal sealed class Annealing : IAnnealing
{
    public static readonly Temperatures Temperatures = new(Hot: 0.7, Hottest: 1.5, Cold: 0.03);

    // The first round's steps for each customer.
    private const int FirstQuickSteps = 100;
    private const int FirstSlowSteps = 10;

    /// <summary>The steps that are spent on naming the customers who do not fit.</summary>
    private const int StepsToExplain = 1_000;

    /// <summary>The search's costs are rounded, so a plan that seems this much worse may really be better.</summary>
    private const double CostRounding = 1e-6;

    /// <summary>A smaller share is no gain, only rounding in the running cost.</summary>
    private const double LeastGain = 1e-12;

    /// <summary>A shorter round could not win its way back from broken rules, so it keeps them strictly.</summary>
    private const double FewestStepsToRelax = 300;

    /// <summary>Routes are pooled from this share of a round on. Before it, they are poor.</summary>
    private const double PoolFrom = 0.3;

    /// <summary>The share of a long round that goes to set partitioning.</summary>
    private const double PartitionShare = 0.04;
    private const double FewestStepsToPartition = 300_000;

    /// <summary>The engine cannot be interrupted, so a solve that is cancelled may wait this long.</summary>
    private const double MostSecondsToPartition = 2;

    private readonly VehicleInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly RuinAndRecreate steps;
    private readonly WorkingPlan plan;
    private readonly BestRoutes best;
    private readonly RoutePool pool;
    private readonly bool seeksCost;
    private double offered = double.PositiveInfinity;
    private int[]? fewestUnserved;
    private bool isRelaxed;
    private bool isPooling;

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
        pool = new(instance);
        seeksCost = instance.Model.MinimisesCost || riskCeiling is not null;
        StartFrom(start);
        Offer();
    }

    public long Iterations { get; private set; }

    public long FirstRoundLength => (long)instance.Customers * (steps.HasSlowSteps ? FirstSlowSteps : FirstQuickSteps);

    /// <summary>The least cost of any plan that kept every rule but the budget.</summary>
    public double LeastCost { get; private set; } = double.PositiveInfinity;

    public double ShareToFinish(double roundLength) =>
        roundLength >= FewestStepsToPartition && SetPartitioning.Suits(instance, incumbent.Best?.Length ?? 0)
            ? PartitionShare
            : 0;

    public void AdoptBest()
    {
        if (incumbent.Best is { } routes)
            StartFrom(routes);
    }

    public void Run(int iterations, Cooling cooling)
    {
        if (double.IsInfinity(best.Objective) && incumbent.Best is not null)
            AdoptBest();
        AdaptPenalties(cooling);
        isPooling = cooling.Progress >= PoolFrom && ShareToFinish(cooling.RoundLength) > 0;
        var temperature = Temperatures.Heat(cooling) * steps.Goal.Weight(plan) / (instance.Customers + plan.UsedRoutes);
        for (var step = 1; step <= iterations && !steps.MustStop(step, clock); step++)
        {
            Iterations++;
            if (steps.TryStep(plan.Customers, temperature))
                Accept();
        }

        Offer();
    }

    public void FinishRound(double seconds)
    {
        if (incumbent.Best is not { } routes || pool.Count == 0)
            return;
        var limit = clock.Within(Math.Min(seconds, MostSecondsToPartition));
        var combined = new SetPartitioning(instance, limit).Improve(routes, pool.Best());
        incumbent.Offer(combined, instance.Model.CostOf(combined));
    }

    /// <summary>The fewest customers that had to be left out to keep every rule. This ends the search.</summary>
    public int[] FewestUnserved()
    {
        if (fewestUnserved is null)
        {
            steps.Penalties.Forbid();
            steps.Load(plan.ToRoutes(), plan.Customers, instance.Vehicles, clock);
            KeepIfBest();
            for (var step = 0; step < StepsToExplain && plan.Absent.Count > 1 && !clock.IsOver; step++)
            {
                if (steps.TryStep(plan.Customers, temperature: 0))
                    Accept();
            }
        }

        return fewestUnserved!;
    }

    private void StartFrom(VehicleRoute[] routes)
    {
        steps.Penalties.BeStrict();
        steps.Load(routes, instance.Model.AllCustomers(), instance.Vehicles, clock);
        isRelaxed = false;
        best.Forget();
        KeepIfBest();
    }

    private void AdaptPenalties(Cooling cooling)
    {
        if (!isRelaxed && (cooling.StepsPerCustomer >= FewestStepsToRelax || plan.BrokenRoutes > 0))
        {
            steps.Penalties.Relax();
            isRelaxed = true;
        }

        if (isRelaxed)
            steps.Penalties.Adapt(incumbent.Best is null ? 1 : cooling.Progress, cooling.RoundLength);
    }

    private void Accept()
    {
        if (isPooling && plan.Change != 0)
            pool.AddChanged(plan);
        best.NoteChanges();
        plan.Commit();
        KeepIfBest();
    }

    private void KeepIfBest()
    {
        if (plan.BrokenRoutes > 0)
            return;
        if (fewestUnserved is null || plan.Absent.Count < fewestUnserved.Length)
            fewestUnserved = [.. plan.Absent.Order()];
        if (plan.Absent.Count > 0)
            return;
        var objective = steps.Goal.ObjectiveOf(plan);
        if (double.IsInfinity(objective) && plan.Cost < LeastCost)
            LeastCost = Math.Min(LeastCost, plan.ExactCost());
        if (objective < best.Objective * (1 - LeastGain))
            best.Keep(objective);
    }

    private void Offer()
    {
        if (best.Objective == offered || best.Objective > incumbent.Objective * (1 + CostRounding))
            return;
        var routes = best.ToArray();
        incumbent.Offer(routes, seeksCost ? instance.Model.CostOf(routes) : best.Objective);
        offered = best.Objective;
        if (incumbent.Objective == 0)
            incumbent.RaiseBound(0);
    }
}
