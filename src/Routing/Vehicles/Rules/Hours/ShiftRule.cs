using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// On mean times, a route keeps the windows and releases of its sites, and its driver's shift and breaks. The excess is
/// the time warp, plus any length beyond the shift's. The rule also works out what the route's time costs.
/// </summary>
/// <param name="model">The problem.</param>
/// <param name="quick">Its hours in single precision, on which places are priced.</param>
/// <param name="work">Its exact times, on which routes are judged.</param>
/// <param name="scheduler">Finds timetables with breaks or a choice of windows.</param>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="penalty">Is told of time warp.</param>
/// <param name="charge">Is told what the time costs; null if it is free, or another rule says.</param>
internal readonly struct ShiftRule(
    VehicleModel model,
    SearchHours quick,
    RouteWork work,
    RouteScheduler scheduler,
    int vehicles,
    Penalty penalty,
    Penalty? charge
) : IRule
{
    private readonly ShiftSummary?[] summaries = new ShiftSummary?[WorkingRoute.SlotsPerVehicle * vehicles];
    private readonly double[] releases = model.Hours!.Releases;
    private readonly bool isCharged = SearchHours.AreCharged(model);

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var shift = route.Type.Shift!;
        var summary = summaries[route.Slot];
        if (summary is null || summary.Ready.Length < route.PaddedLength)
            summaries[route.Slot] = summary = new(route.PaddedLength);
        var schedule = summary.SummarisePrefixes(route, model, work, quick, drives: null);
        summary.SummariseSuffixes(route, work, quick, route.Count == 0 ? 0 : schedule.Warp);
        if (route.Count == 0)
            schedule = default;
        else if (quick.NeedsScheduler)
            schedule = scheduler.Best(route, quick.DurationMatters);
        else if (quick.DurationMatters)
            schedule.Warp += Math.Max(0, RouteWork.TooLongBy(shift, schedule.BestStart, schedule.Duration));
        summary.Duration = (float)schedule.Duration;
        summary.MaxLength = Math.Max(summary.Duration, quick.QuickLength(shift.MaxLength));
        penalty.Report(route, schedule.Warp);
        charge?.Report(route, shift.CostOf(schedule.Duration) + shift.ServiceCost * summary.Service);
    }

    public float RouteBound(WorkingRoute route, int customer) =>
        isCharged ? (float)route.Type.Shift!.ServiceCost * LeastStay(route, customer) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        var summary = summaries[route.Slot]!;
        var drives = quick.Drives[route.TypeNumber];
        var detours = route.DetoursIn(drives.Table, position, customer, costs);
        var arriving = detours.Arriving * (float)drives.Scale;
        var onward = new Vector<float>(LeastStay(route, customer)) + detours.Leaving * (float)drives.Scale;
        var ready = new Vector<float>(summary.Ready, position);
        var warp = -new Vector<float>(summary.WarpOfLeg, position);
        if (work.HasReleases)
        {
            var release = new Vector<float>(quick.Quick(releases[customer]));
            var latestTripStart = new Vector<float>(summary.LatestTripStart, position);
            var tripStart = Vector.MinNative(release, latestTripStart);
            ready = Vector.MaxNative(ready, tripStart + new Vector<float>(summary.BusyOnTrip, position));
            warp += Beyond(release, latestTripStart);
        }

        var windows = quick.Windows[customer];
        var due = new Vector<float>(windows[^1].Due);
        var arrival = ready + arriving;
        var nextArrival = Vector.MinNative(StartOfWork(windows, arrival), due) + onward;
        var latestNext = new Vector<float>(summary.LatestNext, position);
        warp += Beyond(arrival, due) + Beyond(nextArrival, latestNext);
        if (!quick.DurationMatters)
            return penalty.PricesOfRises(route, warp);

        var duration = summary.DurationsWith(position, arriving, onward, due, nextArrival, quick);
        var price = penalty.PricesOfRises(route, warp + Beyond(duration, new(summary.MaxLength)));
        return isCharged ? price + AddedCost(route.Type.Shift!, summary.Duration, duration) : price;
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Beyond(Vector<float> time, Vector<float> limit) =>
        Vector.MaxNative(time - limit, Vector<float>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> StartOfWork(SearchHours.QuickWindow[] windows, Vector<float> arrival)
    {
        var opens = new Vector<float>(windows[0].Opens);
        for (var window = 1; window < windows.Length; window++)
        {
            var hasMissed = Vector.GreaterThan(arrival, new Vector<float>(windows[window - 1].Due));
            opens = Vector.ConditionalSelect(hasMissed, new Vector<float>(windows[window].Opens), opens);
        }

        return Vector.MaxNative(arrival, opens);
    }

    /// <summary>What <see cref="WorkShift.CostOf"/> rises by.</summary>
    public static Vector<float> AddedCost(WorkShift shift, float before, Vector<float> after)
    {
        var longer = Beyond(after, new(before));
        var rate = new Vector<float>((float)(shift.TimeCost + 2 * shift.BalanceCost * before));
        var overtime = Beyond(after, new(Math.Max(before, (float)shift.Length)));
        return longer * (rate + longer * (float)shift.BalanceCost) + overtime * (float)shift.OvertimeCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LeastStay(WorkingRoute route, int customer) => quick.LeastStays[route.TypeNumber][customer];
}
