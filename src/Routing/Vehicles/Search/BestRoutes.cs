using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// A copy of the best plan met that keeps every rule. It copies only routes changed since the last best, so frequent
/// gains stay cheap.
/// </summary>
internal sealed class BestRoutes(WorkingPlan plan)
{
    private readonly VehicleRoute?[] routes = new VehicleRoute?[plan.Nowhere];
    private readonly bool[] isStale = new bool[plan.Nowhere];
    private readonly List<int> stale = [];

    /// <summary>Infinite before the first such plan.</summary>
    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>The weight of the required orders that it leaves out, which counts before the objective.</summary>
    public long Shortfall { get; private set; } = long.MaxValue;

    public void Forget()
    {
        Shortfall = long.MaxValue;
        Objective = double.PositiveInfinity;
        Array.Clear(routes);
        Array.Clear(isStale);
        stale.Clear();
        for (var vehicle = 0; vehicle < plan.RouteCount; vehicle++)
            MarkStale(vehicle);
    }

    /// <summary>Call before every commit of the plan.</summary>
    public void NoteChanges()
    {
        foreach (var vehicle in plan.Touched)
            MarkStale(vehicle);
    }

    public void Keep(double objective)
    {
        foreach (var vehicle in stale)
        {
            routes[vehicle] = plan[vehicle].Count > 0 ? plan.ToRoute(plan[vehicle]) : null;
            isStale[vehicle] = false;
        }

        stale.Clear();
        Objective = objective;
        Shortfall = plan.Shortfall;
    }

    public VehicleRoute[] ToArray() => [.. routes.Take(plan.RouteCount).OfType<VehicleRoute>()];

    private void MarkStale(int vehicle)
    {
        if (!isStale[vehicle])
            stale.Add(vehicle);
        isStale[vehicle] = true;
    }
}
