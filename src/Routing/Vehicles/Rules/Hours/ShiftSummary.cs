using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// For each leg of one route, what the sites before it and those after it need of the clock, in single precision.
/// Joining the two with a customer between them prices an insertion in constant time, after Vidal, Crainic, Gendreau
/// and Prins. Breaks count only towards the duration.
/// </summary>
internal sealed class ShiftSummary(int length)
{
    /// <summary>The soonest that the vehicle can set off on the leg.</summary>
    public float[] Ready { get; } = new float[length];

    /// <summary>The latest arrival at the leg's end that adds no warp after it.</summary>
    public float[] LatestNext { get; } = new float[length];

    /// <summary>The part of the route's warp that neither the prefix nor the suffix has by itself.</summary>
    public float[] WarpOfLeg { get; } = new float[length];

    /// <summary>The time that the prefix takes without waiting.</summary>
    public float[] BusyBefore { get; } = new float[length];

    /// <summary>The latest start of the route that the prefix allows.</summary>
    public float[] LatestStart { get; } = new float[length];

    /// <summary>The time that the suffix takes without waiting.</summary>
    public float[] BusyAfter { get; } = new float[length];

    /// <summary>The soonest end of the route that the windows of the suffix allow.</summary>
    public float[] EarliestEnd { get; } = new float[length];

    /// <summary>The time that the leg's trip has taken so far, without waiting.</summary>
    public float[] BusyOnTrip { get; } = new float[length];

    /// <summary>The latest start of that trip that its sites so far allow.</summary>
    public float[] LatestTripStart { get; } = new float[length];

    /// <summary>The time of the leg, and then of the stay at its end.</summary>
    public float[] Drives { get; } = new float[length];

    /// <inheritdoc cref="Drives"/>
    public float[] Stays { get; } = new float[length];

    /// <summary>The true duration of the route, and the greatest allowed.</summary>
    public float Duration { get; set; }

    /// <inheritdoc cref="Duration"/>
    public float MaxLength { get; set; }

    /// <summary>The time that all breaks take.</summary>
    public float Rest { get; private set; }

    /// <summary>The customers' setups and services.</summary>
    public double Service { get; private set; }

    /// <summary>
    /// Returns the route's timetable if it uses the first open window everywhere, and takes no break. Any
    /// <c>drives</c> stand in for the times of its legs.
    /// </summary>
    public PartialSchedule SummarisePrefixes(
        WorkingRoute route,
        VehicleModel model,
        RouteWork work,
        SearchHours quick,
        double[]? drives
    )
    {
        var shift = route.Type.Shift!;
        var travel = route.Type.Travel!;
        var windows = model.Hours!.Windows;
        var sites = route.Sites;
        var schedule = PartialSchedule.StartingAt(work.EarliestStart(route), shift.Start.Due);
        var busyBeforeTrip = 0.0;
        var latestTripStart = shift.Start.Due;
        var service = 0.0;
        schedule.Spend(shift.Services[sites[0]]);
        for (var leg = 0; leg <= route.Count; leg++)
        {
            Ready[leg] = quick.Quick(schedule.Ready);
            WarpOfLeg[leg] = (float)schedule.Warp;
            if (quick.DurationMatters)
            {
                BusyBefore[leg] = (float)schedule.Busy;
                LatestStart[leg] = quick.QuickDeadline(schedule.LatestStart);
            }

            if (work.HasReleases)
            {
                BusyOnTrip[leg] = (float)(schedule.Busy - busyBeforeTrip);
                LatestTripStart[leg] = quick.QuickDeadline(latestTripStart);
            }

            var site = sites[leg + 1];
            var drive = drives?[leg] ?? work.Drive(travel, sites[leg], site);
            Drives[leg] = (float)drive;
            schedule.Spend(drive);
            if (leg == route.Count)
                break;

            var openings = windows[site];
            var window = openings[RouteWork.NextWindow(openings, schedule.Ready)];
            var stay = work.Stay(shift, sites[leg], site);
            if (model.IsCustomer(site))
            {
                service += stay;
                if (work.HasReleases)
                    latestTripStart = double.MinNative(
                        latestTripStart,
                        openings[^1].Due - schedule.Busy + busyBeforeTrip
                    );
            }
            else
            {
                window = window with { Opens = Math.Max(window.Opens, work.Release(sites, leg + 1)) };
                busyBeforeTrip = schedule.Busy;
                latestTripStart = window.Due;
            }

            schedule.Enter(window);
            schedule.Spend(stay);
            Stays[leg] = (float)stay;
        }

        schedule.Enter(shift.End);
        Service = service;
        return schedule;
    }

    /// <summary>The route's duration with a customer at each of a vector of places.</summary>
    /// <param name="position">The first place.</param>
    /// <param name="arriving">The leg to the customer.</param>
    /// <param name="onward">The stay there, and the leg from there.</param>
    /// <param name="due">The customer's last deadline.</param>
    /// <param name="nextArrival">The soonest arrival at the next site.</param>
    /// <param name="quick">The problem's hours.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> DurationsWith(
        int position,
        Vector<float> arriving,
        Vector<float> onward,
        Vector<float> due,
        Vector<float> nextArrival,
        SearchHours quick
    )
    {
        var busyToCustomer = new Vector<float>(BusyBefore, position) + arriving;
        var busyAfter = new Vector<float>(BusyAfter, position);
        var duration = busyToCustomer + onward + busyAfter + new Vector<float>(Rest);

        // With a choice of windows, the summaries' first open ones may wait longer than they need to.
        if (quick.HasSeveralWindows)
            return duration;
        var latestNext = new Vector<float>(LatestNext, position);
        var latestStart = Vector.MinNative(
            new Vector<float>(LatestStart, position),
            Vector.MinNative(due, latestNext - onward) - busyToCustomer
        );
        var end = Vector.MaxNative(
            Vector.MinNative(nextArrival, latestNext) + busyAfter,
            new Vector<float>(EarliestEnd, position)
        );
        return Vector.MaxNative(duration, end - latestStart);
    }

    public void SummariseSuffixes(WorkingRoute route, RouteWork work, SearchHours quick, double routeWarp)
    {
        var shift = route.Type.Shift!;
        var sites = route.Sites;
        var (earliestEnd, latest) = quick.Quick(shift.End);
        var warpOutsideSuffix = (float)routeWarp;
        var busy = 0f;
        for (var leg = route.Count; leg >= 0; leg--)
        {
            LatestNext[leg] = latest;
            WarpOfLeg[leg] = warpOutsideSuffix - WarpOfLeg[leg];
            BusyAfter[leg] = busy;
            EarliestEnd[leg] = earliestEnd;
            if (leg == 0)
                break;

            var onward = Stays[leg - 1] + Drives[leg];
            var windows = quick.Windows[sites[leg]];
            var window = windows.Length - 1;
            while (window > 0 && windows[window].Opens > latest - onward)
                window--;
            var opens = float.MaxNative(windows[window].Opens, quick.Quick(work.Release(sites, leg)));
            var needed = float.MinNative(latest - onward, windows[window].Due);
            latest = float.MaxNative(needed, opens);
            warpOutsideSuffix -= latest > needed ? latest - needed : 0;
            busy += onward;
            earliestEnd = float.MaxNative(earliestEnd, opens + busy);
        }

        Rest = 0;
        foreach (var rest in shift.Breaks)
            Rest += (float)rest.Duration;
    }
}
