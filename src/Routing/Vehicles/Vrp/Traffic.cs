using Routing.Vehicles.Model;
using Routing.Vehicles.TimeOfDay;

namespace Routing.Vrp;

/// <summary>
/// How travel times depend on the time of day. A vehicle changes its speed whenever a period ends, so leaving later
/// never arrives earlier. Time 0 is midnight of the plan's day.
/// </summary>
public sealed record Traffic
{
    /// <summary>Monday to Friday.</summary>
    private const int WorkingDays = 5;

    /// <summary>
    /// What travel times are multiplied by in each of a day's equal periods, such as its 24 hours: one row for every
    /// day, or seven from Monday on.
    /// </summary>
    public required IReadOnlyList<IReadOnlyList<double>> Factors { get; init; }

    /// <summary>The plan's day. When null, seven rows count as the mean of Monday's to Friday's.</summary>
    public DayOfWeek? Weekday { get; init; }

    /// <summary>The length of a day in the problem's unit of time. When null: 1,440, for minutes.</summary>
    public double? DayLength { get; init; }

    /// <summary>Legs with their own time or factors. Those of places that the problem lacks are passed over.</summary>
    public IReadOnlyList<LegTraffic> Legs { get; init; } = [];

    /// <summary>
    /// Changes the times of all other legs in the proportion that the <see cref="LegTraffic.Time"/> of these bears to
    /// the problem's times.
    /// </summary>
    public bool ScalesOtherLegs { get; init; }

    /// <summary>Equally likely multiples that all trips of one day share. They make times uncertain.</summary>
    public IReadOnlyList<double>? DayFactors { get; init; }

    /// <summary>Equally likely further multiples, which each trip draws for itself.</summary>
    public IReadOnlyList<double>? TripFactors { get; init; }

    internal bool Varies => DayFactors is not null || TripFactors is not null;

    internal double LengthOfDay => DayLength ?? SiteTraffic.MinutesInDay;

    /// <summary>Learns factors by hour and weekday, each leg's time, and their spread from day to day.</summary>
    /// <exception cref="InputException">The trips are too few, or one took no time.</exception>
    public static Traffic Learn(IEnumerable<PastTrip> trips) => new TrafficLearner([.. trips]).Traffic(_ => true);

    /// <summary>The row of a weekday among seven.</summary>
    internal static int RowOf(DayOfWeek day) => ((int)day + SiteTraffic.DaysInWeek - 1) % SiteTraffic.DaysInWeek;

    internal Traffic OnAverage() => this with { DayFactors = null, TripFactors = null };

    /// <summary>Null unless it <see cref="Varies"/>.</summary>
    internal TrafficDays? NewDays() => Varies ? new(DayFactors ?? [1], TripFactors ?? [1]) : null;

    /// <summary>Its own factors or a leg's, from midnight of the plan's day on.</summary>
    internal TrafficCurve CurveOf(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        var periods = Enumerable.Range(0, rows[0].Count);
        var week = Enumerable.Range(0, SiteTraffic.DaysInWeek);
        var factors = Weekday is { } day
            ? week.SelectMany(later => rows[(RowOf(day) + later) % rows.Count])
            : periods.Select(period => rows.Take(WorkingDays).Average(row => row[period]));
        return new([.. factors], LengthOfDay / rows[0].Count);
    }
}

/// <summary>What sets the leg from one site to another apart from the rest.</summary>
/// <param name="From">The id of the depot or order where it starts.</param>
/// <param name="To">The id of that where it ends.</param>
public sealed record LegTraffic(string From, string To)
{
    /// <summary>Its time at a factor of 1, in place of the problem's.</summary>
    public double? Time { get; init; }

    /// <summary>In place of <see cref="Traffic.Factors"/>, with as many periods.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Factors { get; init; }
}

/// <summary>A trip that was driven.</summary>
/// <param name="From">Where it started.</param>
/// <param name="To">Where it ended.</param>
/// <param name="Start">When it started, in local time.</param>
/// <param name="Minutes">How long it took.</param>
public sealed record PastTrip(string From, string To, DateTime Start, double Minutes)
{
    /// <summary>Its length, in any unit. With it, even a leg that was driven once tells how slow its hour is.</summary>
    public double? Distance { get; init; }
}
