using System.Text.RegularExpressions;
using Routing.Tables;
using Routing.Vehicles.TimeOfDay;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads trips with their dates and times of day. Their places need not be any problem's sites.</summary>
internal sealed partial class TimedTripTable(Sheet sheet, TimedTripColumns columns, TableOptions options)
{
    public const string Wanted = "Give the headings date, time, from, to and minutes.";

    /// <summary>In minutes. A longer time, such as 12:30, may as well be minutes and seconds.</summary>
    private const double LongestWrittenTime = 6 * WrittenTimes.Hour;

    private readonly Row header = columns.Header;
    private readonly TripDates dates = new(sheet, columns.Header, columns.Date);
    private readonly Dictionary<string, (string? Date, double? Minute)> moments = [];
    private readonly Dictionary<string, string> places = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly Unit unit = new Heading(columns.Header[columns.Duration].Text).UnitOf(Dimension.Time)
        ?? Unit.Minutes;

    /// <summary>Whether a file has trips with dates and times of day.</summary>
    public static bool IsOne(InputFile file, TableOptions options) =>
        InputException.InFile(file.Name, () =>
            Sheet.All(file, options, notes: []).Exists(sheet => ColumnsOf(sheet, options) is not null)
        );

    public static PastTrip[] Read(InputFile file, TableOptions options, List<string> notes) =>
        Sheet.Read(
            file,
            options,
            notes,
            sheet => ColumnsOf(sheet, options),
            Wanted,
            (sheet, columns) => new TimedTripTable(sheet, columns, options).Read(file.Name, notes)
        );

    /// <summary>A cell's date and its time of day, as far as it has them. An offset from UTC changes neither.</summary>
    public static (string? Date, double? Minute) Split(string text)
    {
        if (DateAndTime().Match(text) is not { Success: true } both)
            return (null, WrittenTimes.Minutes(text));
        return (both.Groups["date"].Value, WrittenTimes.Minutes(both.Groups["time"].Value + both.Groups["half"].Value));
    }

    private static TimedTripColumns? ColumnsOf(Sheet sheet, TableOptions options) =>
        TripTable.HeaderOf(sheet) is { } header ? TimedTripColumns.Of(sheet, header, options) : null;

    [GeneratedRegex(
        @"^(?<date>.{6,30}?),?[ T]+(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?)(\.[0-9]+)?(?<half>\s*[ap]\.?m\.?)?"
            + @"(\s*[+-][0-9]{2}:?([0-9]{2})?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex DateAndTime();

    private PastTrip[] Read(string file, List<string> notes)
    {
        var cells = sheet.Below(header).SelectMany(row => new[] { row[columns.Duration], row[columns.Distance] });
        var numbers = new NumberReader(sheet, options.Decimal, cells);
        var trips = new List<(int Date, double Start, PastTrip Trip)>();
        var skipped = 0;
        foreach (var row in sheet.Below(header).Where(TripTable.IsTrip))
        {
            Require.AtMost(trips.Count + 1, TrafficLearner.MostTrips, "trips", "", "Give the latest.");
            if (ReadTrip(row, numbers) is { } trip)
                trips.Add(trip);
            else
                skipped++;
        }

        Require.That(trips.Count > 0, sheet.Place(header), $"is a header without trips. Add a row for each.");
        Require.That(dates.AreDates, sheet.Place(header, header[columns.Date]), $"numbers its days. Give their dates.");
        if (skipped > 0)
            notes.Add($"In {file}, {Names.Count(skipped, "trip")} that went nowhere or had no time were left out.");
        if (columns.Unused.Where(heading => !options.Ignores(heading)).ToList() is [_, ..] unused)
            notes.Add($"In {file}, these columns were not used: {Names.List(unused)}.");
        var days = dates.Resolve(options.Dates);
        DateTime StartOf(int date, double minute) =>
            DateOnly.FromDayNumber(days[date]).ToDateTime(TimeOnly.MinValue).AddMinutes(minute);
        return [.. trips.Select(trip => trip.Trip with { Start = StartOf(trip.Date, trip.Start) })];
    }

    /// <summary>Null for a row that tells nothing of traffic.</summary>
    private (int Date, double Start, PastTrip Trip)? ReadTrip(Row row, NumberReader numbers)
    {
        var from = Place(row, columns.From);
        var to = Place(row, columns.To);
        if (from == to || row[columns.Start].IsGap || row[Math.Max(columns.Duration, columns.Arrival)].IsGap)
            return null;
        var (date, start) = Moment(row, columns.Start);
        var minutes =
            columns.Duration >= 0
                ? Duration(row, numbers)
                : (Moment(row, columns.Arrival).Minute - start + WrittenTimes.Day) % WrittenTimes.Day;
        if (minutes < TrafficLearner.ShortestTrip)
            return null;
        var distance = row[columns.Distance].IsGap ? (double?)null : numbers.Read(row, columns.Distance, header);
        var trip = new PastTrip(from, to, default, minutes) { Distance = distance };
        return (dates.Add(row, date ?? row[columns.Date].Text), start, trip);
    }

    /// <summary>Names that differ only in case or spacing are one place.</summary>
    private string Place(Row row, int column)
    {
        if (row[column].IsEmpty)
            throw Error(row, column, "is empty. Name both places on every row.");
        var text = row[column].Text;
        if (places.TryGetValue(text, out var place))
            return place;
        spellings.TryAdd(SiteNames.Loosely(text), text);
        return places[text] = spellings[SiteNames.Loosely(text)];
    }

    private (string? Date, double Minute) Moment(Row row, int column)
    {
        var text = row[column].Text;
        if (!moments.TryGetValue(text, out var moment))
            moments[text] = moment = Split(text);
        return moment.Minute is { } minute
            ? (moment.Date, minute)
            : throw Error(row, column, $"{Names.Quote(text)} is not a local time of day. Write one such as 08:30.");
    }

    private double Duration(Row row, NumberReader numbers)
    {
        var text = row[columns.Duration].Text;
        if (text.Contains(':') && WrittenTimes.Minutes(text) is { } written)
        {
            return written <= LongestWrittenTime
                ? written
                : throw Error(row, columns.Duration, $"{Names.Quote(text)} may be hours or minutes. Give a number.");
        }

        var minutes = numbers.Read(row, columns.Duration, header) * unit.Size;
        return minutes <= WrittenTimes.Day
            ? minutes
            : throw Error(
                row,
                columns.Duration,
                $"{Names.Quote(text)} is more than a day. For seconds, put (s) in the heading."
            );
    }

    private InputException Error(Row row, int column, string fault) => new(sheet.Place(row, header[column]), fault);
}
