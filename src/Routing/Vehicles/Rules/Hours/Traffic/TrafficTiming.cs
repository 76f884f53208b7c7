using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// Times changed routes under traffic, and keeps their summaries. The best start of a long route is dear to find, and
/// most steps are undone. So a changed route is first timed from near its former start, which gives its warp exactly
/// and its cost nearly, and <see cref="Settle"/> finds the best start of the routes that are kept. Each thread needs
/// its own.
/// </summary>
/// <param name="model">The problem.</param>
/// <param name="quick">Its hours in single precision.</param>
/// <param name="work">Its exact times.</param>
/// <param name="scheduler">Chooses starts.</param>
/// <param name="steadyScheduler">Suggests a start for a route with breaks.</param>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="penalty">Is told of time warp, and of any length or driving beyond the limit.</param>
/// <param name="charge">Is told what the time costs; null if it is free, or another rule says.</param>
internal sealed class TrafficTiming(
    VehicleModel model,
    SearchHours quick,
    RouteWork work,
    TrafficScheduler scheduler,
    RouteScheduler steadyScheduler,
    int vehicles,
    Penalty penalty,
    Penalty? charge
)
{
    /// <summary>One stop more or less may move the best start of so short a route by hours.</summary>
    private const int MostStopsSettledAtOnce = 3;

    /// <summary>Among so few customers, time is no object, and every route gets its best start at once.</summary>
    private const int FewCustomers = 12;

    /// <summary>A start that turns out late is brought forward by so much.</summary>
    private const double MinutesEarlier = 3;

    private const double NearlyFull = 0.9;

    private readonly TrafficSummary?[] summaries = new TrafficSummary?[WorkingRoute.SlotsPerVehicle * vehicles];

    /// <summary>By vehicle, the start of the route that it last kept.</summary>
    private readonly double[] starts = new double[vehicles];

    private readonly bool[] isSettled = new bool[WorkingRoute.SlotsPerVehicle * vehicles];
    private readonly LeastFactors leastFactors = new(model.Hours!.Traffic!.Common);
    private readonly TrafficRoute loaded = scheduler.Route;
    private readonly double[] departures = new double[model.MostLegs];
    private readonly double[] drives = new double[model.MostLegs];
    private readonly double[] latestArrivals = new double[model.MostLegs];
    private readonly int[] longer = new int[model.MostLegs + 1];

    public TrafficSummary this[WorkingRoute route] => summaries[route.Slot]!;

    /// <summary>Under uncertain times, another rule chooses the start and counts the driving.</summary>
    private bool CountsDriving => model.Hours!.Days is null;

    private bool HasBreaks => loaded.Shift.Breaks.Length > 0;

    /// <summary>Whether the route is always timed from its best start.</summary>
    public bool IsExact(WorkingRoute route) => route.Count <= MostStopsSettledAtOnce || model.Customers <= FewCustomers;

    /// <param name="route">A route that has changed.</param>
    /// <param name="isNew">Whether it has started afresh, so that its vehicle's former start may say nothing.</param>
    public void Update(WorkingRoute route, bool isNew) =>
        Time(route, settles: IsExact(route), mayMove: isNew && !IsOnTrial(route));

    public void Settle(WorkingRoute route)
    {
        // Where time is free, the start matters only to a route that nearly fills its shift.
        var startMatters = charge is not null || this[route].Steady.Duration > NearlyFull * route.Type.Shift!.MaxLength;
        if (!isSettled[route.Slot] && startMatters)
            Time(route, settles: true, mayMove: true);
        starts[route.Vehicle] = this[route].Start;
    }

    /// <summary>Whether the route with one more customer has a timetable that fits its shift's length.</summary>
    public bool FitsLength(WorkingRoute route, int position, int customer)
    {
        route.Sites[..(position + 1)].CopyTo(longer);
        longer[position + 1] = customer;
        route.Sites[(position + 1)..].CopyTo(longer.AsSpan(position + 2));
        scheduler.Load(route.TypeNumber, longer.AsSpan(0, route.Count + 3));
        bool Fits(TrafficRun run) => run.Warp == 0 && scheduler.ExcessOfLength(run) == 0;
        var former = Math.Clamp(this[route].Start, loaded.EarliestStart, loaded.LastStart());
        return Fits(scheduler.From(former)) || Fits(scheduler.Shortest(longest: loaded.Shift.MaxLength));
    }

    /// <summary>Such a route has the last slots. It is one change from its vehicle's, and takes no more.</summary>
    private bool IsOnTrial(WorkingRoute route) => route.Slot >= WorkingRoute.SlotsPerVehicle * (vehicles - 1);

    /// <param name="route">The route.</param>
    /// <param name="settles">Whether it gets its best start in any case.</param>
    /// <param name="mayMove">Whether it does if it is too long from near its former start.</param>
    private void Time(WorkingRoute route, bool settles, bool mayMove)
    {
        var summary = summaries[route.Slot];
        if (summary is null || summary.Ready.Length < route.PaddedLength)
            summaries[route.Slot] = summary = new(route.PaddedLength);
        scheduler.Load(route);
        isSettled[route.Slot] = true;
        var needsOnlyTimetable = IsOnTrial(route) && route.Count > 0 && quick.DurationMatters && HasBreaks;
        var run = needsOnlyTimetable
            ? Timetable(route, NearWithBreaks(route), settles, mayMove)
            : TimeAndSummarise(route, summary, settles, mayMove);
        if (quick.DurationMatters && (run.Warp > 0 || !IsOnTrial(route)))
            run = SummariseDuration(route, summary, run);

        var excessOfDriving = CountsDriving ? scheduler.ExcessOfDriving(run) : 0;
        penalty.Report(route, run.Warp + scheduler.ExcessOfLength(run) + excessOfDriving);
        charge?.Report(route, loaded.Shift.CostOf(run.Duration) + scheduler.CostOfJams(run) + CostOfService(route));
    }

    private TrafficRun TimeAndSummarise(WorkingRoute route, TrafficSummary summary, bool settles, bool mayMove)
    {
        var earliest = loaded.Follow(loaded.EarliestStart, departures, drives, out var waiting);
        var latestStart = loaded.FollowBackwards(latestArrivals);
        if (!IsOnTrial(route))
            SummariseWindows(route, summary);
        if (route.Count == 0)
            return default;
        if (earliest.Warp > 0)
            return earliest;
        if (!quick.DurationMatters)
            return HasBreaks ? scheduler.Earliest() : earliest;
        var near = HasBreaks ? NearWithBreaks(route) : Near(route, earliest, waiting, latestStart);
        return Timetable(route, near, settles, mayMove);
    }

    /// <summary>Leaves the legs' departures and times as they are from the start that it chooses.</summary>
    private TrafficRun Timetable(WorkingRoute route, TrafficRun near, bool settles, bool mayMove)
    {
        var limitsDriving = CountsDriving && double.IsFinite(route.Type.MaxDrivingTime);
        isSettled[route.Slot] = settles || limitsDriving || (mayMove && scheduler.ExcessOfLength(near) > 0);
        var run = isSettled[route.Slot] && near.Warp == 0 ? scheduler.Shortest(longest: near.Duration) : near;
        if (run.Start != near.Start || (HasBreaks && !IsOnTrial(route)))
            loaded.Follow(run.Start, departures, drives, out _);
        return run;
    }

    /// <summary>A timetable from near the vehicle's former start. It has a warp only if every timetable has.</summary>
    /// <param name="route">A route without breaks.</param>
    /// <param name="earliest">Its run from the earliest start, whose legs are the last followed.</param>
    /// <param name="waiting">How long that waits.</param>
    /// <param name="latestStart">The last start that is on time.</param>
    private TrafficRun Near(WorkingRoute route, TrafficRun earliest, double waiting, double latestStart)
    {
        var withoutWait = loaded.EarliestStart + waiting;
        var lastStart = loaded.Traffic.LastStart(loaded.EarliestStart, loaded.Shift.Start.Closes, withoutWait);
        var start = FormerStart(route, withoutWait, Math.Min(latestStart, lastStart));
        return start > earliest.Start ? OnTime(loaded.Follow(start, departures, drives, out _)) : earliest;
    }

    /// <summary>The same for a route with breaks, whose start is found as if its legs' times were steady.</summary>
    private TrafficRun NearWithBreaks(WorkingRoute route)
    {
        var lastStart = loaded.LastStart();
        loaded.Follow(FormerStart(route, loaded.EarliestStart, lastStart), departures, drives, out _);
        var steady = steadyScheduler.Best(route, needsDuration: true, drives);
        var latestStart = Math.Min(steady.LatestStart - loaded.Traffic.SameDuration, lastStart);
        return OnTime(scheduler.From(FormerStart(route, steady.BestStart, latestStart)));
    }

    /// <summary>The vehicle's, moved to lie between two others as far as the earliest start allows.</summary>
    private double FormerStart(WorkingRoute route, double first, double last) =>
        Math.Max(loaded.EarliestStart, Math.Min(last, Math.Max(starts[route.Vehicle], first)));

    private TrafficRun OnTime(TrafficRun run)
    {
        if (run.Warp > 0)
            run = scheduler.From(Math.Max(loaded.EarliestStart, run.Start - MinutesEarlier * loaded.Traffic.Minute));
        return run.Warp > 0 ? scheduler.Earliest() : run;
    }

    private void SummariseWindows(WorkingRoute route, TrafficSummary summary)
    {
        for (var leg = 0; leg <= route.Count; leg++)
        {
            // An idle vehicle drives no leg, so a late arrival on that one is no warp that it has.
            var arrival = route.Count == 0 ? departures[leg] : departures[leg] + drives[leg];
            var latest = double.MaxNative(latestArrivals[leg], arrival);
            summary.Ready[leg] = quick.Quick(departures[leg]);
            summary.LatestNext[leg] = quick.QuickDeadline(latest);
            summary.LeastFactors[leg] = leastFactors.Between(departures[leg], latest);
        }
    }

    /// <summary>A late route has no timetable, so it is returned with the duration that steady legs give.</summary>
    private TrafficRun SummariseDuration(WorkingRoute route, TrafficSummary summary, TrafficRun run)
    {
        var legs = loaded.Legs;
        for (var leg = 0; leg < legs.Length; leg++)
        {
            summary.Departures[leg] = departures[leg];
            summary.Factors[leg] = (float)loaded.Traffic.Common.At(departures[leg]).Factor;
            summary.Jams[leg] = route.Count == 0 ? 0 : (float)(drives[leg] - legs[leg].Work);
        }

        var schedule = summary.Steady.SummarisePrefixes(route, model, work, quick, drives);
        summary.Steady.SummariseSuffixes(route, work, quick, routeWarp: 0);
        var steady = schedule.Duration + summary.Steady.Rest;
        if (run.Warp > 0)
            run = run with { End = run.Start + steady };
        summary.Start = run.Start;
        summary.Steady.Duration = (float)run.Duration;
        summary.Shortfall = route.Count == 0 ? 0 : (float)(run.Duration - steady);
        return run;
    }

    private double CostOfService(WorkingRoute route)
    {
        if (loaded.Shift.ServiceCost == 0)
            return 0;
        var service = 0.0;
        for (var stop = 0; stop < route.Count; stop++)
            service += model.IsCustomer(route.Stops[stop]) ? loaded.Legs[stop].Stay : 0;
        return loaded.Shift.ServiceCost * service;
    }
}
