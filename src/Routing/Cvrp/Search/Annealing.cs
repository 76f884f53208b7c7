using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Cvrp.Search;

/// <summary>One thread's ruin and recreate under simulated annealing. Until its plan serves everyone, it repairs instead.</summary>
internal sealed class Annealing : IAnnealing
{
    private readonly CvrpInstance instance;
    private readonly SearchCosts costs;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly SeededRandom random;
    private readonly RuinAndRecreate move;
    private readonly long[] absences;
    private WorkingPlan plan;
    private BestRoutes best;
    private double offered = double.PositiveInfinity;

    public Annealing(
        CvrpInstance instance,
        SearchCosts costs,
        Incumbent<VehicleRoute[]> incumbent,
        SolveClock clock,
        SeededRandom random,
        int[][] start
    )
    {
        this.instance = instance;
        this.costs = costs;
        this.incumbent = incumbent;
        this.clock = clock;
        this.random = random;
        move = new(instance, costs, random, instance.AllCustomers());
        absences = new long[instance.Customers + 1];
        plan = new(instance, costs, start);
        best = new(instance.MostVehicles);
        move.Insertion.Recreate(plan, double.PositiveInfinity);
        Accept();
        Offer();
    }

    public long Iterations { get; private set; }

    public void AdoptBest()
    {
        if (incumbent.Best is not { } known)
            return;
        var routes = VehicleRoute.StopsOf(known);
        plan = new(instance, costs, routes);
        best = new(instance.MostVehicles);
        Accept();
    }

    public void Run(int iterations, double heat)
    {
        if (plan.Violations > 0)
            AdoptBest();
        var temperature = heat * Math.Min(plan.Cost, best.Cost) / (instance.Customers + plan.Used);

        // Under a costly risk measure, even one batch may take long.
        for (var step = 0; step < iterations && (step % 16 != 15 || !clock.IsOver); step++, Iterations++)
        {
            if (plan.Violations > 0)
                Repair();
            else if (move.Try(plan, temperature))
                Accept();
        }

        Offer();
    }

    /// <summary>
    /// A customer weighs more the longer it has been left out, so the hard ones get placed and easy ones take their turn outside.
    /// </summary>
    private void Repair()
    {
        var violations = plan.Violations;
        var weight = ViolationWeight();
        move.Removal.Ruin(plan, random.Next(2) == 0 ? TroubledCustomer() : 1 + random.Next(instance.Customers));
        move.Insertion.Recreate(
            plan,
            double.PositiveInfinity,
            packTightly: Iterations > 10L * instance.Customers && random.Next(2) == 0
        );
        if (plan.Violations < violations || ViolationWeight() <= weight)
            Accept();
        else
            plan.Rollback();
        foreach (var customer in plan.Absent)
            absences[customer]++;
        absences[0] += plan.MissingStops > 0 ? 1 : 0;
    }

    private long ViolationWeight() =>
        plan.Absent.Sum(customer => 1 + absences[customer]) + plan.MissingStops * (1 + absences[0]);

    private int TroubledCustomer()
    {
        if (plan.Absent.Count > 0)
            return plan.Absent[random.Next(plan.Absent.Count)];
        var first = random.Next(plan.Slots);
        var route = Enumerable
            .Range(first, plan.Slots)
            .Select(slot => plan[slot % plan.Slots])
            .FirstOrDefault(route => route.Count > 0 && route.Count < instance.MinStops);
        return route?.Stops[0] ?? 1 + random.Next(instance.Customers);
    }

    private void Accept()
    {
        best.Follow(plan);
        plan.Commit();
    }

    private void Offer()
    {
        // The search's costs are rounded, so the incumbent gets the exact one.
        if (best.Cost == offered || best.Cost > incumbent.Objective * (1 + 1e-6))
            return;
        var routes = best.ToArray();
        incumbent.Offer(VehicleRoute.OfOneType(routes), instance.CostOf(routes));
        offered = best.Cost;
    }
}
