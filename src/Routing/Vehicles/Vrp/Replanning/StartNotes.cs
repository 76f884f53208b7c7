namespace Routing.Vrp.Replanning;

/// <summary>Says what of a start plan the problem no longer has.</summary>
internal static class StartNotes
{
    private const int MostVehicles = 5;

    public static IEnumerable<string> Of(VrpModel fleet, VrpPlan? start)
    {
        if (start is null)
            return fleet.Problem.Keep is null ? [] : ["'keep' has no effect without a plan to start from."];
        return [.. LostVehicles(fleet.Problem, start), .. LostOrders(fleet, start)];
    }

    private static IEnumerable<string> LostVehicles(VrpProblem problem, VrpPlan start)
    {
        var counts = problem.Vehicles.ToDictionary(vehicle => vehicle.Id, vehicle => vehicle.Count ?? int.MaxValue);
        var lost = start
            .Routes.Where(route => route.Stops.Count > 0)
            .CountBy(route => route.Vehicle)
            .Where(used => used.Value > counts.GetValueOrDefault(used.Key))
            .ToList();
        foreach (var (id, routes) in lost.Take(MostVehicles))
        {
            var had = $"The start plan has {Names.Count(routes, "route")} for {Names.Quote(id)}";
            yield return counts.GetValueOrDefault(id) is > 0 and var left
                ? Invariant($"{had}, and the fleet has {left}, so the orders of the shortest were planned again.")
                : $"{had}, which is off the road, so its orders were planned again.";
        }

        if (lost.Count > MostVehicles)
            yield return $"So were those of {Names.Count(lost.Count - MostVehicles, "more vehicle")}.";
    }

    private static IEnumerable<string> LostOrders(VrpModel fleet, VrpPlan start)
    {
        var stops = start.Routes.SelectMany(route => route.Stops);
        if (stops.Where(id => fleet.Sites.NumberOf(id) is null).Distinct().ToList() is { Count: > 0 } unknown)
            yield return $"Stops of the start plan that the problem lacks were dropped: {Names.List(unknown)}.";
    }
}
