using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Service must start within each site's window when every trip takes its mean time. The excess is the time warp of
/// Nagata, Bräysy and Dullaert: a vehicle that comes late is set back to the deadline, and pays for the difference.
/// A summary of each prefix and suffix of a route then prices an insertion in constant time.
/// </summary>
/// <param name="times">The exact times, on which routes are judged.</param>
/// <param name="quick">The same in single precision, on which places are priced.</param>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="penalty">Is told of time warp.</param>
internal readonly struct TimeWindowRule(Timetable times, SearchTimes quick, int vehicles, Penalty penalty) : IRule
{
    private readonly Summaries?[] summaries = new Summaries?[WorkingRoute.SlotsPerVehicle * vehicles];

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var summary = summaries[route.Slot];
        if (summary is null || summary.Ready.Length < route.PaddedLength)
            summaries[route.Slot] = summary = new(route.PaddedLength);
        var warp = SummarisePrefixes(route.Sites, summary);
        if (route.Count == 0)
            warp = 0;
        SummariseSuffixes(route.Sites, summary, warp);
        penalty.Report(route, warp);
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        var summary = summaries[route.Slot]!;
        var drives = quick.Drives?.Around(route, position, customer) ?? costs;
        var window = quick.Windows[customer];
        var due = new Vector<float>(window.Due);
        var arrival = new Vector<float>(summary.Ready, position) + drives.Arriving;
        var start = Vector.ClampNative(arrival, new Vector<float>(window.Earliest), due);
        var nextArrival = start + new Vector<float>(window.Service) + drives.Leaving;
        var addedWarp =
            Vector.MaxNative(arrival - due, Vector<float>.Zero)
            + Vector.MaxNative(nextArrival - new Vector<float>(summary.LatestNext, position), Vector<float>.Zero)
            - new Vector<float>(summary.WarpOfLeg, position);
        return penalty.PricesOfRises(route, addedWarp);
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    /// <summary>Returns the warp of the whole route.</summary>
    private double SummarisePrefixes(ReadOnlySpan<int> sites, Summaries summary)
    {
        var windows = quick.ExactWindows;
        var trips = summary.Trips.AsSpan(0, sites.Length - 1);
        var ready = summary.Ready.AsSpan(0, trips.Length);
        var warps = summary.WarpOfLeg.AsSpan(0, trips.Length);
        var origin = quick.Origin;
        var here = sites[0];
        var start = windows[here].Earliest;
        var warp = 0.0;
        for (var leg = 0; leg < trips.Length; leg++)
        {
            var next = sites[leg + 1];
            var trip = times.Mean(here, next);
            trips[leg] = (float)trip;
            ready[leg] = (float)(start + windows[here].Service - origin);
            warps[leg] = (float)warp;
            var arrival = double.MaxNative(start + trip, windows[next].Earliest);
            start = double.MinNative(arrival, windows[next].Due);
            warp += arrival - start;
            here = next;
        }

        return warp;
    }

    private void SummariseSuffixes(ReadOnlySpan<int> sites, Summaries summary, double routeWarp)
    {
        var windows = quick.Windows;
        var trips = summary.Trips.AsSpan(0, sites.Length - 1);
        var latestNext = summary.LatestNext.AsSpan(0, trips.Length);
        var warps = summary.WarpOfLeg.AsSpan(0, trips.Length);
        var latest = windows[sites[^1]].Due;
        var warpOutsideSuffix = (float)routeWarp;
        for (var leg = trips.Length - 1; leg >= 0; leg--)
        {
            latestNext[leg] = latest;
            warps[leg] = warpOutsideSuffix - warps[leg];
            var window = windows[sites[leg]];
            var needed = float.MinNative(latest - trips[leg], window.Due);
            latest = float.MaxNative(needed, window.Earliest);
            warpOutsideSuffix -= latest - needed;
        }
    }

    /// <summary>A value for each leg of a route.</summary>
    private sealed class Summaries(int length)
    {
        /// <summary>The leg's time, with the service before it.</summary>
        public float[] Trips { get; } = new float[length];

        /// <summary>The soonest that the vehicle can set off on the leg.</summary>
        public float[] Ready { get; } = new float[length];

        /// <summary>The latest arrival at the leg's end that adds no warp after it.</summary>
        public float[] LatestNext { get; } = new float[length];

        /// <summary>The part of the route's warp that neither the prefix nor the suffix has by itself.</summary>
        public float[] WarpOfLeg { get; } = new float[length];
    }
}
