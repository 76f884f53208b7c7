using Routing.Kinds;

namespace Routing.Vehicles.Files;

/// <summary>Reads the nine matrix layouts of TSPLIB. Line breaks within a matrix mean nothing.</summary>
internal static class EdgeWeights
{
    // A triangle by columns lists the same numbers as the other triangle by rows.
    private static readonly Dictionary<string, (bool Below, bool Diagonal, bool Above)> Layouts = new()
    {
        ["FULL_MATRIX"] = (true, true, true),
        ["LOWER_ROW"] = (true, false, false),
        ["UPPER_COL"] = (true, false, false),
        ["LOWER_DIAG_ROW"] = (true, true, false),
        ["UPPER_DIAG_COL"] = (true, true, false),
        ["UPPER_ROW"] = (false, false, true),
        ["LOWER_COL"] = (false, false, true),
        ["UPPER_DIAG_ROW"] = (false, true, true),
        ["LOWER_DIAG_COL"] = (false, true, true),
    };

    /// <summary>The full matrix, with its rows and columns for the nodes in <paramref name="order"/>.</summary>
    public static double[][] Read(VrplibEntry section, VrplibEntry? format, int[] order)
    {
        var nodes = order.Length;
        var name = format?.Value.ToUpperInvariant() ?? "FULL_MATRIX";
        if (!Layouts.TryGetValue(name, out var layout))
            throw format!.Error(
                $"{Names.Quote(format.Value)} is not a matrix layout. Use one of {string.Join(", ", Layouts.Keys)}."
            );
        Require.AtMost(
            nodes,
            Limits.MatrixSites,
            "nodes with a matrix",
            $"line {section.Line}",
            "Correct DIMENSION, or give coordinates."
        );
        var numbers = new List<double>();
        var lineEnds = new List<int>();
        foreach (var (line, text) in section.Rows)
        {
            VrplibText.AddNumbers(text.Span, line, numbers);
            lineEnds.Add(numbers.Count);
        }

        var isFull = layout.Below && layout.Above;
        var needed = nodes * (nodes - 1) / (isFull ? 1 : 2) + (layout.Diagonal ? nodes : 0);
        if (numbers.Count != needed)
        {
            throw section.Error(
                $"has {Names.Count(numbers.Count, "number")}, but a {name} of {nodes} nodes has {needed}. "
                    + "Correct the matrix, DIMENSION or EDGE_WEIGHT_FORMAT."
            );
        }

        var matrix = Array.ConvertAll(order, _ => new double[nodes]);
        var place = new int[nodes];
        var next = 0;
        for (var site = 0; site < nodes; site++)
            place[order[site]] = site;
        for (var from = 0; from < nodes; from++)
        {
            var skip = layout.Diagonal ? 0 : 1;
            for (var to = layout.Below ? 0 : from + skip; to <= (layout.Above ? nodes - 1 : from - skip); to++, next++)
            {
                var cost = from == to ? 0 : numbers[next];
                if (cost < 0)
                    Require.NonNegative(cost, $"line {section.Rows[lineEnds.FindIndex(end => end > next)].Line}");
                matrix[place[from]][place[to]] = cost;
                if (!isFull)
                    matrix[place[to]][place[from]] = cost;
            }
        }

        return matrix;
    }
}
