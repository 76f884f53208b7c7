using Routing.Estimation;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>The trips that were observed on each day.</summary>
/// <param name="Calendar">The days' dates, without amounts.</param>
/// <param name="Days">Each day's times, with the column from × sites + to for an arc.</param>
internal sealed record ObservedTrips(History Calendar, ScaledDay[] Days);

/// <summary>
/// Reads rows of from, to and time, and the day if it is known. A trip that was made more than once on a day counts by
/// its mean. Without days, each arc's k-th trip counts as day k.
/// </summary>
internal sealed class TripTable(Sheet sheet, Row header, IReadOnlyList<Site> sites, TableOptions options)
{
    private const string Wanted = "Give the headings from, to and minutes, and date if you know it.";

    private readonly SiteNames names = new([.. sites.Select(site => site.Id)]);
    private readonly int from = header.Find(Headings.From);
    private readonly int to = header.Find(Headings.To);
    private readonly int date = header.Find(Headings.Day);
    private readonly TripDates dates = new(sheet, header, header.Find(Headings.Day));
    private readonly HashSet<string> strangers = [];

    public static ObservedTrips Read(
        InputFile file,
        IReadOnlyList<Site> sites,
        TableOptions options,
        List<string> notes
    ) =>
        Sheet.Read(file, options, notes, HeaderOf, Wanted, (sheet, header) =>
            new TripTable(sheet, header, sites, options).Read(file.Name, notes)
        );

    /// <summary>Whether a file has the headings of a table of trips.</summary>
    public static bool IsOne(InputFile file, TableOptions options) =>
        InputException.InFile(file.Name, () =>
            Sheet.All(file, options, notes: []).Any(sheet => HeaderOf(sheet) is not null)
        );

    public static Row? HeaderOf(Sheet sheet) =>
        sheet.Head.Find(row => row.Find(Headings.From) >= 0 && row.Find(Headings.To) >= 0);

    public static bool IsTrip(Row row) =>
        row.Filled > 1 && !Headings.Total.Contains(row.Cells.First(cell => !cell.IsEmpty).Heading);

    public static ScaledDay DayOf(IEnumerable<(int Day, int Arc, double Time)> trips)
    {
        var arcs = trips.GroupBy(trip => trip.Arc, trip => trip.Time).OrderBy(times => times.Key).ToList();
        return new(Factor: 1, [.. arcs.Select(times => times.Key)], [.. arcs.Select(times => times.Average())]);
    }

    private ObservedTrips Read(string file, List<string> notes)
    {
        var time = TimeColumn();
        Require.AtMost(sites.Count, Limits.MatrixSites, "sites with time windows", "", "Split the problem by region.");
        var numbers = new NumberReader(sheet, options.Decimal, sheet.Below(header).Select(row => row[time]));
        var timesMade = new Dictionary<int, int>();
        var trips = new List<(int Day, int Arc, double Time)>();
        foreach (var row in sheet.Below(header).Where(IsTrip))
        {
            var tail = Site(row, from);
            var head = Site(row, to);
            if (tail < 0 || head < 0 || tail == head || row[time].IsGap)
                continue;
            var arc = tail * sites.Count + head;
            timesMade[arc] = timesMade.GetValueOrDefault(arc) + 1;
            trips.Add(
                (date < 0 ? timesMade[arc] : dates.Add(row, row[date].Text), arc, numbers.Read(row, time, header))
            );
        }

        Require.That(
            trips.Count > 0 || strangers.Count > 0,
            sheet.Place(header),
            $"is a header without trips. Add a row for each."
        );
        Require.That(
            trips.Count > 0,
            "",
            $"has no trip between two of the sites. These of its names match no site: {Names.List(strangers)}."
        );
        if (strangers.Count > 0)
            notes.Add(
                $"In {file}, trips to and from these were left out, since they are not among the sites: "
                    + $"{Names.List(strangers)}."
            );
        if (date < 0)
            notes.Add(
                $"{file} has no dates, so each arc's first trip counts as day 1, its second as day 2, and so on."
            );
        var dayNumbers = date < 0 ? null : dates.Resolve(options.Dates);
        var days = trips.GroupBy(trip => dayNumbers?[trip.Day] ?? trip.Day).OrderBy(day => day.Key).ToList();
        Require.AtMost(
            (long)days.Count * sites.Count * sites.Count,
            Limits.ComputedTravelValues,
            "times (days × sites²)",
            "",
            "Give fewer days, or split the problem."
        );
        var calendar = new History([], [.. days.Select(day => new HistoryDay(day.Key, []))], dates.AreDates);
        return new(calendar, [.. days.Select(DayOf)]);
    }

    private int TimeColumn()
    {
        var others = Enumerable
            .Range(0, header.Cells.Length)
            .Except([from, to, date])
            .Where(column => !header[column].IsEmpty)
            .ToList();
        var likely =
            options.Quantity is { } name
                ? others.FindAll(column => SiteNames.Loosely(header[column].Text) == SiteNames.Loosely(name))
            : others.Count == 1 ? others
            : others.FindAll(column => Headings.Time.Contains(header[column].Heading));
        return likely is [var only]
            ? only
            : throw new InputException(
                sheet.Place(header),
                $"does not show which of {Names.List(others.Select(column => header[column].Text))} "
                    + "is the time that a trip took. "
                    + $"Name it with {TableOptions.HowToSet("quantity", "COLUMN")}."
            );
    }

    private int Site(Row row, int column)
    {
        if (row[column].IsEmpty)
            throw new InputException(sheet.Place(row, header[column]), "is empty. Name both sites on every row.");
        var site = names.Find(row[column].Text);
        if (site < 0)
            strangers.Add(row[column].Text);
        return site;
    }
}
