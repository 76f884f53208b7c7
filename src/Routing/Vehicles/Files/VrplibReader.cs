using Routing.Cvrp;
using Routing.Kinds;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads a VRPLIB or TSPLIB instance as the plainest kind that holds it. A site's id is its node number, and a tour is
/// one vehicle with nothing to carry.
/// </summary>
internal sealed class VrplibReader
{
    private readonly VrplibNodes file;
    private readonly int depot;
    private readonly int[] order;

    private VrplibReader(VrplibNodes file, int depot)
    {
        this.file = file;
        this.depot = depot;
        order = [.. Enumerable.Range(0, file.Count).Prepend(depot).Distinct()];
    }

    public static bool IsOne(string text) => text.Contains("_SECTION", StringComparison.OrdinalIgnoreCase);

    public static Problem Read(string text, List<string> notes)
    {
        var entries = VrplibText.Split(text);
        VrplibScope.RefuseUnsupported(entries);
        var file = new VrplibNodes(entries);
        if (VrplibScope.NeedsFleet(entries) || file.Depots() is not [var depot])
            return FleetVrplibReader.Read(file, notes);
        var reader = new VrplibReader(file, depot);
        var isTimed = file.Has("TIME_WINDOW_SECTION") || file.Entry("TYPE")?.Value is [.., 'T', 'W'];
        return isTimed ? InstanceWindows.WithWindows(reader.Read(), reader.Windows(), notes) : reader.Read();
    }

    private CvrpProblem Read()
    {
        var (sites, distances, metric) = file.Places(order);
        var isTour =
            !file.Has("DEMAND_SECTION")
            && !file.Has("CAPACITY")
            && file.Entry("TYPE")?.Value.Contains("TSP", StringComparison.OrdinalIgnoreCase) == true;
        var demands = isTour ? new double[file.Count] : Demands();
        return new()
        {
            Sites = sites,
            Distances = distances,
            Metric = metric,
            Fleet = isTour ? new(1) { Vehicles = 1 } : Fleet(),
            Demand = new() { Values = [.. order.Skip(1).Select(node => demands[node])] },
        };
    }

    private TimeWindow[] Windows()
    {
        var section = file.Required("TIME_WINDOW_SECTION", "Give each node's earliest time and deadline.");
        var windows = file.PerNode(section, 2, "time");
        var services = file.Entry("SERVICE_TIME_SECTION") is { } given ? file.PerNode(given, 1, "time", depot) : null;
        var usual = file.Entry("SERVICE_TIME")?.Number();
        TimeWindow At(int node) =>
            InstanceWindows.Window(
                windows[node].Values[0],
                windows[node].Values[1],
                services?[node].Values[0] ?? (node == depot ? null : usual),
                windows[node].Line
            );
        return Array.ConvertAll(order, At);
    }

    private Fleet Fleet()
    {
        var capacity = file.Required("CAPACITY", "Say what one vehicle holds.");
        Require.Positive(capacity.Number(), $"line {capacity.Line}");
        return new(capacity.Number())
        {
            Vehicles = file.Entry("VEHICLES") is { } vehicles ? VrplibNodes.CountIn(vehicles) : null,
        };
    }

    private double[] Demands()
    {
        var rows = file.PerNode(file.Required("DEMAND_SECTION", "Give each node's demand."), 1, "demand", depot);
        foreach (var (line, values) in rows)
            Require.NonNegative(values[0], $"line {line}");
        Require.That(
            rows[depot].Values[0] == 0,
            $"line {rows[depot].Line}",
            $"the depot, node {file.IdOf(depot)}, has a demand. Make it 0, or name the right depot in DEPOT_SECTION."
        );
        return [.. rows.Select(row => row.Values[0])];
    }
}
