using Routing.Pages;
using Routing.Simulation;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Vehicles.Report;

/// <summary>The parts of a report that show routes with time windows.</summary>
internal static class ArrivalSections
{
    private const double Width = 460;
    private const double Left = 104;
    private const double Right = 410;
    private const double RowHeight = 18;
    private const double OftenLate = 0.05;
    private const double MinutesBeforeFirst = 30;

    private const int LongestLabel = 15;

    public static IEnumerable<Html> Of(VrptwProblem problem, VrptwResult result, ArrivalEvaluation? evaluation)
    {
        if (result.Routes.Count == 0)
            yield break;
        var simulated = evaluation?.Visits;
        var visits = simulated ?? [.. AsPlanned(result)];
        var windows = problem.Sites.Zip(problem.Windows).ToDictionary(site => site.First.Id, site => site.Second);
        yield return Arrivals(visits, visit => [windows[visit.Site]], areSimulated: simulated is not null);
        if (RouteMap.Draw(problem.Deliveries, result.Plan!.Routes) is { } map)
            yield return ReportPage.Section("map", "Routes", map, wide: false);
        yield return ReportPage.Section(
            "visits",
            "Stops",
            ReportPage.Tabulate(ArrivalTables.Visits(problem, result)),
            wide: false
        );
    }

    /// <summary>A chart for each route, of its arrivals against the windows of their sites.</summary>
    public static Html Arrivals(
        IReadOnlyList<ArrivalOutcome> visits,
        Func<ArrivalOutcome, TimeWindow[]> windowsOf,
        bool areSimulated,
        bool clock = false
    )
    {
        // A depot's deadline may lie far beyond the day's work.
        var windows = visits.SelectMany(windowsOf).ToList();
        var latest = Math.Max(visits.Max(visit => visit.Arrival.High), windows.Max(window => window.Earliest ?? 0));
        var end = Math.Max(1e-9, windows.Max(window => Math.Clamp(window.Deadline ?? 0, latest, 1.25 * latest)));

        // By the clock, the night before the first arrival would take up much of the chart.
        var start = clock ? visits.Min(visit => visit.Arrival.Low) - MinutesBeforeFirst : 0;
        var axis = new TimeAxis(Math.Max(0, start), end, clock);
        var charts = visits
            .GroupBy(visit => visit.Route)
            .Select(route => Chart(route.Key, [.. route], windowsOf, axis, areSimulated));
        var caption = areSimulated
            ? "The pale bar is the window. "
                + "The line spans the arrivals of nine days in ten, and the dot is their median. "
                + "It is red where more than one day in twenty was late. On the right is the share of days late."
            : "Each dot is the planned start of service, and the pale bar the window.";
        return ReportPage.Section(
            "arrivals",
            "Arrivals against windows",
            Html.Of($"""<div class="arrivals">{charts}</div><p class="caption">{caption}</p>""")
        );
    }

    private static IEnumerable<ArrivalOutcome> AsPlanned(VrptwResult result)
    {
        foreach (var (index, route) in result.Routes.Index())
        {
            foreach (var visit in route.Visits)
            {
                var arrival = new Spread(visit.Start, visit.Start, visit.Start);
                yield return new ArrivalOutcome(index + 1, visit.Site, arrival, Interval.Exact(visit.LateChance ?? 0));
            }
        }
    }

    private static Html Chart(
        int route,
        ArrivalOutcome[] visits,
        Func<ArrivalOutcome, TimeWindow[]> windowsOf,
        TimeAxis axis,
        bool showsChance
    )
    {
        var (start, end, clock) = axis;
        string Time(double time) => Figures.Time(time, clock);
        double X(double time) => double.Lerp(Left, Right, Math.Clamp((time - start) / (end - start), 0, 1));
        Html Bar(TimeWindow window, double y)
        {
            var opens = X(window.Earliest ?? 0);
            var width = Math.Max(1, X(window.Deadline ?? end) - opens);
            return Html.Of($"""<rect class="window" x="{opens}" y="{y - 6}" width="{width}" height="12"/>""");
        }

        Html Row(ArrivalOutcome visit, int row)
        {
            var y = RowHeight * (row + 0.5);
            var bars = windowsOf(visit).Select(window => Bar(window, y));
            var (low, median, high) = visit.Arrival;
            var style = visit.LateChance.Mean > OftenLate ? "spread late" : "spread";
            var name = Figures.Label(visit.Site, LongestLabel);
            var chance = showsChance ? Figures.Percent(visit.LateChance.Mean) : "";
            var dot = Html.Of($"""<circle class="median" cx="{X(median)}" cy="{y}" r="2.5"/>""");
            return Html.Of(
                $"""
                <g><title>{visit.Site}: arrives from {Time(low)} to {Time(high)}</title>
                <text x="{Left - 6}" y="{y + 4}" text-anchor="end">{name}</text>
                {bars}
                <path class="{style}" d="M{X(low)} {y}H{X(high)}"/>{dot}
                <text x="{Width}" y="{y + 4}" text-anchor="end">{chance}</text></g>
                """
            );
        }

        var bottom = RowHeight * visits.Length;
        var height = bottom + RowHeight;
        var rows = visits.Select(Row);
        return Html.Of(
            $"""
            <figure><figcaption><b>Route {route}</b></figcaption>
            <svg viewBox="0 0 {Width} {height}" role="img" aria-label="The arrivals of route {route}">{rows}
            <path class="grid" d="M{Left} {bottom}H{Right}"/><text x="{Left}" y="{bottom + 13}">{Time(start)}</text>
            <text x="{Right}" y="{bottom + 13}" text-anchor="end">{Time(end)}</text></svg></figure>
            """
        );
    }

    private sealed record TimeAxis(double Start, double End, bool Clock);
}
