namespace Routing.Vrp.Replanning;

/// <summary>One vehicle that the search must tell from the alike ones, for its pins or for the orders it had.</summary>
/// <param name="Vehicle">Its entry in the fleet, which may count several.</param>
/// <param name="Pins">Its pins.</param>
/// <param name="Start">Its route in the start plan; null if it has none.</param>
internal sealed record NamedVehicle(Vehicle Vehicle, Pin[] Pins, PlannedRoute? Start)
{
    /// <summary>Null unless its route is pinned whole.</summary>
    public IReadOnlyList<string>? WholeRoute => Pins is [{ Whole: true } pin] ? pin.Stops : null;

    /// <summary>Those with pins, and under <see cref="VrpProblem.Keep"/> those that the start plan uses.</summary>
    public static NamedVehicle[] AllOf(VrpProblem problem, IReadOnlyList<PlannedRoute> start)
    {
        var pinsOf = problem.Pins.ToLookup(pin => pin.Vehicle);
        var routesOf = start.Where(route => route.Stops.Count > 0).ToLookup(route => route.Vehicle);
        return
        [
            .. problem
                .Vehicles.SelectMany(vehicle => OfEntry(vehicle, [.. pinsOf[vehicle.Id]], [.. routesOf[vehicle.Id]]))
                .Where(named => named.Pins.Length > 0 || problem.Keep is not null),
        ];
    }

    /// <summary>
    /// A pin takes the vehicle that had most of its stops, or else an idle one, or else the one with the fewest stops.
    /// Where the start has more routes than there are vehicles, the shortest have none.
    /// </summary>
    private static IEnumerable<NamedVehicle> OfEntry(Vehicle vehicle, Pin[] pins, List<PlannedRoute> routes)
    {
        Pin[][] claims = vehicle.Count == 1 && pins.Length > 0 ? [pins] : [.. pins.Select(pin => new[] { pin })];
        var routeOfClaim = MatchByStops(claims, routes);
        var others = Enumerable.Range(0, routes.Count).Except(routeOfClaim.Values);
        var longestFirst = new Queue<int>(others.OrderByDescending(route => routes[route].Stops.Count));
        var named = new List<(Pin[] Pins, int? Route)>();
        var unpinned = (vehicle.Count ?? int.MaxValue) - claims.Length;
        while (named.Count < unpinned && longestFirst.TryDequeue(out var route))
            named.Add(([], route));
        foreach (var (number, claim) in claims.Index().OrderBy(claim => claim.Item[0].Whole))
        {
            var hasRoute = routeOfClaim.TryGetValue(number, out var route) || longestFirst.TryDequeue(out route);
            named.Add((claim, hasRoute ? route : null));
        }

        return named
            .OrderBy(each => each.Route ?? int.MaxValue)
            .Select(each => new NamedVehicle(vehicle, each.Pins, each.Route is { } route ? routes[route] : null));
    }

    private static Dictionary<int, int> MatchByStops(Pin[][] claims, List<PlannedRoute> routes)
    {
        var routesAt = routes
            .SelectMany((route, number) => route.Stops.Distinct().Select(stop => (Stop: stop, Route: number)))
            .ToLookup(visit => visit.Stop, visit => visit.Route);
        IEnumerable<(int Claim, int Route)> Shared(Pin[] claim, int number) =>
            claim.SelectMany(pin => pin.Stops).SelectMany(stop => routesAt[stop]).Select(route => (number, route));
        var pairs = claims.SelectMany(Shared).CountBy(pair => pair).OrderByDescending(pair => pair.Value);
        var routeOfClaim = new Dictionary<int, int>();
        var taken = new HashSet<int>();
        foreach (var ((claim, route), _) in pairs)
        {
            if (!routeOfClaim.ContainsKey(claim) && taken.Add(route))
                routeOfClaim.Add(claim, route);
        }

        return routeOfClaim;
    }
}
