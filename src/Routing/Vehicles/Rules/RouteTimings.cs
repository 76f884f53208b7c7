using System.Runtime.InteropServices;
using Routing.Vehicles.Lateness;

namespace Routing.Vehicles.Rules;

/// <summary>
/// What is known of the start of service at each site of each route, so that a change is timed only from where it
/// begins. Each thread needs its own.
/// </summary>
internal sealed class RouteTimings(Punctuality punctuality, int vehicles)
{
    private readonly TimedPath?[] paths = new TimedPath?[WorkingRoute.SlotsPerVehicle * vehicles];
    private readonly Timing scratch = punctuality.NewTiming();

    /// <summary>Times a route that has changed, and returns its risk.</summary>
    public double Update(WorkingRoute route)
    {
        var path = paths[route.Slot] ??= new();
        var sites = route.Sites;
        var unchanged = sites.CommonPrefixLength(CollectionsMarshal.AsSpan(path.Sites));
        path.Sites.Clear();
        path.Sites.AddRange(sites);
        CollectionsMarshal.SetCount(path.RiskThrough, sites.Length);
        while (path.Timings.Count < sites.Length)
            path.Timings.Add(punctuality.NewTiming());
        if (unchanged == 0)
            punctuality.Depart(path.Timings[0], depot: sites[0]);
        for (var i = Math.Max(1, unchanged); i < sites.Length; i++)
        {
            var risk = path.RiskThrough[i - 1];
            if (double.IsFinite(risk))
                risk += punctuality.Visit(path.Timings[i - 1], sites[i], path.Timings[i]);
            path.RiskThrough[i] = risk;
        }

        return RiskOf(route);
    }

    /// <summary>The sum of the routes' risks.</summary>
    public double Sum(ReadOnlySpan<WorkingRoute> routes)
    {
        var sum = 0.0;
        foreach (var route in routes)
            sum += RiskOf(route);
        return sum;
    }

    /// <summary>
    /// The risk of the plan. It is less than the sum where late days count once however many routes are late.
    /// </summary>
    public double Total(ReadOnlySpan<WorkingRoute> routes) =>
        punctuality.Total(
            routes
                .ToArray()
                .Where(route => route.Count > 0)
                .Select(route => (paths[route.Slot]!.Timings[route.Count + 1], RiskOf(route)))
        );

    /// <summary>
    /// About what a customer after this position would add to the risk; infinite from the cutoff up.
    /// Once a wait absorbs the detour, the rest is as before.
    /// </summary>
    public double AddedRisk(WorkingRoute route, int position, int customer, double cutoff)
    {
        var path = paths[route.Slot]!;
        var riskBefore = path.RiskThrough[position];
        var riskAfter = RiskOf(route) - riskBefore;
        var allowed = riskAfter + cutoff;
        var risk = punctuality.Visit(path.Timings[position], customer, scratch, allowed);
        for (var next = position + 1; next < path.Sites.Count && risk < allowed; next++)
        {
            risk += punctuality.Visit(scratch, path.Sites[next], scratch, allowed - risk);
            if (route.Count > 0 && risk < allowed && punctuality.IsNoLater(scratch, path.Timings[next]))
                return risk - (path.RiskThrough[next] - riskBefore);
        }

        return risk < allowed ? risk - riskAfter : double.PositiveInfinity;
    }

    private double RiskOf(WorkingRoute route) => route.Count == 0 ? 0 : paths[route.Slot]!.RiskThrough[^1];

    private sealed class TimedPath
    {
        public List<int> Sites { get; } = [];

        public List<Timing> Timings { get; } = [];

        /// <summary>The risk of the sites up to each one.</summary>
        public List<double> RiskThrough { get; } = [];
    }
}
