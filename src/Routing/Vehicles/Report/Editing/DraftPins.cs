using Routing.Kinds;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>A draft marks what is pinned on its routes, so that no edit can leave a pin broken.</summary>
internal static class DraftPins
{
    public static Draft DraftOf(IEnumerable<PlannedRoute> routes, IReadOnlyList<Pin> pins)
    {
        var pinned = pins.Where(pin => !pin.Whole).SelectMany(pin => pin.Stops).ToHashSet();
        var wholes = pins.Where(pin => pin.Whole).ToLookup(pin => pin.Vehicle);
        DraftRoute Marked(PlannedRoute route) =>
            new(route.Vehicle, route.Stops)
            {
                Pinned = [.. route.Stops.Where(pinned.Contains)],
                IsLocked = wholes[route.Vehicle].Any(pin => pin.Stops.SequenceEqual(route.Stops)),
            };
        return new([.. routes.Where(route => route.Stops.Count > 0).Select(Marked)])
        {
            OffRoad = [.. pins.Where(pin => pin.Stops.Count == 0).Select(pin => pin.Vehicle)],
        };
    }

    public static Pin[] Of(Draft draft) =>
        [
            .. draft
                .Routes.Where(route => route.IsLocked || route.Pinned.Count > 0)
                .Select(route =>
                    route.IsLocked
                        ? new Pin(route.Vehicle, route.Stops) { Whole = true }
                        : new Pin(route.Vehicle, [.. route.Stops.Intersect(route.Pinned)])
                ),
        ];
}
