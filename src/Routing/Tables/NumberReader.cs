using System.Globalization;
using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>
/// Reads numbers under either decimal mark. A value such as 1,234 reads two ways: the table's other numbers settle it,
/// or the user must.
/// </summary>
/// <param name="sheet">The table.</param>
/// <param name="stated">The user's choice, if any.</param>
/// <param name="numbers">Every cell that should hold a number. They are looked at only when one is ambiguous.</param>
internal sealed partial class NumberReader(Sheet sheet, DecimalMark? stated, IEnumerable<Cell> numbers)
{
    private DecimalMark? mark = stated;

    public static bool IsNumber(Cell cell) => cell.Number is not null || Readings(cell.Text) is not (null, null);

    /// <param name="row">The row.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="header">The header, to name the column in errors.</param>
    /// <param name="isAngle">True for degrees, which are signed and never reach a thousand.</param>
    /// <param name="signed">Whether a negative number is allowed.</param>
    public double Read(Row row, int column, Row header, bool isAngle = false, bool signed = false)
    {
        var cell = row[column];
        InputException Error(string fault) =>
            new(sheet.Place(row, header[column].IsEmpty ? new($"{column + 1}") : header[column]), fault);
        var value = cell.Number
            ?? Readings(isAngle ? cell.Text.TrimEnd('°') : cell.Text) switch
            {
                ({ } point, { } comma) when point != comma && isAngle => Math.MinMagnitude(point, comma),
                ({ } point, { } comma) when point != comma => (mark ??= Settle()) switch
                {
                    DecimalMark.Point => point,
                    DecimalMark.Comma => comma,
                    _ => throw Error(
                        Invariant(
                            $"{Names.Quote(cell.Text)} may mean {point} or {comma}, and no other number settles it. "
                        ) + $"Say which mark is decimal with {TableOptions.HowToSet("decimal", "point|comma")}."
                    ),
                },
                var (point, comma) => point
                    ?? comma
                    ?? throw Error(
                        cell.IsEmpty
                            ? "is empty. Give a number."
                            : $"{Names.Quote(cell.Text)} is not a number. Give one, without a unit."
                    ),
            };
        if (!(Math.Abs(value) <= Limits.Magnitude))
            throw Error($"{Names.Quote(cell.Text)} is past the limit of 1e12. Use a larger unit.");
        return value >= 0 || signed || isAngle
            ? value + 0
            : throw Error($"{Names.Quote(cell.Text)} is negative. Give 0 or more.");
    }

    private static (double? Point, double? Comma) Readings(string text)
    {
        if (text.Length is > 0 and < 16 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return long.Parse(text, CultureInfo.InvariantCulture) is var whole ? (whole, whole) : default;
        text = text.Replace('−', '-');
        return (Reading(text, '.', WithPoint()), Reading(text, ',', WithComma()));
    }

    private static double? Reading(string text, char mark, Regex form)
    {
        if (text.Length > 64 || !form.IsMatch(text))
            return null;
        Span<char> plain = stackalloc char[64];
        var length = 0;
        foreach (var character in text)
        {
            if (character == mark || char.IsAsciiLetterOrDigit(character) || character is '-' or '+')
                plain[length++] = character == mark ? '.' : character;
        }

        return double.Parse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private DecimalMark? Settle()
    {
        bool point = false;
        bool comma = false;
        bool anyComma = false;
        foreach (var cell in numbers.Where(cell => cell.Number is null))
        {
            var readings = Readings(cell.Text);
            point = point || readings is (not null, null);
            comma = comma || readings is (null, not null);
            anyComma = anyComma || cell.Text.Contains(',');
        }

        if (point != comma)
            return point ? DecimalMark.Point : DecimalMark.Comma;

        // Whoever separates cells by commas, and has none in a number, writes decimal points.
        return sheet.Separator == ',' && !anyComma ? DecimalMark.Point : null;
    }

    [GeneratedRegex(
        @"^[+-]?(?=\.?[0-9])([0-9]*|[1-9][0-9]{0,2}([,'’ \u00A0\u202F][0-9]{3})+)(\.[0-9]*)?([eE][+-]?[0-9]+)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[+-]?(?=,?[0-9])([0-9]*|[1-9][0-9]{0,2}([.'’ \u00A0\u202F][0-9]{3})+)(,[0-9]*)?([eE][+-]?[0-9]+)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithComma();
}
