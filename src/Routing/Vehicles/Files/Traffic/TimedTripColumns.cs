using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>The columns of a table of trips with times of day. One that it lacks is negative.</summary>
/// <param name="Header">The header.</param>
/// <param name="Date">The day, which may be the column of the start.</param>
/// <param name="Start">The time of day at which a trip started.</param>
/// <param name="Duration">How long it took.</param>
/// <param name="Arrival">In place of that, when it ended.</param>
internal sealed record TimedTripColumns(Row Header, int Date, int Start, int Duration, int Arrival)
{
    private static readonly string[] Starts =
    [
        .. "start starttime started startedat departure departuretime departed depart left".Split(' '),
        .. "timeofday clock uhrzeit abfahrt départ heure salida hora time".Split(' '),
    ];

    private static readonly string[] Arrivals =
    [
        .. "arrival arrivaltime arrived end endtime ended endedat ankunft arrivée llegada".Split(' '),
    ];

    private static readonly Phrases Durations = new(
        "minutes, min, mins, seconds, hours, duration, travel time, driving time, trip time, time, "
            + "minuten, dauer, fahrzeit, durée, duración, minutos"
    );

    private static readonly Phrases Distances = new("km, miles, metres, meters, distance, entfernung, distancia");

    public int From { get; } = Header.Find(Headings.From);

    public int To { get; } = Header.Find(Headings.To);

    public int Distance { get; } =
        Array.FindIndex(Header.Cells, cell => new Heading(cell.Text).IsOneOf(Distances, Dimension.Distance));

    /// <summary>The headings of the columns that have no use.</summary>
    public IEnumerable<string> Unused =>
        Enumerable
            .Range(0, Header.Cells.Length)
            .Except([From, To, Date, Start, Duration, Arrival, Distance])
            .Select(column => Header[column].Text)
            .Where(text => text.Length > 0);

    /// <summary>Null unless the trips have both a day and a time of day.</summary>
    public static TimedTripColumns? Of(Sheet sheet, Row header, TableOptions options)
    {
        var first = sheet.Head.FindAll(row => row.Line > header.Line);
        bool HasClocks(int column) => first.Exists(row => TimedTripTable.Split(row[column].Text).Minute is not null);
        var date = header.Find(Headings.Day);
        var durations = Enumerable.Range(0, header.Cells.Length).Where(column => IsDuration(header[column], options));
        var arrival = Arrivals.Select(name => header.Find([name])).FirstOrDefault(HasClocks, -1);

        // A column "time" is the start only if something else tells how long the trip took.
        bool IsStart(int column) => HasClocks(column) && (arrival >= 0 || durations.Any(other => other != column));
        var start = Starts.Select(name => header.Find([name])).Append(date).FirstOrDefault(IsStart, -1);
        if (start < 0)
            return null;
        if (first.Exists(row => TimedTripTable.Split(row[start].Text).Date is not null))
            date = start;
        var candidates = durations.Where(column => column != start).ToList();
        Require.That(
            candidates.Count <= 1,
            sheet.Place(header),
            $"does not show which of {Names.List(candidates.Select(column => header[column].Text))} "
                + $"is the time that a trip took. Leave out the others with --ignore HEADING."
        );
        var duration = candidates.FirstOrDefault(-1);
        return date < 0 ? null : new(header, date, start, duration, duration < 0 ? arrival : -1);
    }

    private static bool IsDuration(Cell heading, TableOptions options) =>
        new Heading(heading.Text).IsOneOf(Durations, Dimension.Time) && !options.Ignores(heading.Text);
}
