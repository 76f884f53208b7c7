using Routing.Pages;
using Routing.Vehicles.Simulation;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Report;

/// <summary>The parts of a report that show how a fleet's routes fared in a simulation.</summary>
internal static class FleetEvidenceSections
{
    public static IEnumerable<Html> Of(VrpProblem problem, FleetEvaluation? evaluation)
    {
        if (evaluation is null || FleetFindings.ByRoute(evaluation) is not { } routes)
            yield break;
        yield return ReportPage.Section("risks", "Each route on the days driven", ReportPage.Tabulate(routes));
        if (evaluation.Routes[0].Loads is not null)
            yield return ReportPage.Section("loads", "Each vehicle's fullest load", Loads(evaluation));
        if (evaluation.Visits.Count > 0)
        {
            var windows = WindowsById(problem);
            yield return ArrivalSections.Arrivals(evaluation.Visits, site => windows[site], areSimulated: true);
        }
    }

    private static Html Loads(FleetEvaluation evaluation) =>
        RouteSections.Loads(
            [
                .. evaluation.Routes.Select(route => new RouteOutcome(
                    route.Failures!,
                    route.OverloadChance!,
                    route.Loads!
                )),
            ],
            evaluation.Days,
            capacity: "full",
            failure: "something did not fit"
        );

    /// <summary>A site without a window is always open.</summary>
    private static Dictionary<string, TimeWindow[]> WindowsById(VrpProblem problem)
    {
        static TimeWindow Of(Window? window) => new(window?.Earliest, window?.Deadline);
        var windows = problem.Depots.ToDictionary(depot => depot.Site.Id, depot => new[] { Of(depot.Window) });
        foreach (var order in problem.Orders)
            windows[order.Site.Id] = [.. order.Windows.DefaultIfEmpty().Select(Of)];
        return windows;
    }
}
