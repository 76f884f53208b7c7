using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>Finds a route's shortest timetable where travel depends on the time of day.</summary>
/// <remarks>
/// Each start is driven in full, and the range of starts is halved again and again. A later start never ends sooner,
/// which bounds the duration within a range. A range is also done once both its ends meet every site, window and break
/// in the same periods: the duration is then concave between them, and least at an end.
/// </remarks>
/// <param name="route">A route with traffic.</param>
/// <param name="mayRest">Whether a break, by its number, may be taken on a leg.</param>
internal sealed class TrafficTimetable(Itinerary route, Func<int, int, bool> mayRest)
{
    /// <summary>In minutes: how near halving comes to a start.</summary>
    private const double Precision = 1e-13;

    /// <summary>In minutes: starts that lie so near are one start, found with more or less rounding.</summary>
    private const double SameStart = 1e-6;

    private const double NearRoundStart = 2 * SameStart;
    private const int DecimalsOfRoundStart = 4;

    private readonly SiteTraffic traffic = route.Traffic!;
    private readonly List<Trial> tried = [];
    private double shortest = double.PositiveInfinity;

    /// <summary>Halving runs up to a deadline, so it must leave some of the grace for the final timetable.</summary>
    private bool hasFullGrace;

    /// <summary>Null if every timetable is late somewhere. The limit on the route's length is left to the caller.</summary>
    public TimetableChoice? Shortest()
    {
        var first = Try(route.EarliestStart);
        if (first.Finish is null || first.Start > route.Windows[0][0].LastAccepted())
            return null;
        var windows = route.Windows.Skip(1).Concat(route.Breaks.Select(rest => rest.Windows));
        var lastOpening = windows.Select(all => all[^1].Opens).Concat(route.Releases).Max();
        Halve(first, Try(traffic.LastStart(first.Start, route.Windows[0][0].Closes, lastOpening)));

        var equals = tried.FindAll(trial => trial.Duration <= shortest + traffic.SameDuration);
        var firstStart = equals.Min(trial => trial.Start);
        var best = equals
            .Where(trial => trial.Start <= firstStart + SameStart * traffic.Minute)
            .MinBy(trial => trial.Duration)!;
        return Rounded(best).Choice;
    }

    /// <summary>The timetable from one start; null if it is late at some site or break.</summary>
    public TimetableChoice? From(double start) => Drive(start).Choice;

    private static bool IsBetter(Progress progress, Progress? other)
    {
        if (other is null)
            return true;
        var rounding = Opening.Tolerance * Math.Abs(other.Time);
        var isAsSoon = Math.Abs(progress.Time - other.Time) <= rounding;
        return isAsSoon ? progress.Driving < other.Driving - rounding : progress.Time < other.Time;
    }

    private void Halve(Trial early, Trial late)
    {
        var middle = (early.Start + late.Start) / 2;
        var canSplit = late.Start - early.Start > Precision * traffic.Minute && middle > early.Start;
        var mayBeShortest = early.Finish?.Time - late.Start <= shortest + traffic.SameDuration;
        if (!canSplit || middle >= late.Start || !mayBeShortest || early.Marks.SequenceEqual(late.Marks))
            return;
        var between = Try(middle);
        Halve(early, between);
        Halve(between, late);
    }

    /// <summary>Halving ends a hair beside a round start, such as 420, and may use up a deadline's grace.</summary>
    private Trial Rounded(Trial best)
    {
        var start = Math.Round(best.Start / traffic.Minute, DecimalsOfRoundStart) * traffic.Minute;
        var isNear = Math.Abs(start - best.Start) < NearRoundStart * traffic.Minute;
        if (!isNear || start < route.EarliestStart || start > route.Windows[0][0].Closes)
            return best;
        var round = Drive(start);
        var longestAllowed = route.MaxLength + Opening.Tolerance * (route.MaxLength + Math.Abs(start));
        var fitsAsWell = round.Duration <= Math.Max(longestAllowed, best.Duration);
        return fitsAsWell && round.Duration <= best.Duration + traffic.SameDuration ? round : best;
    }

