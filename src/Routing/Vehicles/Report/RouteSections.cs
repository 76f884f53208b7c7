using Routing.Cvrp;
using Routing.Pages;
using Routing.Vehicles.Simulation;

namespace Routing.Vehicles.Report;

/// <summary>The parts of a report that show delivery routes.</summary>
internal static class RouteSections
{
    private const double Width = 200;
    private const double Height = 54;

    /// <summary>The bins span twice the capacity.</summary>
    private const int BinsToCapacity = RouteOutcome.LoadBins / 2;

    /// <summary>A chart always reaches a quarter past the capacity.</summary>
    private const int FewestBins = RouteOutcome.LoadBins * 5 / 8;

    public static IEnumerable<Html> Of(
        CvrpProblem problem,
        IReadOnlyList<ScoredRoute> routes,
        RouteEvaluation? evaluation
    )
    {
        if (routes.Count == 0)
            yield break;
        var map = RouteMap.Draw(problem, [.. routes.Select(route => route.Stops)]);
        if (map is not null)
            yield return ReportPage.Section("map", "Routes", map.Value, wide: evaluation is null);
        if (evaluation is not null)
        {
            var capacity = Figures.Amount(problem.Fleet.Capacity);
            var loads = Loads(evaluation.Routes, evaluation.Days, capacity, "the vehicle had to refill");
            yield return ReportPage.Section("loads", "Each vehicle's load", loads, wide: map is null);
        }

        yield return ReportPage.Section("stops", "Stops", ReportPage.Tabulate(RouteTable.Of(problem, routes)));
    }

    /// <summary>A histogram of each route's load.</summary>
    /// <param name="routes">How they fared.</param>
    /// <param name="days">The number of days driven.</param>
    /// <param name="capacity">What stands under the line of a full vehicle.</param>
    /// <param name="failure">What happened past that line.</param>
    public static Html Loads(IReadOnlyList<RouteOutcome> routes, long days, string capacity, string failure)
    {
        var usedBins = routes.Max(route => 1 + Array.FindLastIndex(route.Loads, share => share > 0));
        var bins = Math.Max(FewestBins, usedBins);
        var charts = routes.Select((route, index) => Histogram(index, route, bins, capacity));
        var caption =
            $"How often each load came up in the {Names.Count(days, "day")} driven. "
            + $"Right of the line, {failure}.";
        return Html.Of(
            $"""
            <div class="loads" tabindex="0">{charts}</div>
            <p class="caption">{caption}</p>
            """
        );
    }

    private static Html Histogram(int index, RouteOutcome route, int bins, string capacity)
    {
        var step = Width / bins;
        var tallest = route.Loads.Max();
        Html Bar(int bin)
        {
            var height = Math.Max(1, (Height - 2) * route.Loads[bin] / tallest);
            return Html.Of($"M{bin * step} {Height}v-{height}h{0.85 * step}V{Height}z");
        }

        Html Bars(int from, int to) =>
            Html.Concat(Enumerable.Range(from, to - from).Where(bin => route.Loads[bin] > 0).Select(Bar));

        var within = Bars(0, BinsToCapacity);
        var over = Bars(BinsToCapacity, bins);
        var limit = BinsToCapacity * step;
        var chance = Figures.Percent(route.OverloadChance.Mean);
        var axis = Html.Of(
            $"""<text x="0" y="{Height + 14}">0</text>"""
                + $"""<text x="{limit}" y="{Height + 14}" text-anchor="middle">{capacity}</text>"""
        );
        return Html.Of(
            $"""
            <figure><figcaption><b>Route {index + 1}</b> over on {chance} of days</figcaption>
            <svg viewBox="0 0 {Width} {Height + 16}" role="img" aria-label="The load of route {index + 1}">
            <path fill="{RouteMap.Colour(index)}" d="{within}"/><path class="over" d="{over}"/>
            <path class="grid" d="M0 {Height}H{Width}"/><path class="limit" d="M{limit} 0V{Height + 3}"/>
            {axis}</svg></figure>
            """
        );
    }
}
