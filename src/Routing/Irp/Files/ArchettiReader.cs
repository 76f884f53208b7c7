using Routing.Kinds;

namespace Routing.Irp.Files;

/// <summary>Reads the inventory routing files of Archetti, Bertazzi, Laporte and Speranza.</summary>
internal static class ArchettiReader
{
    public static bool IsOne(string text) =>
        VrplibText.Lines(text).Take(2).ToList() is [var first, var second]
        && Words(first.Text) is [_, _, _] or [_, _, _, _]
        && Words(first.Text).All(word => word.All(char.IsAsciiDigit))
        && Words(second.Text).Length > 3;

    public static IrpProblem Read(string text, List<string> notes)
    {
        var rows = VrplibText
            .Lines(text)
            .Take(Limits.Sites)
            .Select(line => (Place: $"line {line.Number}", Values: VrplibText.Numbers(line)))
            .ToList();
        Require.That(
            rows.Count - 1 == rows[0].Values[0],
            rows[0].Place,
            $"announces {rows[0].Values[0]} sites, but {rows.Count - 1} follow. "
                + $"Correct the number, or add the missing rows."
        );
        Require.That(
            rows[0].Values[1] is >= 1 and <= 1000,
            rows[0].Place,
            $"gives {rows[0].Values[1]} periods. Correct the second number."
        );
        Require.That(
            rows[1].Values.Count == 6,
            rows[1].Place,
            $"needs the supplier's id, x, y, stock, production and holding cost."
        );
        foreach (var (place, values) in rows.Skip(2))
        {
            Require.That(
                values.Count == 8,
                place,
                $"has {values.Count} numbers. Give id, x, y, stock, maximum, minimum, demand and holding cost."
            );
            Require.NonNegative(values[6], place);
            Require.That(
                values[4] >= values[5],
                place,
                $"has a maximum of {values[4]} below its minimum of {values[5]}. Correct one."
            );
        }

        notes.Add(
            "The file's vehicle capacity, supplier's stock and holding costs are not part of this model, "
                + "and are left out."
        );
        double[] demand = [.. rows.Skip(2).Select(row => row.Values[6])];
        return new()
        {
            Sites =
            [
                .. rows.Skip(1)
                    .Select(row => new Site(Invariant($"{row.Values[0]}")) { X = row.Values[1], Y = row.Values[2] }),
            ],
            Windows =
            [
                .. rows.Skip(2)
                    .Select(row => new StockWindow([row.Values[5]], [row.Values[4]]) { InitialStock = row.Values[3] }),
            ],
            Metric = Metric.EuclideanRounded,
            Periods = (int)rows[0].Values[1],
            Demand = new()
            {
                Scenarios =
                [
                    new()
                    {
                        Probability = 1,
                        Low = demand,
                        Mean = demand,
                        High = demand,
                    },
                ],
            },
        };
    }

    private static string[] Words(ReadOnlyMemory<char> line) =>
        line.ToString().Split([' ', '\t', '\u00A0'], 10, StringSplitOptions.RemoveEmptyEntries);
}
