using Routing.Kinds;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads Solomon's format: the number of vehicles and their capacity, then a row of seven numbers for each site, depot
/// first.
/// </summary>
internal static class SolomonReader
{
    private const string Columns = "number, x, y, demand, ready time, due date and service time";

    public static bool IsOne(string text) => VrplibText.Lines(text).Take(12).Any(line => IsHeader(line.Text));

    public static VrptwProblem Read(string text, List<string> notes)
    {
        var lines = VrplibText.Lines(text).Take(Limits.MatrixSites + 20).ToList();
        var header = lines.FindIndex(line => IsHeader(line.Text));
        var fleet = lines[..header].FindLast(line => char.IsAsciiDigit(line.Text.Span[0]));
        Require.That(
            fleet.Number > 0
                && VrplibText.Numbers(fleet) is [>= 1 and <= int.MaxValue and var vehicles, > 0]
                && double.IsInteger(vehicles),
            $"line {(fleet.Number > 0 ? fleet.Number : lines[header].Number)}",
            $"the number of vehicles and their capacity must stand before the customers, "
                + $"as two positive numbers on one line."
        );
        var rows = lines
            .Skip(header + 1)
            .TakeWhile(line => line.Text.Span is not "EOF")
            .Select(line => (Line: line.Number, Values: VrplibText.Numbers(line)))
            .ToList();
        Require.That(
            rows.Count > 0,
            $"line {lines[header].Number}",
            $"has no sites under it. List the depot first, then the customers."
        );
        Require.AtMost(rows.Count, Limits.MatrixSites, "or more sites", "", "Split the problem by region.");
        var firstLine = new Dictionary<double, int>();
        foreach (var (line, values) in rows)
        {
            Require.That(
                values.Count == 7,
                $"line {line}",
                $"has {Names.Count(values.Count, "number")}. Give the {Columns}."
            );
            Require.NonNegative(values[3], $"line {line}");
            Require.That(
                firstLine.TryAdd(values[0], line),
                $"line {line}",
                $"customer {values[0]} is also on line {firstLine[values[0]]}. List each once."
            );
        }

        // A sorted sheet may have moved the depot, which has the lowest number.
        rows = [.. rows.OrderBy(row => row.Values[0])];
        Require.That(
            rows[0].Values[3] == 0,
            $"line {rows[0].Line}",
            $"the depot, number {rows[0].Values[0]}, has a demand. Make it 0."
        );
        return InstanceWindows.WithWindows(
            new()
            {
                Sites =
                [
                    .. rows.Select(row => new Site(Invariant($"{row.Values[0]}"))
                    {
                        X = row.Values[1],
                        Y = row.Values[2],
                    }),
                ],
                Metric = Metric.EuclideanRounded,
                Fleet = new(VrplibText.Numbers(fleet)[1]) { Vehicles = (int)VrplibText.Numbers(fleet)[0] },
                Demand = new() { Values = [.. rows.Skip(1).Select(row => row.Values[3])] },
            },
            [.. rows.Select(row => InstanceWindows.Window(row.Values[4], row.Values[5], row.Values[6], row.Line))],
            notes
        );
    }

    private static bool IsHeader(ReadOnlyMemory<char> line) =>
        line.Span.StartsWith("CUST", StringComparison.OrdinalIgnoreCase)
        && line.Span.Contains("COORD", StringComparison.OrdinalIgnoreCase);
}
