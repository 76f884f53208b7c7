using Routing.Vehicles.Checking;

namespace Routing.Vrp;

/// <summary>Each pin's stops are on one route of its vehicle, in their order. It works on the ids alone.</summary>
internal sealed class PinCheck(VrpProblem problem) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        if (problem.Pins.Count == 0)
            return;
        var counts = problem.Vehicles.ToDictionary(vehicle => vehicle.Id, vehicle => vehicle.Count);
        var routesOf = plan.Routes.ToLookup(route => route.Vehicle);
        var atHome = new Dictionary<string, int>();
        var claimed = new HashSet<RouteVerdict>();
        foreach (var (index, pin) in problem.Pins.Index())
        {
            var count = counts[pin.Vehicle];
            string? fault;
            if (pin.Stops.Count == 0)
            {
                atHome[pin.Vehicle] = atHome.GetValueOrDefault(pin.Vehicle) + 1;
                var isOut = routesOf[pin.Vehicle].Count() + atHome[pin.Vehicle] > count;
                fault = isOut ? "the vehicle must stay at home" : null;
            }
            else
            {
                var stops = pin.Stops.ToHashSet();
                var route = routesOf[pin.Vehicle].MaxBy(each => each.Ids.Count(stops.Contains));
                fault = FaultOf(pin, route?.Ids ?? []);
                if (fault is null && count != 1 && !claimed.Add(route!))
                    fault = "it shares its route with another pin, and each needs a vehicle of its own";
            }

            if (fault is not null)
                plan.Faults.Add($"The {pin.Name(index)} is broken: {fault}.");
        }
    }

    /// <summary>Null if the route holds the pin.</summary>
    private static string? FaultOf(Pin pin, IReadOnlyList<string> route)
    {
        if (pin.Stops.Except(route).ToList() is { Count: > 0 } missing)
            return $"the route lacks {Names.List(missing)}";
        if (pin.Whole && route.Except(pin.Stops).ToList() is { Count: > 0 } added)
            return $"the route is pinned whole, and also has {Names.List(added)}";
        var stops = pin.Stops.ToHashSet();
        var visited = route.Where(stops.Contains).ToList();
        foreach (var (wanted, found) in pin.Stops.Zip(visited))
        {
            if (wanted != found)
                return $"{Names.Quote(wanted)} must come before {Names.Quote(found)}";
        }

        return visited.Count == pin.Stops.Count ? null : "the route does not have the same number of stops";
    }
}
