using Routing.Cvrp;
using Routing.Kinds;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads a VRPLIB or TSPLIB instance. A site's id is its node number, and a tour is one vehicle with nothing to carry.
/// </summary>
internal sealed class VrplibReader
{
    private static readonly Dictionary<string, Metric> Metrics = new()
    {
        ["EUC_2D"] = Metric.EuclideanRounded,
        ["EUC_3D"] = Metric.EuclideanRounded,
        ["EXACT_2D"] = Metric.Euclidean,
        ["CEIL_2D"] = Metric.EuclideanCeiling,
        ["FLOOR_2D"] = Metric.EuclideanFloor,
        ["MAN_2D"] = Metric.ManhattanRounded,
        ["MAN_3D"] = Metric.ManhattanRounded,
        ["MAX_2D"] = Metric.MaximumRounded,
        ["MAX_3D"] = Metric.MaximumRounded,
        ["ATT"] = Metric.TsplibAtt,
        ["GEO"] = Metric.TsplibGeo,
    };

    private readonly Dictionary<string, VrplibEntry> entries;
    private readonly int nodes;
    private readonly int firstNumber;

    private VrplibReader(Dictionary<string, VrplibEntry> entries)
    {
        this.entries = entries;
        var dimension = Required("DIMENSION", "Give the number of nodes, the depot included.");
        Require.AtMost(
            (long)dimension.Number(),
            Limits.Sites,
            "nodes",
            $"line {dimension.Line}",
            "Correct DIMENSION, or split the problem."
        );
        nodes = Count(dimension);
        var numbered = entries.Values.Where(entry =>
            entry.Name is "NODE_COORD_SECTION" or "DEMAND_SECTION" or "TIME_WINDOW_SECTION"
        );
        firstNumber = numbered.Any(section => section.Rows.Exists(row => row.Text.Span is ['0', ' ' or '\t', ..]))
            ? 0
            : 1;
    }

    public static bool IsOne(string text) => text.Contains("_SECTION", StringComparison.OrdinalIgnoreCase);

    public static Problem Read(string text, List<string> notes)
    {
        var entries = VrplibText.Split(text);

        // A window that closes before it opens is a fault of the file, which comes before what this solver leaves out.
        var isTimed =
            entries.ContainsKey("TIME_WINDOW_SECTION") || entries.GetValueOrDefault("TYPE")?.Value is [.., 'T', 'W'];
        var windows =
            isTimed && entries.ContainsKey("RELEASE_TIME_SECTION") ? new VrplibReader(entries).Windows() : null;
        VrplibScope.RefuseUnsupported(entries);
        var reader = new VrplibReader(entries);
        return isTimed ? InstanceWindows.WithWindows(reader.Read(), windows ?? reader.Windows(), notes) : reader.Read();
    }

    private static int Count(VrplibEntry entry) =>
        entry.Number() is >= 1 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw entry.Error($"is {Names.Quote(entry.Value)}. Give a whole number from 1.");

    private CvrpProblem Read()
    {
        var depot = Depot();
        var order = Order();
        var (metric, axes) = CostType();
        var matrix = metric is null
            ? EdgeWeights.Read(
                Required("EDGE_WEIGHT_SECTION", "Add the matrix."),
                entries.GetValueOrDefault("EDGE_WEIGHT_FORMAT"),
                order
            )
            : null;
        var located = metric is not null
            ? Required("NODE_COORD_SECTION", "Add the coordinates, or a matrix with EDGE_WEIGHT_TYPE : EXPLICIT.")
            : entries.GetValueOrDefault("NODE_COORD_SECTION") ?? entries.GetValueOrDefault("DISPLAY_DATA_SECTION");
        var points = located is null ? null : PerNode(located, axes, "coordinate");
        var isTour =
            !entries.ContainsKey("DEMAND_SECTION")
            && !entries.ContainsKey("CAPACITY")
            && entries.GetValueOrDefault("TYPE")?.Value.Contains("TSP", StringComparison.OrdinalIgnoreCase) == true;
        var demands = isTour ? new double[nodes] : Demands(depot);
        return new()
        {
            Sites =
            [
                .. order.Select(node => new Site(Invariant($"{node + firstNumber}"))
                {
                    X = points?[node].Values[0],
                    Y = points?[node].Values[1],
                    Z = axes == 3 ? points?[node].Values[2] : null,
                }),
            ],
            Distances = matrix,
            Metric = metric,
            Fleet = isTour ? new(1) { Vehicles = 1 } : Fleet(),
            Demand = new() { Values = [.. order.Skip(1).Select(node => demands[node])] },
        };
    }

    private int[] Order() => [.. Enumerable.Range(0, nodes).Prepend(Depot()).Distinct()];

