namespace Routing.Cvrp.Search;

/// <summary>A copy of the best plan of a round. It copies only routes changed since the last best, so frequent gains stay cheap.</summary>
internal sealed class BestRoutes(int vehicles)
{
    private readonly int[]?[] routes = new int[vehicles][];
    private readonly bool[] isStale = new bool[vehicles];
    private readonly List<int> stale = [];

    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>Call before every commit of the plan.</summary>
    public void Follow(WorkingPlan plan)
    {
        for (var i = 0; i < plan.Touched.Count; i++)
            MarkStale(plan.Touched[i]);
        if (plan.Violations > 0 || plan.Cost >= Cost * (1 - 1e-12))
            return;
        for (var route = 0; double.IsInfinity(Cost) && route < plan.Slots; route++)
            MarkStale(route);
        foreach (var route in stale)
        {
            routes[route] = plan[route].Count > 0 ? plan[route].Stops.ToArray() : null;
            isStale[route] = false;
        }
        stale.Clear();
        Cost = Math.Max(0, plan.Cost);
    }

    public int[][] ToArray() => [.. routes.OfType<int[]>()];

    private void MarkStale(int route)
    {
        if (!isStale[route])
            stale.Add(route);
        isStale[route] = true;
    }
}
