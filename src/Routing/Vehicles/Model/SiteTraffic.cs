namespace Routing.Vehicles.Model;

/// <summary>
/// How each leg's time depends on the time of day. No factor is below 1, since the model's own times are those of the
/// quickest hour. So whatever reads them without the curves has a lower bound. Threads may share it.
/// </summary>
/// <remarks>
/// <para>
/// A route takes the shortest timetable over all starts up to <see cref="LastStart"/>, and of equally short ones the
/// first. From a given start, its breaks take the legs and windows by which each site is reached soonest, and among equals with the least
/// driving. The cost of driving and the limit on it count that timetable's driving.
/// </para>
/// <para>
/// Under uncertain times, that start is rounded down to a minute. The route leaves then if it could as well leave later
/// by its slowest day's overrun, and otherwise earlier by as much.
/// </para>
/// </remarks>
internal sealed class SiteTraffic
{
    public const int MinutesInDay = 24 * 60;
    public const int DaysInWeek = 7;

    /// <summary>In minutes: durations that differ by less are equally short.</summary>
    private const double SameMinutes = 1e-8;

    /// <summary>In minutes: a time that is so near a whole minute is rounded to it, whether up or down.</summary>
    private const double NearWholeMinute = 1e-4;

    private readonly Dictionary<int, TrafficCurve>?[] ownFrom;
    private readonly double dayLength;

    /// <param name="common">The curve of most legs.</param>
    /// <param name="own">Those of the others, with the same periods.</param>
    /// <param name="sites">The number of sites.</param>
    /// <param name="dayLength">The length of a day.</param>
    public SiteTraffic(
        TrafficCurve common,
        IReadOnlyList<(int From, int To, TrafficCurve Curve)> own,
        int sites,
        double dayLength
    )
    {
        this.dayLength = dayLength;
        var periods = Enumerable.Range(0, common.Periods).ToArray();
        LeastShares = [.. Enumerable.Repeat(1.0, sites)];
        foreach (var (from, to, curve) in own)
        {
            var share = periods.Min(period => curve.FactorOf(period) / common.FactorOf(period));
            LeastShares[from] = Math.Min(LeastShares[from], share);
            LeastShares[to] = Math.Min(LeastShares[to], share);
        }

        var leastShare = LeastShares.Min();
        LeastFactor = leastShare * periods.Min(period => common.FactorOf(period));
        Common = common with { Scale = common.Scale / LeastFactor };
        Fastest = Common with { Scale = Common.Scale * leastShare };
        HasOwnLegs = own.Count > 0;
        ownFrom = new Dictionary<int, TrafficCurve>?[sites];
        foreach (var (from, to, curve) in own)
            (ownFrom[from] ??= [])[to] = curve with { Scale = curve.Scale / LeastFactor };
    }

    /// <summary>What the stated times were multiplied by to give the model's, and the curves divided by.</summary>
    public double LeastFactor { get; }

    public TrafficCurve Common { get; }

    /// <summary>No leg is ever quicker than this.</summary>
    public TrafficCurve Fastest { get; }

    public bool HasOwnLegs { get; }

    /// <summary>By site: no leg to or from it ever has less than this share of the common factor.</summary>
    public double[] LeastShares { get; }

    public double Minute => dayLength / MinutesInDay;

    /// <summary>Durations that differ by less are equally short.</summary>
    public double SameDuration => SameMinutes * Minute;

    public TrafficCurve Of(int from, int to) =>
        ownFrom[from] is { } own && own.TryGetValue(to, out var curve) ? curve : Common;

    /// <summary>
    /// The end of the starts that a route chooses from. It lies within a day, and within the same day for a shift
    /// without an end, unless some window of the route opens later.
    /// </summary>
    public double LastStart(double earliest, double latest, double lastOpening)
    {
        var dayEnd = double.IsFinite(latest)
            ? earliest + dayLength
            : (Math.Floor(earliest / dayLength) + 1) * dayLength;
        var reach = Math.Clamp(lastOpening, dayEnd, earliest + DaysInWeek * dayLength);
        return Math.Max(earliest, Math.Min(latest, reach));
    }

    public double MinuteBelow(double time) => Math.Floor(time / Minute + NearWholeMinute) * Minute;

    public double MinuteAbove(double time) => -MinuteBelow(-time);
}