    private Trial Try(double start)
    {
        var trial = Drive(start);
        tried.Add(trial);
        shortest = Math.Min(shortest, trial.Duration);
        return trial;
    }

    /// <summary>Keeps, for each number of breaks taken, the soonest start of the work at the site reached.</summary>
    private Trial Drive(double start)
    {
        hasFullGrace = start == route.EarliestStart;
        var marks = new List<double>();
        var soonest = new Progress?[route.Breaks.Length + 1];
        soonest[0] = new(start, 0, []);
        for (var leg = 0; leg < route.End; leg++)
        {
            var next = new Progress?[soonest.Length];
            foreach (var progress in soonest)
            {
                if (progress is null)
                    continue;
                var departure = progress.Time + route.Setups[leg] + route.Services[leg];
                DriveLeg(leg, progress, LegDrive.Of(route.CurveOf(leg), departure, route.Legs[leg]), next, marks);
            }

            soonest = next;
        }

        return new(start, soonest[^1], marks);
    }

    /// <summary>Drives the rest of a leg without a break, and with the next one in each window that may pay.</summary>
    private void DriveLeg(int leg, Progress before, LegDrive drive, Progress?[] next, List<double> marks)
    {
        marks.Add(drive.Curve!.At(drive.Free).Until);
        marks.Add(drive.Curve.At(drive.Arrival).Until);
        marks.Add(drive.Arrival < route.Releases[leg + 1] ? 0 : 1);
        var taken = before.Breaks.Length;
        if (Enter(route.Windows[leg + 1], Math.Max(drive.Arrival, route.Releases[leg + 1]), marks) is { } start)
        {
            var arrived = new Progress(start, before.Driving + drive.Driving, before.Breaks);
            next[taken] = IsBetter(arrived, next[taken]) ? arrived : next[taken];
        }

        if (taken == route.Breaks.Length || !mayRest(taken, leg))
            return;

        // A later window may let the driver sit out a jam, but none after the first that opens past the arrival.
        foreach (var window in route.Breaks[taken].Windows)
        {
            if (Enter([window], drive.Free, marks) is not { } restStart)
                continue;
            marks.Add(drive.Arrival < restStart ? 0 : 1);
            var rested = before with { Breaks = [.. before.Breaks, new(leg, restStart)] };
            DriveLeg(leg, rested, drive.WithBreak(restStart, route.Breaks[taken].Duration), next, marks);
            if (drive.Arrival < restStart)
                return;
        }
    }

    /// <summary>The first start within a window that has not closed; null if all have.</summary>
    private double? Enter(Opening[] windows, double now, List<double> marks)
    {
        var open = Array.FindIndex(windows, window => now <= (hasFullGrace ? window.LastAccepted() : window.Due));
        marks.Add(open);
        if (open < 0)
            return null;
        marks.Add(now < windows[open].Opens ? 0 : 1);
        return Math.Max(now, windows[open].Opens);
    }

    /// <summary>When the work at some site starts, after how much driving and which breaks.</summary>
    private sealed record Progress(double Time, double Driving, TakenBreak[] Breaks);

    /// <param name="Start">When loading starts.</param>
    /// <param name="Finish">The route's end; null if it is late somewhere.</param>
    /// <param name="Marks">The period or window in which each thing fell, and whether it had to wait.</param>
    private sealed record Trial(double Start, Progress? Finish, List<double> Marks)
    {
        public double Duration => Finish?.Time - Start ?? double.PositiveInfinity;

        public TimetableChoice? Choice =>
            Finish is null
                ? null
                : new(Start, Array.ConvertAll(Finish.Breaks, taken => taken.Leg))
                {
                    BreakStarts = Array.ConvertAll(Finish.Breaks, taken => taken.Start),
                };
    }
}
