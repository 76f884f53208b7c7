using System.Globalization;
using System.Text.RegularExpressions;

namespace Routing.Kinds;

/// <summary>A key with its value, or a section with its lines of numbers.</summary>
internal sealed record VrplibEntry(string Name, int Line, string Value)
{
    public List<(int Line, ReadOnlyMemory<char> Text)> Rows { get; } = [];

    public InputException Error(string fault) => new($"line {Line}", $"{Name} {fault}");

    public double Number() => VrplibText.Number(Value, Line);
}

/// <summary>Splits a VRPLIB or TSPLIB file into its keys and sections, which may come in any order.</summary>
internal static partial class VrplibText
{
    private const int MostEntries = 1_000;

    public static Dictionary<string, VrplibEntry> Split(string text)
    {
        var entries = new Dictionary<string, VrplibEntry>();
        var section = (VrplibEntry?)null;
        foreach (var (number, line) in Lines(text))
        {
            if (section is not null && !IsKey(line.Span))
            {
                section.Rows.Add((number, line));
                continue;
            }

            var match = KeyAndValue().Match(line.ToString());
            var name = match.Groups["key"].Value.ToUpperInvariant();
            var value = match.Groups["value"].Value.Trim().Trim('"').Trim();
            if (name == "EOF")
                break;
            Require.That(
                match.Success,
                $"line {number}",
                $"{Names.Quote(line.ToString())} is neither a key nor in a section. Is this a VRPLIB file?"
            );
            var entry = new VrplibEntry(name, number, value);
            if (!entries.TryAdd(name, entry) && name != "COMMENT")
                throw entry.Error($"is also on line {entries[name].Line}. Keep one.");
            Require.AtMost(entries.Count, MostEntries, "keys", $"line {number}", "Is this a VRPLIB file?");
            section = name.EndsWith("_SECTION", StringComparison.Ordinal) ? entry : null;
            if (value.Length > 0)
                section?.Rows.Add((number, value.AsMemory()));
        }

        return entries;
    }

    /// <summary>The lines that hold something, trimmed, under any line ending.</summary>
    public static IEnumerable<(int Number, ReadOnlyMemory<char> Text)> Lines(string text)
    {
        for (var (start, number) = (0, 1); start < text.Length; number++)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var found ? found : text.Length - start;
            var line = text.AsMemory(start, length).Trim();
            start += length + (text.AsSpan(start + length) is ['\r', '\n', ..] ? 2 : 1);
            if (line.Span is not ([] or ['#', ..]))
                yield return (number, line);
        }
    }

    public static List<double> Numbers((int Number, ReadOnlyMemory<char> Text) line)
    {
        var numbers = new List<double>();
        AddNumbers(line.Text.Span, line.Number, numbers);
        return numbers;
    }

    public static void AddNumbers(ReadOnlySpan<char> text, int line, List<double> numbers)
    {
        foreach (var word in text.SplitAny(" \t\u00A0"))
        {
            if (!text[word].IsEmpty)
                numbers.Add(Number(text[word], line));
        }
    }

    public static double Number(ReadOnlySpan<char> word, int line) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) <= Limits.Magnitude
            ? number
            : throw new InputException(
                $"line {line}",
                $"{Names.Quote(word.ToString())} is not a usable number. "
                    + "Give one of at most 1e12, with a point as its decimal mark."
            );

    private static bool IsKey(ReadOnlySpan<char> line) =>
        char.IsLetter(line[0])
        && !line.StartsWith("nan", StringComparison.OrdinalIgnoreCase)
        && !line.StartsWith("inf", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(?<key>[A-Za-z][A-Za-z0-9_]{0,59})\s*:?(?<value>.*)$")]
    private static partial Regex KeyAndValue();
}
