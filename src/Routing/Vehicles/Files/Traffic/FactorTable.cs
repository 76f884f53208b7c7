using System.Globalization;
using MathNet.Numerics;
using Routing.Tables;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads factors by hour: a row for each period, with a factor and perhaps a weekday, or with a column for each
/// weekday. A period without an end lasts until the next, and a time in no period has the factor 1.
/// </summary>
internal sealed class FactorTable(Sheet sheet, Row header, TableOptions options)
{
    public const string Wanted = "Give the headings hour and factor, or hour and the days of the week.";

    private const int Day = SiteTraffic.MinutesInDay;

    private static readonly string[] Starts = "hour hours time from start period stunde uhrzeit von heure hora".Split(
        ' '
    );
    private static readonly string[] Ends = "to until end bis".Split(' ');
    private static readonly string[] Factors = "factor multiplier timefactor faktor facteur".Split(' ');
    private static readonly string[] Days = "weekday day days dayofweek wochentag tag jour día".Split(' ');

    private readonly int start = header.Find(Starts);
    private readonly int end = header.Find(Ends);
    private readonly int factor = header.Find(Factors);
    private readonly List<Period>[] periods = Array.ConvertAll(Weekdays.All, _ => new List<Period>());

    public static bool IsOne(InputFile file, TableOptions options) =>
        InputException.InFile(file.Name, () =>
            Sheet.All(file, options, notes: []).Exists(sheet => HeaderOf(sheet) is not null)
        );

    /// <summary>One row of factors, or seven.</summary>
    public static double[][] Read(InputFile file, TableOptions options, List<string> notes) =>
        Sheet.Read(file, options, notes, HeaderOf, Wanted, (sheet, header) =>
            new FactorTable(sheet, header, options).Read(file.Name, notes)
        );

    private static Row? HeaderOf(Sheet sheet) =>
        sheet.Head.Find(row => row.Find(Starts) >= 0 && (row.Find(Factors) >= 0 || ColumnsOfDays(row).Length > 0));

    private static int[] ColumnsOfDays(Row row) =>
        [.. Enumerable.Range(0, row.Cells.Length).Where(column => Weekdays.In(row[column].Text) is not null)];

    private double[][] Read(string file, List<string> notes)
    {
        var weekday = factor < 0 ? -1 : header.Find(Days);
        var columns = factor < 0 ? ColumnsOfDays(header) : [factor];
        var cells = sheet.Below(header).SelectMany(row => columns.Select(column => row[column]));
        var numbers = new NumberReader(sheet, options.Decimal, cells);
        foreach (var row in sheet.Below(header).Where(row => row.Filled > 1 || Minute(row[start].Text) is not null))
        {
            foreach (var column in columns)
                Add(
                    row,
                    DaysOf(row, factor < 0 ? header[column] : row[weekday], weekday),
                    FactorIn(row, column, numbers)
                );
        }

        var all = periods.SelectMany(day => day).ToList();
        Require.That(all.Count > 0, sheet.Place(header), $"is a header without factors. Add a row for each hour.");
        var unused = Enumerable.Range(0, header.Cells.Length).Except([start, end, weekday, .. columns]);
        if (unused.Select(column => header[column].Text).Where(IsHeeded).ToList() is [_, ..] headings)
            notes.Add($"In {file}, these columns were not used: {Names.List(headings)}.");
        if (Array.FindAll(Weekdays.All, day => periods[day].Count == 0) is [_, ..] missing)
            notes.Add($"{file} has no factors for {string.Join(", ", missing.Select(Weekdays.Of))}, so those are 1.");
        var edges = all.SelectMany(period => new long[] { period.Start, period.End ?? 0 });
        var length = (int)Euclid.GreatestCommonDivisor([(long)WrittenTimes.Hour, .. edges]);
        var week = Array.ConvertAll(periods, day => FactorsOf(day, length));
        return Array.TrueForAll(week, day => day.SequenceEqual(week[0])) ? [week[0]] : week;
    }

    private bool IsHeeded(string heading) => heading.Length > 0 && !options.Ignores(heading);

    /// <summary>Null unless it is a whole hour or a time of day.</summary>
    private static int? Minute(string text)
    {
        var isHour = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var hour);
        var minute = isHour ? hour * WrittenTimes.Hour : WrittenTimes.Minutes(text);
        return minute <= Day ? (int)Math.Round(minute.Value) : null;
    }

    private int[] DaysOf(Row row, Cell cell, int column) =>
        (cell.IsEmpty ? Weekdays.All : Weekdays.In(cell.Text))
        ?? throw Error(row, column, $"{Names.Quote(cell.Text)} is not a weekday. Write one such as Mon, or Mon-Fri.");

    private double FactorIn(Row row, int column, NumberReader numbers)
    {
        var value = numbers.Read(row, column, header);
        return TrafficValidation.IsFactor(value) ? value : throw Error(row, column, TrafficValidation.NoFactor(value));
    }

    private void Add(Row row, int[] days, double value)
    {
        int Read(string text, int column) =>
            Minute(text) ?? throw Error(row, column, $"{Names.Quote(text)} is not a time of day. Write 7 or 07:30.");
        var (from, to) = WrittenTimes.Ranges(row[start].Text) is [({ } first, { } last)]
            ? (first, last)
            : (row[start].Text, row[end].IsEmpty ? null : row[end].Text);
        var period = new Period(row, Read(from, start), to is null ? null : Read(to, end < 0 ? start : end), value);
        if (period.Start == Day)
            throw Error(row, start, "starts at the day's end. Name each hour by its start, from 0 to 23.");
        foreach (var day in days)
        {
            if (periods[day].Find(other => other.Start == period.Start) is { } same)
                throw Overlap(period, same);
            periods[day].Add(period);
        }
    }

    private double[] FactorsOf(List<Period> day, int length)
    {
        var covering = new Period?[Day / length];
        day.Sort((first, second) => first.Start.CompareTo(second.Start));
        foreach (var (i, period) in day.Index())
        {
            var until = period.End ?? day[(i + 1) % day.Count].Start;
            for (var minute = period.Start; minute < (until > period.Start ? until : until + Day); minute += length)
            {
                ref var slot = ref covering[minute % Day / length];
                slot = slot is null ? period : throw Overlap(period, slot);
            }
        }

        return Array.ConvertAll(covering, period => period?.Factor ?? 1);
    }

    private InputException Overlap(Period period, Period other) =>
        Error(period.Row, start, $"covers a time that {sheet.Place(other.Row)} covers too. Keep one factor for it.");

    private InputException Error(Row row, int column, string fault) => new(sheet.Place(row, header[column]), fault);

    /// <summary>Its ends are minutes after midnight.</summary>
    private sealed record Period(Row Row, int Start, int? End, double Factor);
}
