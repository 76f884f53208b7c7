using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Routing.Tables;

/// <summary>Opens CSV and its relatives, finding the encoding and the separator.</summary>
internal static partial class TextTable
{
    private const int SampleCharacters = 1 << 21;

    // The comma comes last, because it may be the decimal mark of a table with another separator.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    public static Sheet Open(InputFile file, string? encoding, List<string> notes)
    {
        Workbook.RefuseLookalike(file);
        var text = Decode(file, encoding, notes);
        Require.That(!string.IsNullOrWhiteSpace(text), "", $"is empty. Give a table with a header and rows.");
        var separator =
            text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && text.Length > 4
            && Separators.Contains(text[4])
                ? text[4]
                : Separator(text);
        return new(null, Rows(text, separator, strict: true), separator);
    }

    private static string Decode(InputFile file, string? name, List<string> notes)
    {
        if (TextDecoding.UnicodeOf(file.Bytes) is not null)
            return TextDecoding.Decode(file.Bytes);
        if (name is not null)
            return EncodingNamed(name).GetString(file.Bytes);
        var text = TextDecoding.Decode(file.Bytes);
        if (NotWestern().Match(text) is { Success: true } odd)
        {
            throw new InputException(
                $"line {text.AsSpan(0, odd.Index).Count('\n') + 1}",
                $"is neither Unicode nor Western European text. Save it as UTF-8, "
                    + $"or name its encoding with {TableOptions.HowToSet("encoding", "windows-1250")}."
            );
        }

        notes.Add($"{file.Name} is not Unicode, and was read as Windows-1252. If names look wrong, give --encoding.");
        return text;
    }

    private static Encoding EncodingNamed(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? (name.ToLowerInvariant() is "latin1" or "latin-1" or "iso-8859-1" ? Encoding.Latin1 : null)
        ?? throw new InputException(
            "encoding",
            $"{Names.Quote(name)} does not fit this file. Give a code page such as windows-1250, ibm850 or shift_jis."
        );

    /// <summary>The first separator that cuts most rows into the same number of cells.</summary>
    private static char Separator(string text)
    {
        var sample = text[..Math.Min(text.Length, SampleCharacters)];
        var agreeing = Array.ConvertAll(Separators, separator =>
            Rows(sample, separator, strict: false)
                .Take(100)
                .Where(row => row.Cells.Length > 1)
                .CountBy(row => row.Cells.Length)
                .Select(width => width.Value)
                .DefaultIfEmpty()
                .Max()
        );
        var enough = Math.Max(Math.Min(2, agreeing.Max()), 0.6 * agreeing.Max());
        return Separators[Array.FindIndex(agreeing, rows => rows >= enough)];
    }

    private static IEnumerable<Row> Rows(string text, char separator, bool strict)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            if (!strict && parser.Count > 2 * Limits.Sites)
                yield break;
            if (parser.Count > 2 * Limits.Sites)
                Require.AtMost(
                    parser.Count,
                    2 * Limits.Sites,
                    "columns",
                    $"line {line}",
                    "Give the table in long form."
                );
            var cells = new Cell[parser.Count];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = new(parser[column].Trim());

            // An unclosed quote swallows the rows behind it.
            if (strict && parser.RawRow > line && parser.RawRecord.Count('"') % 2 == 1)
                throw new InputException($"line {line}", "has a quote that is never closed. Close it, or remove it.");
            if (
                Array.Exists(cells, cell => !cell.IsEmpty)
                && !cells[0].Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            )
                yield return new(line, cells);
        }
    }

    /// <summary>Other code pages, read as Windows-1252, give long runs of accents, or symbols within words.</summary>
    [GeneratedRegex(
        @"[^\x00-\x7F\u00A0]{4}|[\x80-\x9F]|[\p{S}\p{No}ƒ†‡…‰-[\x00-\x7F°´]]\p{L}"
            + @"|\p{L}[\p{S}\p{No}ƒ†‡‰‚„¿-[\x00-\x7F°´®™²³]]"
    )]
    private static partial Regex NotWestern();
}
