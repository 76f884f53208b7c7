using System.Runtime.InteropServices;

namespace Routing.Vehicles.Search;

/// <summary>
/// The recreate step: the absent customers, in one of several orders, each take their cheapest place.
/// </summary>
internal sealed class GreedyInsertion
{
    /// <summary>A far route may pass a customer on a long leg, so some steps look beyond the near ones.</summary>
    private const double AllRoutesChance = 0.06;

    /// <summary>
    /// A new route may pay for several customers and not for its first, so some steps open one regardless.
    /// </summary>
    private const double NewRouteChance = 0.02;

    private readonly int types;
    private readonly WorkingPlan plan;
    private readonly IPlaceFinder places;
    private readonly SeededRandom random;
    private readonly float[]?[] orders;
    private readonly int[] queue;
    private readonly float[] keys;

    public GreedyInsertion(VehicleInstance instance, WorkingPlan plan, RuleSet rules, SeededRandom random)
    {
        types = instance.Vehicles.Length;
        this.plan = plan;
        this.random = random;
        places = rules.NewPlaceFinder(instance, plan, random);
        orders = InsertionOrders.Of(instance);
        queue = new int[instance.Customers];
        keys = new float[instance.Customers];
    }

    /// <summary>
    /// Serves every absent customer. Gives up, with false, once one has no place or the step adds more than the limit.
    /// </summary>
    public bool TryServeAll(double limit)
    {
        var triesAllRoutes = random.NextDouble() < AllRoutesChance;
        var customers = TakeAbsent();
        if (!customers.IsEmpty && random.NextDouble() < NewRouteChance && TryOpenRoute(customers[0]))
            customers = customers[1..];
        foreach (var customer in customers)
        {
            var place = places.Cheapest(customer, triesAllRoutes);
            if (!place.Exists || plan.Change + place.Price > limit)
                return false;
            plan.Insert(place.Vehicle, place.Position, customer);
        }

        return plan.Absent.Count == 0;
    }

    /// <summary>Serves each absent customer that has a place.</summary>
    public void ServeWhoFits(Func<bool> isOver)
    {
        foreach (var customer in TakeAbsent())
        {
            var place = isOver() ? Place.None : places.Cheapest(customer, triesAllRoutes: true);
            if (place.Exists)
                plan.Insert(place.Vehicle, place.Position, customer);
            else
                plan.Absent.Add(customer);
        }
    }

    private bool TryOpenRoute(int customer)
    {
        if (plan.IdleRoute(random.Next(types)) is not { } idle)
            return false;
        plan.Insert(idle.Vehicle, 0, customer);
        return true;
    }

    private ReadOnlySpan<int> TakeAbsent()
    {
        var customers = queue.AsSpan(0, plan.Absent.Count);
        CollectionsMarshal.AsSpan(plan.Absent).CopyTo(customers);
        plan.Absent.Clear();
        random.Shuffle(customers);
        if (orders[random.Next(orders.Length)] is not { } order)
            return customers;
        for (var i = 0; i < customers.Length; i++)
            keys[i] = order[customers[i]];
        keys.AsSpan(0, customers.Length).Sort(customers);
        return customers;
    }
}
