using System.Runtime.InteropServices;
using Routing.Vehicles.Search.Orders;

namespace Routing.Vehicles.Search;

/// <summary>
/// The recreate step: the absent customers, in one of several orders, each take their cheapest place.
/// </summary>
internal sealed class GreedyInsertion
{
    /// <summary>A far route may pass a customer on a long leg, so some steps look beyond the near ones.</summary>
    private const double AllRoutesChance = 0.06;

    // An optional order may pay only together with its neighbours, so some steps serve it for more than its prize.
    private const double EagerChance = 0.3;
    private const double MostEagerness = 3;

    /// <summary>Random routes are of use only among few orders. With more than so many, they get rarer.</summary>
    private const double OrdersForSketches = 6;

    private const double MostSketchChance = 0.7;

    private readonly int types;
    private readonly WorkingPlan plan;
    private readonly IPlaceFinder places;
    private readonly OrderInsertion? ofOrders;
    private readonly RouteSketches? sketches;
    private readonly bool hasPrizes;
    private readonly SeededRandom random;
    private readonly float[]?[] orders;
    private readonly int[] queue;
    private readonly float[] keys;

    public GreedyInsertion(VehicleInstance instance, WorkingPlan plan, ProblemRules rules, SeededRandom random)
    {
        types = instance.Vehicles.Length;
        this.plan = plan;
        this.random = random;
        places = rules.All.NewPlaceFinder(instance, plan, random);
        ofOrders = plan.Orders is null ? null : new(instance, plan, rules, places, random);
        sketches = plan.Orders is null ? null : new(instance, plan, random);
        hasPrizes = instance.Orders?.HasOptional ?? false;
        orders = InsertionOrders.Of(instance);
        queue = new int[instance.Customers];
        keys = new float[instance.Customers];
    }

    /// <summary>
    /// Serves every absent order, or leaves it out where that is allowed. Gives up, with false, once one has no place
    /// or the step adds more than the limit.
    /// </summary>
    /// <param name="limit">The most that the step may add.</param>
    /// <param name="opensRoute">Gives the first order an idle vehicle, whatever that costs.</param>
    public bool TryServeAll(double limit, bool opensRoute)
    {
        var triesAllRoutes = random.NextDouble() < AllRoutesChance;
        var customers = TakeAbsent();
        if (opensRoute && !customers.IsEmpty)
            customers = customers[OpenRoute(customers)..];
        if (hasPrizes)
            ofOrders!.Eagerness = random.NextDouble() < EagerChance ? 1 + (MostEagerness - 1) * random.NextDouble() : 1;
        foreach (var customer in customers)
        {
            if (!TrySettle(customer, triesAllRoutes, limit))
                return false;
        }

        return plan.Absent.Count == 0;
    }

    /// <summary>Serves each absent order that has a place. The others are left out where that is allowed.</summary>
    public void ServeWhoFits(Func<bool> isOver)
    {
        ofOrders?.Eagerness = 1;
        foreach (var customer in TakeAbsent())
        {
            if (isOver() || !TrySettle(customer, triesAllRoutes: true, double.PositiveInfinity))
                plan.Absent.Add(customer);
        }

        if (plan.Orders is not { } states)
            return;
        foreach (var order in plan.Absent.Where(states.MayLeaveOut))
            states.LeaveOut(order);
        plan.Absent.RemoveAll(states.IsLeftOut);
    }

    private bool TrySettle(int customer, bool triesAllRoutes, double limit)
    {
        if (ofOrders is not null)
            return ofOrders.TrySettle(customer, triesAllRoutes, limit);
        var place = places.Cheapest(customer, triesAllRoutes);
        if (!place.Exists || plan.Change + place.Price > limit)
            return false;
        plan.Insert(place.Vehicle, place.Position, customer);
        return true;
    }

    /// <summary>Returns how many of the first orders the new route serves.</summary>
    private int OpenRoute(Span<int> customers)
    {
        var sketchChance = Math.Min(MostSketchChance, OrdersForSketches / queue.Length);
        if (sketches is not null && random.NextDouble() < sketchChance)
            return sketches.TryOpen(customers);
        return TryOpenRoute(customers[0]) ? 1 : 0;
    }

    private bool TryOpenRoute(int customer)
    {
        if (plan.IdleRoute(random.Next(types)) is not { } idle)
            return false;
        if (ofOrders is null)
            plan.Insert(idle.Vehicle, 0, customer);
        else
            ofOrders.Open(idle.Vehicle, customer, random);
        return true;
    }

    private Span<int> TakeAbsent()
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
