using System.Runtime.InteropServices;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;

namespace Routing.Vrptw.Search;

/// <summary>
/// A route under search. It keeps the timing after each stop, so that a change is timed only from where it starts,
/// and its schedule on mean times, which rules out most places for a customer by two comparisons.
/// </summary>
internal sealed class ScheduledRoute(VrptwInstance instance, Punctuality punctuality)
{
    private readonly List<int> stops = [];
    private readonly List<Timing> timings = [];
    private readonly Timetable times = instance.Times;
    private double[] riskThrough = [];
    private double[] soonest = [];
    private double[] latest = [];
    private int timed;

    public ReadOnlySpan<int> Stops => CollectionsMarshal.AsSpan(stops);

    public double Cost { get; private set; }

    public double Risk => stops.Count == 0 ? 0 : riskThrough[stops.Count + 1];

    public Timing End => timings[stops.Count + 1];

    /// <summary>The last stop up to the first site that breaks the goal.</summary>
    public int FirstBroken => Math.Min(Array.IndexOf(riskThrough, double.PositiveInfinity), stops.Count) - 1;

    /// <summary>The depot is at position 0, and again after the last stop.</summary>
    public int SiteAt(int position) => position == 0 || position > stops.Count ? 0 : stops[position - 1];

    /// <summary>Puts <paramref name="added"/> in the place of some stops. <see cref="Settle"/> must follow.</summary>
    public void Splice(int index, int removed, ReadOnlySpan<int> added)
    {
        timed = Math.Min(timed, index + 1 + Stops.Slice(index, removed).CommonPrefixLength(added));
        stops.RemoveRange(index, removed);
        stops.InsertRange(index, added);
    }

    public void Settle()
    {
        var last = stops.Count + 1;
        if (soonest.Length <= last)
        {
            Array.Resize(ref riskThrough, 2 * last);
            Array.Resize(ref soonest, 2 * last);
            Array.Resize(ref latest, 2 * last);
        }

        while (timings.Count <= last)
            timings.Add(punctuality.NewTiming());
        if (timed == 0)
            punctuality.Depart(timings[timed++]);
        for (soonest[0] = times.Earliest[0]; timed <= last; timed++)
        {
            var site = SiteAt(timed);
            var before = riskThrough[timed - 1];
            soonest[timed] = Math.Max(soonest[timed - 1] + times.Mean(SiteAt(timed - 1), site), times.Earliest[site]);
            riskThrough[timed] = double.IsFinite(before)
                ? before + punctuality.Visit(timings[timed - 1], site, timings[timed])
                : before;
        }

        latest[last] = times.Due(0);
        Cost = 0;
        for (var position = last - 1; position >= 0; position--)
        {
            var site = SiteAt(position);
            var next = SiteAt(position + 1);
            latest[position] = Math.Min(times.Due(site), latest[position + 1] - times.Mean(site, next));
            Cost += instance.Cost(site, next);
        }
    }

    /// <summary>By how much, on mean times, a customer after this position would be late or make a later stop so.</summary>
    public double Overrun(int position, int customer)
    {
        var start = Math.Max(soonest[position] + times.Mean(SiteAt(position), customer), times.Earliest[customer]);
        return Math.Max(
            start - times.Due(customer),
            start + times.Mean(customer, SiteAt(position + 1)) - latest[position + 1]
        );
    }

    /// <summary>
    /// About what a customer after this position would add to the risk. Once a wait absorbs the detour, the rest is as before.
    /// </summary>
    public double AddedRisk(int position, int customer, Timing scratch, double cutoff)
    {
        var allowed = Risk - riskThrough[position] + cutoff;
        var risk = punctuality.Visit(timings[position], customer, scratch, allowed);
        for (var next = position + 1; next <= stops.Count + 1 && risk < allowed; next++)
        {
            risk += punctuality.Visit(scratch, SiteAt(next), scratch, allowed - risk);
            if (stops.Count > 0 && risk < allowed && punctuality.IsNoLater(scratch, timings[next]))
                return risk - (riskThrough[next] - riskThrough[position]);
        }

        return risk < allowed ? risk - (Risk - riskThrough[position]) : double.PositiveInfinity;
    }
}
