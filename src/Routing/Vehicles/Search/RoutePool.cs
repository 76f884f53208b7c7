using System.Runtime.InteropServices;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>The routes of the good plans that a search has met, each in its cheapest order.</summary>
internal sealed class RoutePool(VehicleInstance instance)
{
    private const int Capacity = 10_000;

    private readonly ulong[] keys = SeededRandom.SetKeys(instance.Customers + 1 + instance.Vehicles.Length);
    private readonly Dictionary<ulong, PooledRoute> routes = [];

    // Routes of dearer plans have been dropped already.
    private double dearestPlan = double.PositiveInfinity;

    public int Count => routes.Count;

    /// <summary>Those from the cheapest plans. Each keeps every rule.</summary>
    public VehicleRoute[] Best() => [.. FromCheapestPlans().Select(entry => entry.Route)];

    /// <summary>Takes the routes that the plan's step has changed. Call before its commit.</summary>
    public void AddChanged(WorkingPlan plan)
    {
        var planCost = plan.Cost;
        foreach (var vehicle in plan.Touched)
            planCost += plan[vehicle].Cost - plan.Committed(vehicle).Cost;
        foreach (var vehicle in plan.Touched)
        {
            if (!plan.IsBroken(vehicle))
                Add(plan[vehicle], planCost);
        }
    }

    private void Add(WorkingRoute route, double planCost)
    {
        if (route.Count == 0 || planCost > dearestPlan)
            return;
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(
            routes,
            KeyOf(route.TypeNumber, route.Stops),
            out var isKnown
        );
        if (!isKnown)
            entry = new(route.ToRoute(), route.Cost, planCost);
        else if (route.Cost < entry.Cost)
            entry = new(route.ToRoute(), route.Cost, entry.PlanCost);
        entry.PlanCost = Math.Min(entry.PlanCost, planCost);
        if (routes.Count >= 2 * Capacity)
            DropDearest();
    }

    private ulong KeyOf(int type, ReadOnlySpan<int> stops)
    {
        var key = keys[^(type + 1)];
        foreach (var stop in stops)
            key ^= keys[stop];
        return key;
    }

    private void DropDearest()
    {
        var kept = FromCheapestPlans();
        dearestPlan = kept[^1].PlanCost;
        routes.Clear();
        foreach (var route in kept)
            routes.Add(KeyOf(route.Route.Type, route.Route.Stops), route);
    }

    private PooledRoute[] FromCheapestPlans() => [.. routes.Values.OrderBy(route => route.PlanCost).Take(Capacity)];

    /// <summary>A route, with the cost of the cheapest plan in which its customers rode together.</summary>
    private record struct PooledRoute(VehicleRoute Route, double Cost, double PlanCost);
}
