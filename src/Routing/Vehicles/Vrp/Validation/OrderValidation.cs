namespace Routing.Vrp;

/// <summary>Refuses orders with meaningless terms, and shipments that do not have two ends.</summary>
internal static class OrderValidation
{
    public static void Validate(VrpProblem problem)
    {
        var vehicles = problem.Vehicles.Select(vehicle => vehicle.Id).ToHashSet();
        var types = problem.Vehicles.Select(vehicle => vehicle.Type).OfType<string>().ToHashSet();
        foreach (var (i, order) in problem.Orders.Index())
        {
            var place = $"sites[{i}]";
            FleetFields.Amounts(order.Delivery, problem.Dimensions, $"{place}.delivery");
            FleetFields.Amounts(order.Pickup, problem.Dimensions, $"{place}.pickup");
            ValidateTimes(order, types, place);
            ValidateTerms(order, vehicles, place);
        }

        ValidateShipments(problem.Orders);
    }

    private static void ValidateTimes(Order order, HashSet<string> types, string place)
    {
        void ByType(IReadOnlyDictionary<string, double>? times, string field)
        {
            foreach (var (type, time) in times ?? Enumerable.Empty<KeyValuePair<string, double>>())
            {
                FleetFields.OneOf(type, types, "vehicles' types", $"{place}.{field}");
                Require.NonNegative(time, $"{place}.{field}.{Names.Printable(type)}");
            }
        }

        FleetFields.Windows(order.Windows, $"{place}.windows");
        Require.NonNegative(order.Service, $"{place}.service");
        Require.NonNegative(order.Setup, $"{place}.setup");
        Require.NonNegative(order.Release ?? 0, $"{place}.release");
        ByType(order.ServiceByType, "serviceByType");
        ByType(order.SetupByType, "setupByType");
    }

    private static void ValidateTerms(Order order, HashSet<string> vehicles, string place)
    {
        Require.NonNegative(order.Prize ?? 0, $"{place}.prize");
        Require.That(
            order.Priority is >= 0 and <= FleetLimits.Priority,
            $"{place}.priority",
            $"{order.Priority} is out of range. Give a whole number from 0 to {FleetLimits.Priority}."
        );
        if (order.Group is not null)
            FleetFields.Name(order.Group, $"{place}.group");
        FleetFields.Skills(order.Skills, $"{place}.skills");
        if (order.Vehicles is null)
            return;
        var listPlace = $"{place}.vehicles";
        FleetFields.List(order.Vehicles, listPlace, FleetLimits.Vehicles);
        foreach (var vehicle in order.Vehicles)
            FleetFields.OneOf(vehicle, vehicles, "vehicles", listPlace);
    }

    private static void ValidateShipments(IReadOnlyList<Order> orders)
    {
        var numbers = orders.Index().ToDictionary(order => order.Item.Site.Id, order => order.Index);
        var ids = numbers.Keys.ToHashSet();
        var endOfSource = new Dictionary<int, int>();
        foreach (var (end, order) in orders.Index())
        {
            if (order.ShippedFrom is not { } id)
                continue;
            var place = $"sites[{end}].shippedFrom";
            FleetFields.OneOf(id, ids, "orders", place);
            var source = numbers[id];
            Require.That(
                orders[source].ShippedFrom is null,
                place,
                $"{Names.Quote(id)} is itself the end of a shipment. Name the order where the goods are collected."
            );
            Require.That(
                endOfSource.TryAdd(source, end),
                place,
                $"the pickup of {Names.Quote(id)} already goes to sites[{endOfSource[source]}]. "
                    + $"Give each shipment a pickup of its own, at the same place if need be."
            );
            Require.That(
                order.Delivery.Concat(order.Pickup).All(amount => amount == 0),
                $"sites[{end}].{(order.Delivery.Any(amount => amount > 0) ? "delivery" : "pickup")}",
                $"cannot stand beside 'shippedFrom': this order gets the 'pickup' of {Names.Quote(id)}. "
                    + $"Remove it, or make it an order of its own."
            );
            Require.That(
                (order.Group ?? orders[source].Group) is null,
                $"sites[{(order.Group is null ? source : end)}].group",
                $"cannot hold an end of a shipment. Remove it."
            );
        }
    }
}
