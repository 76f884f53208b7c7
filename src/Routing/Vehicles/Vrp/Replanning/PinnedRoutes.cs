using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp.LeftOut;

namespace Routing.Vrp.Replanning;

/// <summary>What the pins' own stops show: that a pin cannot hold, or where a search for its route may start.</summary>
internal sealed class PinnedRoutes(VrpModel fleet)
{
    private const string Fix = "Change the pin, or remove it.";

    private readonly VehicleModel model = fleet.Model;

    private PlanChecker Checker => field ??= new(model);

    private OrderBounds Bounds => field ??= new(model, Checker.Loads, isThorough: true);

    /// <summary>A sentence if it is proved that no plan holds some pin; otherwise null.</summary>
    public string? WhyNoPlan()
    {
        foreach (var (index, pin) in fleet.Problem.Pins.Index().Where(pin => pin.Item.Stops.Count > 0))
        {
            if ((pin.Whole ? FaultAlone(pin) : Obstacle(pin)) is { } why)
                return $"The {pin.Name(index)} cannot hold. {why} {Fix}";
        }

        return null;
    }

    /// <summary>A sentence if a plan leaves out a pinned order, as the search may for want of a better.</summary>
    public string? WhyNotHeld(VrpPlan plan)
    {
        var served = plan.Routes.SelectMany(route => route.Stops).ToHashSet();
        foreach (var (index, pin) in fleet.Problem.Pins.Index().Where(pin => !pin.Item.Stops.All(served.Contains)))
        {
            var hint = FaultAlone(pin) is { } fault ? $" With no other stop: {fault}" : "";
            return $"No plan that holds the {pin.Name(index)} was found before the search ended.{hint} {Fix}";
        }

        return null;
    }

    /// <summary>
    /// The routes with the pinned vehicles' first, so that those get their orders. Such a vehicle starts from its pins
    /// alone, unless its route holds them and keeps its limits.
    /// </summary>
    public VehicleRoute[] AsStart(VehicleRoute[] routes, SearchedFleet searched)
    {
        var pinned = searched.Named.Where(each => each.Vehicle is { Pins.Length: > 0, WholeRoute: null }).ToList();
        VehicleRoute FirstRoute((int Type, NamedVehicle Vehicle) each)
        {
            var given = Array.Find(routes, route => route.Type == each.Type);
            var isFit =
                given is not null
                && Array.TrueForAll(given.Stops, stop => searched.Model.Fleet[each.Type].MayServe?[stop] != false)
                && Array.TrueForAll(each.Vehicle.Pins, pin => Holds(given, fleet.NumbersOf(pin.Stops)))
                && Checker.CheckAlone(searched.OnFleetType(given)).IsValid;
            return isFit ? given! : new(each.Type, WithShipments(each.Vehicle.Pins.SelectMany(pin => pin.Stops)));
        }

        var types = pinned.Select(each => each.Type).ToHashSet();
        return [.. pinned.Select(FirstRoute), .. routes.Where(route => !types.Contains(route.Type))];
    }

    private static bool Holds(VehicleRoute route, int[] stops) => route.Stops.Intersect(stops).SequenceEqual(stops);

    /// <summary>The stops, each with any missing end of its shipment beside it, where it is aboard for least.</summary>
    private int[] WithShipments(IEnumerable<string> ids)
    {
        var stops = fleet.NumbersOf(ids);
        var listed = stops.ToHashSet();
        IEnumerable<int> WithEnd(int stop) =>
            model.IsCustomer(stop)
                ? OrderStops.Of(model, stop).Where(end => end == stop || !listed.Contains(end))
                : [stop];
        return [.. stops.SelectMany(WithEnd)];
    }

    private PlanVerdict Alone(Pin pin) =>
        Checker.CheckAlone(new(fleet.TypeOf(pin.Vehicle)!.Value, WithShipments(pin.Stops)));

    /// <summary>The first thing that a route of just the pin's stops breaks; null for nothing.</summary>
    private string? FaultAlone(Pin pin) =>
        Alone(pin) is { Faults: [var fault, ..], Routes: [var route] }
            ? fault.Replace(route.Name, "Its route", StringComparison.Ordinal)
            : null;

    /// <summary>What no further stop can mend. One may shorten a way, or bring a reload with it.</summary>
    private string? Obstacle(Pin pin)
    {
        var route = Alone(pin).Routes[0];
        if (route.Broken == RouteRules.None)
            return null;
        var lasting = RouteRules.Skills | RouteRules.MostStops | (route.Type.MaxReloads == 0 ? RouteRules.Load : 0);
        var isProved = (route.Broken & lasting) != 0 || Bounds.Bars(route.Type, fleet.NumbersOf(pin.Stops));
        return isProved ? FaultAlone(pin) : null;
    }
}