    private TimeWindow[] Windows()
    {
        var windows = PerNode(
            Required("TIME_WINDOW_SECTION", "Give each node's earliest time and deadline."),
            2,
            "time"
        );
        var services = entries.TryGetValue("SERVICE_TIME_SECTION", out var section)
            ? PerNode(section, 1, "time", optional: Depot())
            : null;
        var usual = entries.GetValueOrDefault("SERVICE_TIME")?.Number();
        return
        [
            .. Order()
                .Select(
                    (node, site) =>
                        InstanceWindows.Window(
                            windows[node].Values[0],
                            windows[node].Values[1],
                            services?[node].Values[0] ?? (site > 0 ? usual : null),
                            windows[node].Line
                        )
                ),
        ];
    }

    private (Metric? Metric, int Axes) CostType()
    {
        var type = entries.ContainsKey("EDGE_WEIGHT_SECTION")
            ? entries.GetValueOrDefault("EDGE_WEIGHT_TYPE")
            : Required("EDGE_WEIGHT_TYPE", "Say how costs follow from coordinates, such as EDGE_WEIGHT_TYPE : EUC_2D.");
        var name = type?.Value.ToUpperInvariant() ?? "EXPLICIT";
        if (name == "EXPLICIT")
            return (
                null,
                entries.GetValueOrDefault("NODE_COORD_TYPE")?.Value.ToUpperInvariant() == "THREED_COORDS" ? 3 : 2
            );
        if (entries.TryGetValue("EDGE_WEIGHT_SECTION", out var matrix))
            throw matrix.Error(
                $"contradicts the EDGE_WEIGHT_TYPE on line {type!.Line}. Make that EXPLICIT, or remove the matrix."
            );
        return Metrics.TryGetValue(name, out var metric)
            ? (metric, name.EndsWith("3D", StringComparison.Ordinal) ? 3 : 2)
            : throw type!.Error(
                $"{Names.Quote(type.Value)} is not supported. "
                    + $"Use EXPLICIT with a matrix, or {string.Join(", ", Metrics.Keys)}."
            );
    }

    private Fleet Fleet()
    {
        var capacity = Required("CAPACITY", "Say what one vehicle holds.");
        Require.Positive(capacity.Number(), $"line {capacity.Line}");
        return new(capacity.Number())
        {
            Vehicles = entries.TryGetValue("VEHICLES", out var vehicles) ? Count(vehicles) : null,
        };
    }

    private int Depot()
    {
        if (!entries.TryGetValue("DEPOT_SECTION", out var section))
            return 0;
        var listed = new List<double>();
        section.Rows.ForEach(row => VrplibText.AddNumbers(row.Text.Span, row.Line, listed));
        listed.RemoveAll(number => number == -1);
        return listed.Count switch
        {
            0 => throw section.Error("is empty. Give the depot's node number."),
            1 => Node(listed[0], section.Rows[0].Line),
            _ => throw section.Error(
                $"lists {listed.Count} depots, and several depots are not supported. "
                    + "Solve each depot's customers on their own."
            ),
        };
    }

    private double[] Demands(int depot)
    {
        var rows = PerNode(Required("DEMAND_SECTION", "Give each node's demand."), 1, "demand", optional: depot);
        foreach (var (line, values) in rows)
            Require.NonNegative(values[0], $"line {line}");
        Require.That(
            rows[depot].Values[0] == 0,
            $"line {rows[depot].Line}",
            $"the depot, node {depot + firstNumber}, has a demand. Make it 0, or name the right depot in DEPOT_SECTION."
        );
        return [.. rows.Select(row => row.Values[0])];
    }

    private (int Line, double[] Values)[] PerNode(VrplibEntry section, int width, string noun, int optional = -1)
    {
        var rows = new (int Line, double[] Values)[nodes];
        var numbers = new List<double>();
        foreach (var (line, text) in section.Rows)
        {
            numbers.Clear();
            VrplibText.AddNumbers(text.Span, line, numbers);
            Require.That(
                numbers.Count == width + 1,
                $"line {line}",
                $"has {Names.Count(numbers.Count, "number")}. Give the node's number and {Names.Count(width, noun)}."
            );
            var node = Node(numbers[0], line);
            Require.That(
                rows[node].Values is null,
                $"line {line}",
                $"node {numbers[0]} is also on line {rows[node].Line}. List each node once."
            );
            rows[node] = (line, [.. numbers.Skip(1)]);
        }

        if (optional >= 0)
            rows[optional].Values ??= new double[width];
        var missing = Array.FindIndex(rows, row => row.Values is null);
        return missing < 0
            ? rows
            : throw section.Error(
                $"has {Names.Count(section.Rows.Count, "node")}, but DIMENSION is {nodes}. "
                    + $"Add node {missing + firstNumber}, "
                    + "or correct DIMENSION."
            );
    }

    private int Node(double number, int line)
    {
        Require.That(
            double.IsInteger(number) && number >= firstNumber && number < nodes + firstNumber,
            $"line {line}",
            $"{number} is not a node from {firstNumber} to {nodes + firstNumber - 1}. Correct it, or DIMENSION."
        );
        return (int)number - firstNumber;
    }

    private VrplibEntry Required(string name, string fix) =>
        entries.GetValueOrDefault(name) ?? throw new InputException(name, $"is missing. {fix}");
}
