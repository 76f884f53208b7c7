using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>Reads lengths of time: a number in the heading's unit, "0:15", "15 min" or "1h30".</summary>
/// <param name="table">The table.</param>
/// <param name="inMinutes">Whether the problem's times are real ones. If not, numbers stay as they are.</param>
internal sealed partial class DurationCells(ColumnTable table, bool inMinutes)
{
    private const double LongestUsualStop = 3 * WrittenTimes.Hour;
    private const double MostHoursOfShift = 24;

    private readonly Dictionary<Column, Unit> units = [];

    /// <summary>The length of a stop or a break, which is in minutes unless it says otherwise.</summary>
    public double? Short(Row row, Column? column) => Read(row, column, isShort: true);

    /// <summary>The length of a shift or the like. Without a unit, numbers up to 24 are hours.</summary>
    public double? Long(Row row, Column? column) => Read(row, column, isShort: false);

    /// <summary>A cost for each unit of time.</summary>
    public double? Rate(Row row, Column? column)
    {
        var rate = table.Number(row, column);
        if (rate is null or 0 || !inMinutes)
            return rate;
        var unit = column!.Unit
            ?? throw table.Error(row, column, "may be a cost per hour or per minute. Put one of them in the heading.");
        column.Reading = $"per {unit.Name.TrimEnd('s')}";
        return rate / unit.Size;
    }

    private double? Read(Row row, Column? column, bool isShort)
    {
        if (table.Text(row, column) is not { } text)
            return null;
        if (Colons().IsMatch(text) && WrittenTimes.Minutes(text) is { } minutes)
        {
            if (isShort && minutes > LongestUsualStop)
                throw table.Error(row, column, $"{Names.Quote(text)} may be hours or minutes. Write 10 min or 10 h.");
            column!.Reading ??= "h:mm";
            return minutes;
        }

        if (WithUnits(text, row, column!) is { } stated)
            return stated;
        var number = table.RequiredNumber(row, column!);
        if (!inMinutes)
            return number;
        if (!units.TryGetValue(column!, out var unit))
            units[column!] = unit = column!.Unit ?? UsualUnit(row, column, isShort);
        column!.Reading = unit.Name;
        return number * unit.Size;
    }

    private double? WithUnits(string text, Row row, Column column)
    {
        if (Parts().Match(text) is not { Success: true } parts)
            return null;
        var total = 0.0;
        foreach (var (number, word) in parts.Groups["number"].Captures.Zip(parts.Groups["unit"].Captures))
        {
            var unit = word.Value is "" or "m" ? Unit.Minutes : Unit.Named(word.Value.ToLowerInvariant());
            if (unit?.Dimension != Dimension.Time)
                return null;
            total += table.NumberIn(new(number.Value), row, column) * unit.Size;
        }

        return total;
    }

    private Unit UsualUnit(Row row, Column column, bool isShort)
    {
        var numbers = table
            .Rows.Where(other => NumberReader.IsNumber(other[column.Index]))
            .Select(other => table.RequiredNumber(other, column))
            .Where(number => number > 0)
            .DefaultIfEmpty()
            .ToList();
        if (isShort ? numbers.Min() > LongestUsualStop : numbers.Min() > WrittenTimes.Day)
            throw table.Error(row, column, "may be in seconds or in minutes. Put (s) or (min) in the heading.");
        if (isShort && numbers.Max() is > 0 and < 1)
            throw table.Error(row, column, "may be in hours or in minutes. Put (h) or (min) in the heading.");
        return !isShort && numbers.Max() <= MostHoursOfShift ? Unit.Hours : Unit.Minutes;
    }

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?$")]
    private static partial Regex Colons();

    /// <summary>Numbers with units, of which the last may lack its own, as in "1h30".</summary>
    [GeneratedRegex(
        @"^(?=.{2,30}$)(?=[0-9.,]+\s*\p{L})((?<number>(?>[0-9]+([.,][0-9]+)?))\s*(?<unit>(?>\p{L}*))\.?\s*){1,3}$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Parts();
}
