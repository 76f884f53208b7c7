using Routing.Cvrp;
using Routing.Pages;
using Routing.Vehicles.Simulation;

namespace Routing.Vehicles.Report;

/// <summary>The parts of a report that show delivery routes.</summary>
internal static class RouteSections
{
    public static IEnumerable<Html> Of(Pages.Report report)
    {
        var problem = (CvrpProblem)report.Problem;
        var routes = ((CvrpResult)report.Result).Routes;
        if (routes.Count == 0)
            yield break;
        var map = RouteMap.Draw(problem, [.. routes.Select(route => route.Stops)]);
        if (map is not null)
            yield return ReportPage.Section("map", "Routes", map.Value, wide: report.Evaluation is null);
        if (report.Evaluation is RouteEvaluation evaluation)
        {
            var bins = Math.Max(
                RestockingSimulator.LoadBins * 5 / 8,
                evaluation.Routes.Max(route => 1 + Array.FindLastIndex(route.Loads, share => share > 0))
            );
            yield return ReportPage.Section(
                "loads",
                "Each vehicle's load",
                Html.Of(
                    $"""
                    <div class="loads" tabindex="0">{evaluation.Routes.Select(
                        (route, i) => Loads(i, route, bins, problem.Fleet.Capacity)
                    )}</div>
                    <p class="caption">How often each load came up in the {Names.Count(
                        evaluation.Days,
                        "day"
                    )} driven. Right of the line, the vehicle had to refill.</p>
                    """
                ),
                wide: map is null
            );
        }

        yield return ReportPage.Section("stops", "Stops", ReportPage.Tabulate(RouteTable.Of(problem, routes)));
    }

    private static Html Loads(int index, RouteOutcome route, int bins, double capacity)
    {
        const double Width = 200;
        const double Height = 54;
        var step = Width / bins;
        var tallest = route.Loads.Max();
        var full = RestockingSimulator.LoadBins / 2;
        Html Bars(int from, int to) =>
            Html.Of(
                $"{Enumerable.Range(from, to - from).Where(bin => route.Loads[bin] > 0).Select(bin =>
            Html.Of($"M{bin * step} {Height}v-{Math.Max(1, (Height - 2) * route.Loads[bin] / tallest)}h{0.85 * step}V{Height}z"))}"
            );
        return Html.Of(
            $"""
            <figure><figcaption><b>Route {index + 1}</b> over on {Figures.Percent(route.OverloadChance.Mean)} of days</figcaption>
            <svg viewBox="0 0 {Width} {Height + 16}" role="img" aria-label="The load of route {index + 1}">
            <path fill="{RouteMap.Colour(index)}" d="{Bars(0, full)}"/><path class="over" d="{Bars(full, bins)}"/>
            <path class="grid" d="M0 {Height}H{Width}"/><path class="limit" d="M{full * step} 0V{Height + 3}"/>
            <text x="0" y="{Height + 14}">0</text><text x="{full * step}" y="{Height + 14}" text-anchor="middle">{Figures.Amount(
                capacity
            )}</text></svg></figure>
            """
        );
    }
}
