using Routing.Pages;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>The parts of a report that show a fleet's plan.</summary>
internal static class FleetSections
{
    /// <summary>The orders left out come first, since somebody must act on them.</summary>
    public static IEnumerable<Html> Of(VrpProblem problem, VrpResult result, IEnumerable<Html> evidence)
    {
        if (result.Unserved.Count > 0)
            yield return ReportPage.Section(
                "left-out",
                "Orders left out",
                ReportPage.Tabulate(FleetTables.LeftOut(result))
            );
        if (result.Routes.Count == 0)
            yield break;
        if (result.Plan is { } plan && Map(problem, plan, result.Unserved) is { } map)
        {
            var rings = result.Unserved.Count > 0 ? " A red ring is an order left out." : "";
            var picture = Html.Of($"""{map}<p class="caption">A square is a depot.{rings}</p>""");
            yield return ReportPage.Section("map", "Routes", picture);
        }

        yield return ReportPage.Section(
            "vehicles",
            "Vehicles",
            ReportPage.Tabulate(FleetTables.Routes(problem, result))
        );
        foreach (var section in evidence)
            yield return section;
    }

    /// <summary>Null when the sites have no coordinates.</summary>
    public static Html? Map(VrpProblem problem, VrpPlan plan, IEnumerable<UnservedOrder> unserved)
    {
        var places = new FleetPlaces(problem);
        var known = places.Sites.Numbers();
        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        MapRoute Drawn(PlannedRoute route)
        {
            var vehicle = vehicles[route.Vehicle];
            var home = vehicle.Start ?? problem.Depots[0].Site.Id;
            string[] stops = [.. route.Stops.Where(known.ContainsKey)];
            return new(vehicle.OpenStart ? null : home, stops, vehicle.OpenEnd ? null : vehicle.End ?? home);
        }

        return RouteMap.Draw(
            places,
            [.. plan.Routes.Select(Drawn)],
            problem.Depots.Count,
            unserved.Select(order => order.Site)
        );
    }
}
