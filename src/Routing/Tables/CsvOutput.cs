using System.Globalization;
using CsvHelper;

namespace Routing.Tables;

/// <summary>The style of all CSV that the program writes. The byte-order mark makes Excel read it as UTF-8.</summary>
internal static class CsvOutput
{
    private const int Decimals = 6;

    /// <summary>Drops the digits that only rounding errors fill.</summary>
    public static double Round(double value) => Math.Round(value, Decimals);

    public static string Write(IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                if (cell is string name)
                    csv.WriteField(AsText(name), shouldQuote: !name.All(char.IsLetterOrDigit));
                else
                    csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.NextRecord();
        }

        csv.Flush();
        return $"\uFEFF{text}";
    }

    /// <summary>A spreadsheet would run a cell that starts like a formula.</summary>
    private static string AsText(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
        || text.Take(1).Any(char.IsControl)
            ? $"'{text}"
            : text;
}
