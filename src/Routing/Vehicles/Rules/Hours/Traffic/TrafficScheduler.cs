using System.Numerics;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>Chooses when a route starts under traffic, as <see cref="SiteTraffic"/> says. Each thread needs its own.</summary>
internal sealed class TrafficScheduler
{
    /// <summary>In minutes: a step this long is surely past a deadline and its grace.</summary>
    private const double LeastStep = 1e-7;

    /// <summary>In minutes: of two starts that lie so near, the shorter is taken, by however little.</summary>
    private const double SameStart = 1e-6;

    /// <summary>In minutes: a leap ends this far short, so that the start it aims at is met exactly.</summary>
    private const double RunUp = 1e-3;

    private const double DrivingTolerance = 1e-11;

    private const int RoutesRemembered = 1 << 14;
    private const ulong OddMultiplier = 0x9E3779B97F4A7C15;
    private const int HalfKey = 32;

    /// <summary>Steps rebuild the same routes again and again, so their shortest timetables are kept by a hash.</summary>
    private readonly (ulong Key, TrafficRun Shortest)[] remembered = new (ulong, TrafficRun)[RoutesRemembered];

    private readonly ulong[] siteKeys;
    private readonly IReadOnlyList<VehicleType> fleet;
    private readonly BreakLoads breakLoads;
    private readonly TrafficDriver driver;
    private readonly SiteTraffic traffic;
    private ulong key;

    public TrafficScheduler(VehicleModel model, RouteWork work, BreakLoads breakLoads)
    {
        this.breakLoads = breakLoads;
        fleet = model.Fleet;
        siteKeys = SeededRandom.SetKeys(model.Sites.Count);
        traffic = model.Hours!.Traffic!;
        Route = new(model, work);
        driver = new(Route, breakLoads, model.Fleet.Max(type => type.Shift!.Breaks.Length));
    }

    /// <summary>The route that was last loaded.</summary>
    public TrafficRoute Route { get; }

    public void Load(WorkingRoute route) => Load(route.TypeNumber, route.Sites);

    public void Load(int type, ReadOnlySpan<int> sites)
    {
        Route.Load(fleet[type], sites);
        breakLoads.Load(fleet[type], sites);
        key = (ulong)type + 1;
        foreach (var site in sites)
            key = BitOperations.RotateLeft((key ^ siteKeys[site]) * OddMultiplier, HalfKey);
    }

    /// <summary>If this start has a warp, so has every other.</summary>
    public TrafficRun Earliest() =>
        From(Route.EarliestStart) is { Warp: 0 } run ? run : driver.Drive(Route.EarliestStart, measuresWarp: true);

    /// <summary>The warp is infinite if it is late anywhere.</summary>
    public TrafficRun From(double start) => driver.Drive(start);

    /// <summary>The shortest timetable. It has a warp if none is on time.</summary>
    /// <param name="longest">If no timetable is this short, the answer is just some longer one.</param>
    public TrafficRun Shortest(double longest = double.PositiveInfinity)
    {
        ref var known = ref remembered[key % RoutesRemembered];
        if (known.Key == key)
            return known.Shortest;
        var best = Sweep(longest);
        if (best.Duration <= longest + traffic.SameDuration)
            known = (key, best);
        return best;
    }

    /// <summary>The timetable under uncertain times, given the shortest and its slowest day's overrun.</summary>
    public TrafficRun WithMargin(TrafficRun shortest, double overrun)
    {
        var start = traffic.MinuteBelow(shortest.Start);
        var margin = traffic.MinuteAbove(overrun);
        if (From(start + margin).Warp > 0)
            start -= margin;
        return From(Math.Max(start, Route.EarliestStart)) is { Warp: 0 } run ? run : Earliest();
    }

    public double ExcessOfLength(TrafficRun run) =>
        Math.Max(0, RouteWork.TooLongBy(Route.Shift, run.Start, run.Duration));

    public double ExcessOfDriving(TrafficRun run) =>
        Math.Max(0, run.Driving - Route.Type.MaxDrivingTime * (1 + DrivingTolerance));

    /// <summary>The cost of the driving that the legs' costs do not hold.</summary>
    public double CostOfJams(TrafficRun run) => Route.Shift.JamCost * Math.Max(0, run.Driving - Route.LeastDriving);

    /// <summary>
    /// The duration is least at a start at which some rate changes, so those are visited in turn. A later start never
    /// ends sooner, which rules out most of them.
    /// </summary>
    private TrafficRun Sweep(double longest)
    {
        var last = Route.LastStart();
        var run = From(Route.EarliestStart);
        var best = run;
        while (run.Warp == 0)
        {
            var margin = run.Start - best.Start < SameStart * traffic.Minute ? 0 : traffic.SameDuration;
            if (run.Duration < best.Duration - margin)
                best = run;
            longest = Math.Min(longest, run.Duration);
            var firstAsShort = run.End - longest - RunUp * traffic.Minute;
            if (run.Start >= last || firstAsShort > last)
                break;
            var step = Math.Max(driver.Reach, LeastStep * traffic.Minute);
            var next = Math.Max(Math.Max(run.Start + step, firstAsShort), Math.BitIncrement(run.Start));
            run = From(Math.Min(next, last));
        }

        return best;
    }
}
