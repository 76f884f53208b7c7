using System.Runtime.InteropServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// Routes that keep every rule, each in the cheapest order met. When there are too many, those from the dearest plans
/// go.
/// </summary>
internal sealed class RoutePool(VehicleInstance instance, int capacity)
{
    private readonly ulong[] keys = SeededRandom.SetKeys(instance.Model.Sites.Count + instance.Vehicles.Length);
    private readonly Dictionary<ulong, Entry> entries = [];

    public int Count => entries.Count;

    public VehicleRoute[] Best() => [.. FromCheapestPlans().Select(entry => entry.Route)];

    /// <summary>Takes the routes that the plan's step has changed. Call before its commit.</summary>
    public void AddChanged(WorkingPlan plan)
    {
        var planCost = plan.Cost + (plan.Orders is { } orders ? orders.PrizesLost + orders.Change : 0);
        foreach (var vehicle in plan.Touched)
            planCost += plan.CostOf(plan[vehicle]) - plan.CostOf(plan.Committed(vehicle));
        foreach (var vehicle in plan.Touched)
        {
            var route = plan[vehicle];
            if (route.Count > 0 && !plan.IsBroken(vehicle))
                Add(route.TypeNumber, route.Stops, plan.CostOf(route), plan.CostOf(route) - route.Cost, planCost);
        }
    }

    public void AddPlan(VehicleRoute[] plan)
    {
        var planCost = instance.ObjectiveOf(plan);
        foreach (var route in plan)
            Add(route.Type, route.Stops, instance.Model.CostOf(route), route.TimeCost, planCost);
    }

    /// <summary>Leaves this pool empty.</summary>
    public void MoveBestTo(RoutePool other)
    {
        foreach (var entry in FromCheapestPlans())
            other.Add(entry.Route.Type, entry.Route.Stops, entry.Cost, entry.Route.TimeCost, entry.PlanCost);
        entries.Clear();
    }

    private void Add(int type, ReadOnlySpan<int> stops, double cost, double timeCost, double planCost)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(entries, KeyOf(type, stops), out var isKnown);
        if (!isKnown || cost < entry.Cost)
            entry = new(new(type, stops.ToArray()) { TimeCost = timeCost }, cost, isKnown ? entry.PlanCost : planCost);
        entry.PlanCost = Math.Min(entry.PlanCost, planCost);
        if (entries.Count >= 2 * capacity)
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
        entries.Clear();
        foreach (var entry in kept)
            entries.Add(KeyOf(entry.Route.Type, entry.Route.Stops), entry);
    }

    private Entry[] FromCheapestPlans() => [.. entries.Values.OrderBy(entry => entry.PlanCost).Take(capacity)];

    /// <summary>A route, with the cost of the cheapest plan in which its customers rode together.</summary>
    private record struct Entry(VehicleRoute Route, double Cost, double PlanCost);
}
