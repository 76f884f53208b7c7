using Routing.Kinds;

namespace Routing.Vehicles.Files;

/// <summary>The values of one node or vehicle in a section, without its number.</summary>
internal readonly record struct VrplibRow(int Line, double[] Values)
{
    /// <summary>The values, which must be so many and not negative.</summary>
    public double[] Amounts(int count, string item)
    {
        var place = $"line {Line}";
        Require.That(
            Values.Length == count,
            place,
            $"has {Names.Count(Values.Length, "value")}, but needs {count}: one for each {item}."
        );
        Array.ForEach(Values, value => Require.NonNegative(value, place));
        return Values;
    }
}

/// <summary>What all VRPLIB instances share: nodes, counted from 0 here, with their places and their sections.</summary>
internal sealed class VrplibNodes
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
    private readonly int firstNumber;

    public VrplibNodes(Dictionary<string, VrplibEntry> entries)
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
        Count = CountIn(dimension);
        var numbered = entries.Values.Where(entry =>
            entry.Name is "NODE_COORD_SECTION" or "DEMAND_SECTION" or "TIME_WINDOW_SECTION"
        );
        firstNumber = numbered.Any(section => section.Rows.Exists(row => row.Text.Span is ['0', ' ' or '\t', ..]))
            ? 0
            : 1;
    }

    /// <summary>The number of nodes, depots included.</summary>
    public int Count { get; }

    /// <summary>The first word of TYPE in capitals; empty if there is none.</summary>
    public string Type => VrplibScope.TypeIn(entries);

    public static int CountIn(VrplibEntry entry) =>
        entry.Number() is >= 1 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw entry.Error($"is {Names.Quote(entry.Value)}. Give a whole number from 1.");

    public bool Has(string name) => entries.ContainsKey(name);

    public VrplibEntry? Entry(string name) => entries.GetValueOrDefault(name);

    /// <summary>At most one of them is there.</summary>
    public (VrplibEntry? Key, VrplibEntry? Section) KeyOrSection(string key)
    {
        RefuseBoth(key, $"{key}_SECTION");
        return (Entry(key), Entry($"{key}_SECTION"));
    }

    public void RefuseBoth(string first, string second)
    {
        if (Entry(first) is { } one && Entry(second) is { } other)
            throw other.Error($"cannot stand beside {first} on line {one.Line}. Keep one.");
    }

    /// <summary>The number by which the file knows a node.</summary>
    public int NumberOf(int node) => node + firstNumber;

    public string IdOf(int node) => Invariant($"{NumberOf(node)}");

    public int[] Depots()
    {
        if (!Has("DEPOT_SECTION") && (Entry("DEPOTS")?.Number() ?? 1) == 1)
            return [0];
        var section = Required("DEPOT_SECTION", "List the depots' node numbers.");
        var depots = new List<int>();
        foreach (var (line, text) in section.Rows)
        {
            var numbers = VrplibText.Numbers((line, text));
            depots.AddRange(numbers.Where(number => number != -1).Select(number => Node(number, line)));
        }

        if (depots.Count == 0)
            throw section.Error("is empty. Give the depot's node number.");
        if (depots.Distinct().Count() < depots.Count)
            throw section.Error("lists a depot twice. List each once.");
        if (Entry("DEPOTS") is { } stated && stated.Number() != depots.Count)
            throw stated.Error($"is not the {depots.Count} that DEPOT_SECTION lists. Correct one.");
        return [.. depots];
    }

    /// <summary>The sites of the nodes in the order given, and the matrix or the metric between them.</summary>
    public (Site[] Sites, double[][]? Distances, Metric? Metric) Places(int[] order)
    {
        var (metric, axes) = CostType();
        var matrix = metric is null
            ? EdgeWeights.Read(Required("EDGE_WEIGHT_SECTION", "Add the matrix."), Entry("EDGE_WEIGHT_FORMAT"), order)
            : null;
        var located = metric is not null
            ? Required("NODE_COORD_SECTION", "Add the coordinates, or a matrix with EDGE_WEIGHT_TYPE : EXPLICIT.")
            : Entry("NODE_COORD_SECTION") ?? Entry("DISPLAY_DATA_SECTION");
        var points = located is null ? null : PerNode(located, axes, "coordinate");
        Site SiteAt(int node) =>
            new(IdOf(node))
            {
                X = points?[node].Values[0],
                Y = points?[node].Values[1],
                Z = axes == 3 ? points?[node].Values[2] : null,
            };
        return (Array.ConvertAll(order, SiteAt), matrix, metric);
    }

    /// <summary>Each node's row of a section. An optional node that has none gets zeros.</summary>
    public VrplibRow[] PerNode(VrplibEntry section, int width, string noun, params int[] optional)
    {
        var rows = new VrplibRow[Count];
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
            rows[node] = new(line, [.. numbers.Skip(1)]);
        }

        foreach (var node in optional.Where(node => rows[node].Values is null))
            rows[node] = new(section.Line, new double[width]);
        var missing = Array.FindIndex(rows, row => row.Values is null);
        return missing < 0
            ? rows
            : throw section.Error(
                $"has {Names.Count(section.Rows.Count, "node")}, but DIMENSION is {Count}. "
                    + $"Add node {missing + firstNumber}, "
                    + "or correct DIMENSION."
            );
    }

    public int Node(double number, int line)
    {
        Require.That(
            double.IsInteger(number) && number >= firstNumber && number < Count + firstNumber,
            $"line {line}",
            $"{number} is not a node from {firstNumber} to {Count + firstNumber - 1}. Correct it, or DIMENSION."
        );
        return (int)number - firstNumber;
    }

    public VrplibEntry Required(string name, string fix) =>
        entries.GetValueOrDefault(name) ?? throw new InputException(name, $"is missing. {fix}");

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
}
