namespace Routing.Vrp;

/// <summary>
/// Refuses pins that name what is not there, or that contradict each other. Whether a pin keeps its vehicle's limits
/// is for the solver and the checker to say.
/// </summary>
internal sealed class PinValidation
{
    private readonly VrpProblem problem;
    private readonly Dictionary<string, Vehicle> vehicles;
    private readonly Dictionary<string, Order> orders;

    /// <summary>By order: its pin, and its place in that.</summary>
    private readonly Dictionary<string, (int Pin, int Position)> pinned = [];

    private PinValidation(VrpProblem problem)
    {
        this.problem = problem;
        vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        orders = problem.Orders.ToDictionary(order => order.Site.Id);
    }

    public static void Validate(VrpProblem problem)
    {
        Require.NonNegative(problem.Keep ?? 0, "keep");
        FleetFields.List(problem.Pins, "pins", FleetLimits.Orders, "Give each vehicle one.");
        if (problem.Pins.Count > 0)
            new PinValidation(problem).ValidateAll();
    }

    private static void ValidateCount(Vehicle vehicle, (int Index, Pin Item)[] pins)
    {
        var name = Names.Quote(vehicle.Id);
        var place = $"pins[{pins[^1].Index}]";
        if (vehicle.Count == 1)
        {
            Require.That(
                pins.Length == 1 || !Array.Exists(pins, pin => pin.Item.Whole),
                place,
                $"{name} also has pins[{pins[0].Index}], and a whole route leaves no room for another pin. Keep one."
            );
            return;
        }

        Require.That(
            !(pins.Length > vehicle.Count),
            place,
            $"each pin takes one {name}, and there are {pins.Length} pins for {vehicle.Count}. Join or remove some."
        );
    }

    private void ValidateAll()
    {
        var vehicleIds = vehicles.Keys.ToHashSet();
        var orderIds = orders.Keys.ToHashSet();
        foreach (var (index, pin) in problem.Pins.Index())
        {
            FleetFields.Name(pin.Vehicle, $"pins[{index}].vehicle");
            FleetFields.OneOf(pin.Vehicle, vehicleIds, "vehicles", $"pins[{index}].vehicle");
            ValidateStops(pin, index, orderIds);
        }

        foreach (var pins in problem.Pins.Index().GroupBy(pin => pin.Item.Vehicle))
            ValidateCount(vehicles[pins.Key], [.. pins]);
        ValidateGroups();
        foreach (var order in problem.Orders.Where(order => order.ShippedFrom is not null))
            ValidateShipment(order.ShippedFrom!, order.Site.Id);
    }

    private void ValidateStops(Pin pin, int index, HashSet<string> orderIds)
    {
        var list = $"pins[{index}].stops";
        var vehicle = vehicles[pin.Vehicle];
        FleetFields.List(pin.Stops, list, FleetLimits.PinnedStops);
        foreach (var (position, id) in pin.Stops.Index())
        {
            var place = $"{list}[{position}]";
            if (!orderIds.Contains(id) && problem.Depots.Any(depot => depot.Site.Id == id))
            {
                Require.That(
                    pin.Whole && vehicle.Reloads.Contains(id),
                    place,
                    $"{Names.Quote(id)} is a depot. Only a whole route names one, and only where its vehicle reloads."
                );
                continue;
            }

            FleetFields.OneOf(id, orderIds, "orders", place);
            Require.That(
                pinned.TryAdd(id, (index, position)),
                place,
                $"{Names.Quote(id)} is already in pins[{pinned[id].Pin}]. Pin each order once."
            );
        }

        var staysAtHome = pin is { Whole: true, Stops.Count: 0 };
        Require.That(staysAtHome || pin.Stops.Any(orderIds.Contains), list, $"has no order. Remove the pin.");
        Require.That(
            !(staysAtHome && vehicle.UseAll),
            list,
            $"is empty, which keeps {Names.Quote(vehicle.Id)} at home, but 'useAll' sends it out. Remove one of them."
        );
    }

    private void ValidateGroups()
    {
        var memberOf = new Dictionary<string, string>();
        foreach (var (id, (pin, position)) in pinned)
        {
            if (orders[id].Group is not { } group)
                continue;
            Require.That(
                memberOf.TryAdd(group, id),
                $"pins[{pin}].stops[{position}]",
                $"{Names.Quote(id)} and {Names.Quote(memberOf[group])} are in one group, of which only one is served. "
                    + $"Pin one of them."
            );
        }
    }

    private void ValidateShipment(string source, string end)
    {
        var hasSource = pinned.TryGetValue(source, out var first);
        var hasEnd = pinned.TryGetValue(end, out var second);
        if (!hasSource && !hasEnd)
            return;
        var index = hasEnd ? second.Pin : first.Pin;
        var pin = problem.Pins[index];
        var isOnOneVehicle =
            hasSource && hasEnd
                ? first.Pin == second.Pin
                    || (problem.Pins[first.Pin].Vehicle == pin.Vehicle && vehicles[pin.Vehicle].Count == 1)
                : !pin.Whole;
        var shipment = $"the shipment from {Names.Quote(source)} to {Names.Quote(end)}";
        Require.That(isOnOneVehicle, $"pins[{index}]", $"parts {shipment}. Put both its ends on one vehicle.");
        Require.That(
            !(hasSource && hasEnd && first.Pin == second.Pin && second.Position < first.Position),
            $"pins[{index}]",
            $"delivers {shipment} before it is collected. Change their order."
        );
    }
}
