using Routing.Kinds;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads what a fleet's VRPLIB instance says of each node: its amounts, its times and its terms.</summary>
internal sealed class VrplibOrders
{
    private const string Paired = "PICKUP_AND_DELIVERY_SECTION";

    private static readonly string[] SaidByPairs =
    [
        "DEMAND_SECTION",
        "LINEHAUL_SECTION",
        "BACKHAUL_SECTION",
        "TIME_WINDOW_SECTION",
        "SERVICE_TIME",
        "SERVICE_TIME_SECTION",
    ];

    private readonly VrplibNodes file;
    private readonly int[] depots;
    private readonly int loads;

    /// <summary>By node. Depots are read as orders too, and may then have only times.</summary>
    private readonly Order[] nodes;

    public VrplibOrders(VrplibNodes file, int[] depots, int loads)
    {
        this.file = file;
        this.depots = depots;
        this.loads = loads;
        nodes = [.. Enumerable.Range(0, file.Count).Select(node => new Order(new(file.IdOf(node))))];
        file.RefuseBoth("DEMAND_SECTION", "LINEHAUL_SECTION");
        ReadAmounts("DEMAND_SECTION", (order, amounts) => order with { Delivery = amounts });
        ReadAmounts("LINEHAUL_SECTION", (order, amounts) => order with { Delivery = amounts });
        ReadAmounts("BACKHAUL_SECTION", (order, amounts) => order with { Pickup = amounts });
        ReadNumbers("SERVICE_TIME", mayBeAtDepot: true, (order, time) => order with { Service = time });
        ReadNumbers("RELEASE_TIME", mayBeAtDepot: false, (order, time) => order with { Release = time });
        ReadNumbers("PRIZE", mayBeAtDepot: false, (order, prize) => order with { Prize = prize });
        ReadWindows();
        ReadPickupsAndDeliveries();
        ReadGroups();
    }

    public Depot DepotAt(int node, Site site) =>
        new(site) { Window = nodes[node].Windows.SingleOrDefault(), Service = nodes[node].Service };

    public Order OrderAt(int node, Site site) => nodes[node] with { Site = site };

    private static Window[] WindowIn(double earliest, double deadline, int line)
    {
        var window = new Window(earliest, deadline);
        FleetFields.Window(window, $"line {line}");
        return [window];
    }

    private void ReadAmounts(string name, Func<Order, double[], Order> set)
    {
        if (file.Entry(name) is not { } section)
            return;
        foreach (var (node, row) in file.PerNode(section, Math.Max(1, loads), "amount", depots).Index())
            nodes[node] = set(nodes[node], AmountsAt(node, row));
    }

    /// <summary>Empty where they are all 0.</summary>
    private double[] AmountsAt(int node, VrplibRow row)
    {
        if (Array.TrueForAll(row.Values, amount => amount == 0))
            return [];
        RequireCustomer(node, row.Line, "an amount");
        Require.That(loads > 0, "CAPACITY", $"is missing. Say what one vehicle holds.");
        return row.Amounts(loads, "load");
    }

    /// <summary>A key gives its value to every customer. A 0 stands for none, so a prize of 0 is no prize.</summary>
    private void ReadNumbers(string key, bool mayBeAtDepot, Func<Order, double, Order> set)
    {
        var (shared, section) = file.KeyOrSection(key);
        var rows = section is null ? null : file.PerNode(section, 1, "value", depots);
        for (var node = 0; node < nodes.Length && (shared ?? section) is not null; node++)
        {
            var row = rows?[node] ?? new(shared!.Line, [depots.Contains(node) ? 0 : shared.Number()]);
            if (row.Amounts(1, "node")[0] == 0)
                continue;
            if (!mayBeAtDepot)
                RequireCustomer(node, row.Line, $"a {key}");
            nodes[node] = set(nodes[node], row.Values[0]);
        }
    }

    private void ReadWindows()
    {
        if (file.Type.Contains("TW", StringComparison.Ordinal) && !file.Has(Paired))
            file.Required("TIME_WINDOW_SECTION", "Give each node's earliest time and deadline.");
        if (file.Entry("TIME_WINDOW_SECTION") is not { } section)
            return;
        foreach (var (node, (line, times)) in file.PerNode(section, 2, "time").Index())
            nodes[node] = nodes[node] with { Windows = WindowIn(times[0], times[1], line) };
    }

    /// <summary>
    /// A row has a demand, a window, a service time, and then either the nodes at the two ends of a shipment or, in
    /// some types, the amounts collected and delivered.
    /// </summary>
    private void ReadPickupsAndDeliveries()
    {
        if (file.Entry(Paired) is not { } section)
            return;
        foreach (var other in SaidByPairs)
            file.RefuseBoth(other, Paired);
        var hasAmounts = file.Type is "VRPSPD" or "VRPSPDTW" or "VRPMPD" or "VRPMPDTW";
        var rows = file.PerNode(section, 6, "value");
        foreach (var (node, (line, values)) in rows.Index())
        {
            Require.NonNegative(values[3], $"line {line}");
            var order = nodes[node] with { Windows = WindowIn(values[1], values[2], line), Service = values[3] };
            nodes[node] = hasAmounts
                ? order with
                {
                    Pickup = AmountsAt(node, new(line, [values[4]])),
                    Delivery = AmountsAt(node, new(line, [values[5]])),
                }
                : AsShipment(order, node, rows);
        }
    }

    private Order AsShipment(Order order, int node, VrplibRow[] rows)
    {
        var (line, values) = rows[node];
        var (demand, source, end) = (values[0], values[4], values[5]);
        if (depots.Contains(node) && demand == 0 && source == 0 && end == 0)
            return order;
        RequireCustomer(node, line, "a shipment");
        Require.That(
            source == 0 != (end == 0),
            $"line {line}",
            $"is not one end of a shipment. End it with 0 and its delivery's node, or its pickup's node and 0."
        );
        var isPickup = source == 0;
        var partner = file.Node(isPickup ? end : source, line);
        var other = rows[partner].Values;
        Require.That(
            other[isPickup ? 4 : 5] == file.NumberOf(node) && other[0] == -demand,
            $"line {line}",
            $"does not match its other end on line {rows[partner].Line}. "
                + $"Make each name the other, with opposite demands."
        );
        return isPickup
            ? order with
            {
                Pickup = AmountsAt(node, new(line, [demand])),
            }
            : order with
            {
                ShippedFrom = file.IdOf(partner),
            };
    }

    /// <summary>One of each group must be served, whatever their prizes.</summary>
    private void ReadGroups()
    {
        var names = new HashSet<double>();
        foreach (var (line, text) in file.Entry("MUTUALLY_EXCLUSIVE_GROUP_SECTION")?.Rows ?? [])
        {
            var numbers = VrplibText.Numbers((line, text));
            Require.That(names.Add(numbers[0]), $"line {line}", $"repeats group {numbers[0]}. List each group once.");
            foreach (var number in numbers.Skip(1))
            {
                var node = file.Node(number, line);
                RequireCustomer(node, line, "a group");
                Require.That(
                    nodes[node].Group is null,
                    $"line {line}",
                    $"node {number} is already in a group. Keep one."
                );
                nodes[node] = nodes[node] with
                {
                    Group = Invariant($"{numbers[0]}"),
                    Required = numbers.Count > 2 ? true : null,
                };
            }
        }
    }

    private void RequireCustomer(int node, int line, string what) =>
        Require.That(
            !depots.Contains(node),
            $"line {line}",
            $"the depot, node {file.IdOf(node)}, has {what}. Remove that, or name the right depots in DEPOT_SECTION."
        );
}
