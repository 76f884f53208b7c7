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
            yield return Arrivals(problem, evaluation);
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

    /// <summary>A site without a window is always open, and a depot closes for a vehicle when its shift ends.</summary>
    private static Html Arrivals(VrpProblem problem, FleetEvaluation evaluation)
    {
        var orders = problem.Orders.ToDictionary(order => order.Site.Id, order => order.Windows);
        var depots = problem.Depots.ToDictionary(depot => depot.Site.Id, depot => depot.Window);
        var shiftEnds = problem.Vehicles.ToDictionary(vehicle => vehicle.Id, vehicle => vehicle.Shift.End);
        TimeWindow[] WindowsOf(ArrivalOutcome visit)
        {
            if (orders.TryGetValue(visit.Site, out var windows))
                return
                [
                    .. windows.DefaultIfEmpty().Select(window => new TimeWindow(window?.Earliest, window?.Deadline)),
                ];
            var hours = depots[visit.Site];
            double?[] ends = [hours?.Deadline, shiftEnds[evaluation.Routes[visit.Route - 1].Vehicle]];
            return [new(hours?.Earliest, ends.Min())];
        }

        return ArrivalSections.Arrivals(evaluation.Visits, WindowsOf, areSimulated: true, problem.Clock);
    }
}
