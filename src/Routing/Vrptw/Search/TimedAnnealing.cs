using Routing.Cvrp.Search;
using Routing.Solving;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;

namespace Routing.Vrptw.Search;

/// <summary>
/// One thread's ruin and recreate under simulated annealing, on risk plus a weight times cost. The weight rises while the plan is over
/// its budget, and otherwise falls until it only breaks ties. Until its plan serves everyone, the search repairs instead.
/// </summary>
internal sealed class TimedAnnealing : IAnnealing
{
    private const double WeightStep = 1.02;

    private readonly VrptwInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly SeededRandom random;
    private readonly Punctuality punctuality;
    private readonly StringRemoval removal;
    private readonly TimedInsertion insertion;
    private readonly long[] absences;
    private readonly double leastWeight;
    private readonly double? riskCeiling;
    private WorkingSchedule plan;
    private double costWeight;

    /// <summary>Given a ceiling, it minimises the cost of plans whose risk is at most that, and offers those at their cost.</summary>
    public TimedAnnealing(
        VrptwInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveClock clock,
        SeededRandom random,
        int[][] start,
        double? riskCeiling = null
    )
    {
        this.riskCeiling = riskCeiling;
        this.instance = instance;
        this.incumbent = incumbent;
        this.clock = clock;
        this.random = random;
        punctuality = instance.NewPunctuality();
        removal = new(instance.Deliveries, random, instance.Deliveries.Customers);
        insertion = new(instance, punctuality, clock, random);
        absences = new long[instance.Customers + 1];
        plan = new(instance, punctuality, start);
        costWeight = leastWeight = instance.MinimisesCost
            ? 1
            : 1e-7 / (1e-9 + instance.Deliveries.AllCustomers().Max(site => instance.Cost(0, site)));
        insertion.Recreate(plan, costWeight);
        Accept();
    }

    public long Iterations { get; private set; }

    /// <summary>The fewest customers that a plan left out; none once a plan served all.</summary>
    public int[]? FewestAbsent { get; private set; }

    /// <summary>The least cost of any plan that served everyone in time, within the budget or not.</summary>
    public double LeastCost { get; private set; } = double.PositiveInfinity;

    private bool SeeksCost => instance.MinimisesCost || riskCeiling is not null;

    public void AdoptBest()
    {
        if (incumbent.Best is { } routes)
            plan = new(instance, punctuality, VehicleRoute.StopsOf(routes));
    }

    public void Run(int iterations, double heat)
    {
        if (plan.Absent.Count > 0)
            AdoptBest();
        for (var step = 0; step < iterations && !clock.IsOver; step++, Iterations++)
        {
            if (plan.Absent.Count > 0)
                Repair();
            else
                Improve(heat);
        }
    }

    private double Score() => SeeksCost ? plan.Cost : plan.Risk + costWeight * plan.Cost;

    private void Improve(double heat)
    {
        if (!SeeksCost)
        {
            var noticeable = 0.01 * (plan.Risk + 1e-3) / Math.Max(plan.Cost, 1e-9);
            costWeight =
                plan.Cost > instance.Budget
                    ? Math.Clamp(costWeight * WeightStep, noticeable, 1e9 * noticeable)
                    : Math.Max(costWeight / WeightStep, leastWeight);
        }

        var threshold = Score() * (1 - heat / (instance.Customers + plan.Used) * Math.Log(1 - random.NextDouble()));
        Change(1 + random.Next(instance.Customers));
        if (plan.Absent.Count == 0 && Score() <= threshold && !(plan.Risk > riskCeiling))
            Accept();
        else
            plan.Rollback();
    }

    /// <summary>A customer weighs more the longer it has been left out, so the hard ones get placed.</summary>
    private void Repair()
    {
        var absent = plan.Absent.Count;
        var weight = AbsentWeight();
        Change(random.Next(2) == 0 ? plan.Absent[random.Next(absent)] : 1 + random.Next(instance.Customers));
        if (plan.Absent.Count < absent || AbsentWeight() <= weight)
            Accept();
        else
            plan.Rollback();
        plan.Absent.ForEach(customer => absences[customer]++);
    }

    private long AbsentWeight() => plan.Absent.Sum(customer => 1 + absences[customer]);

    private void Change(int centre)
    {
        removal.Ruin(plan, centre);
        plan.Mend();
        insertion.Recreate(plan, costWeight);
    }

    private void Accept()
    {
        plan.Commit();
        if (FewestAbsent is null || plan.Absent.Count < FewestAbsent.Length)
            FewestAbsent = [.. plan.Absent.Order()];
        if (plan.Absent.Count > 0)
            return;
        var cost = plan.Cost;
        var objective = SeeksCost ? plan.Cost : plan.Risk;
        LeastCost = Math.Min(LeastCost, cost);
        if (cost <= instance.Budget && objective < incumbent.Objective)
            incumbent.Offer(VehicleRoute.OfOneType(plan.ToArray()), objective);
        if (incumbent.Objective == 0)
            incumbent.RaiseBound(0);
    }
}
