using Routing.Json;
using Routing.Tables;
using Routing.Vehicles.Report;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>A fleet's plan for spreadsheets and maps. Both also list the orders that it leaves out.</summary>
internal static class FleetExport
{
    /// <summary>What writes a result in the format that a file extension names; null if it names none.</summary>
    public static Func<VrpResult, string>? For(VrpProblem problem, string extension)
    {
        var sites = new FleetPlaces(problem).Sites;
        if (extension == ".geojson")
            GeoJson.RequireCoordinates(sites);
        return extension switch
        {
            ".csv" => result => CsvOutput.Write(Rows(problem, result)),
            ".geojson" => result => Map(problem, result),
            ".sol" => FleetSolFile.Writer(problem),
            _ => null,
        };
    }

    /// <summary>A header, a row for each step of each route, and then one for each order left out.</summary>
    private static IEnumerable<object?[]> Rows(VrpProblem problem, VrpResult result)
    {
        var sites = new FleetPlaces(problem).Sites.ToDictionary(site => site.Id);
        var orders = problem.Orders.ToDictionary(order => order.Site.Id);
        var onGlobe = problem.Depots[0].Site.Lat is not null;
        object?[] Place(string? id, Site? site, Order? order) =>
            [
                id,
                onGlobe ? site?.Lat : site?.X,
                onGlobe ? site?.Lon : site?.Y,
                FleetTables.Windows(order?.Windows, problem.Clock),
            ];
        object?[] scores =
        [
            "arrival",
            "start",
            "departure",
            "distance",
            .. Enumerable.Range(0, problem.Dimensions).Select(load => $"aboard: {FleetTables.LoadName(problem, load)}"),
            "lateChance",
            "routeOverloadChance",
        ];
        var details = FleetSheets.DetailHeadings(problem);
        IEnumerable<object?> Details(Order? order) =>
            details.Select(heading => order?.Details?.GetValueOrDefault(heading));
        string[] coordinates = onGlobe ? ["lat", "lon"] : ["x", "y"];
        yield return
        [
            "route",
            "vehicle",
            "step",
            "type",
            "site",
            .. coordinates,
            "windows",
            .. scores,
            "reason",
            .. details,
        ];
        foreach (var (index, route) in result.Routes.Index())
        {
            foreach (var (number, step) in route.Steps.Index())
            {
                var site = step is { Type: not StepType.Break, Id: { } id } ? sites[id] : null;
                var served = step.Type == StepType.Stop ? orders[step.Id!] : null;
                yield return
                [
                    index + 1,
                    route.Vehicle,
                    number,
                    Names.Of(step.Type),
                    .. Place(step.Id, site, served),
                    .. Scores(route, step),
                    null,
                    .. Details(served),
                ];
            }
        }

        foreach (var order in result.Unserved)
        {
            var place = Place(order.Site, sites[order.Site], orders[order.Site]);
            var type = order.IsRequired ? "unserved" : "skipped";
            yield return
            [
                null,
                null,
                null,
                type,
                .. place,
                .. new object?[scores.Length],
                order.Reason,
                .. Details(orders[order.Site]),
            ];
        }
    }

    private static IEnumerable<object?> Scores(FleetRoute route, RouteStep step)
    {
        double[] times = [step.Arrival, step.Start, step.Departure];
        double?[] scores =
        [
            step.Distance,
            .. step.Load.Select(amount => (double?)amount),
            step.LateChance,
            route.OverloadChance,
        ];
        foreach (var time in times)
            yield return route.Clock ? ClockText.Of(time) : CsvOutput.Round(time);
        foreach (var score in scores)
            yield return score is { } value ? CsvOutput.Round(value) : null;
    }

    private static string Map(VrpProblem problem, VrpResult result)
    {
        var map = new GeoJson(new FleetPlaces(problem));
        foreach (var (index, route) in result.Routes.Index())
            AddLine(map, route, index + 1);
        foreach (var depot in problem.Depots)
            map.AddPoint(depot.Site.Id, new { Site = depot.Site.Id, Depot = true });
        foreach (var (index, route) in result.Routes.Index())
            AddStops(map, route, index + 1);
        foreach (var order in result.Unserved)
        {
            var properties = new
            {
                order.Site,
                Unserved = true,
                Required = order.IsRequired,
                order.Reason,
            };
            map.AddPoint(order.Site, properties);
        }

        return map.Write();
    }

    /// <summary>A line needs two points, and a route that is open at both ends may have one.</summary>
    private static void AddLine(GeoJson map, FleetRoute route, int number)
    {
        var path = route
            .Steps.Where(step => step.Type != StepType.Break)
            .Select(step => step.Id)
            .OfType<string>()
            .ToList();
        var properties = new
        {
            Route = number,
            route.Vehicle,
            Cost = JsonOutput.IfFinite(route.Cost),
            route.Distance,
            route.Duration,
            route.OverloadChance,
            route.LateChance,
        };
        map.AddLine(path is [var only] ? [only, only] : path, properties);
    }

    private static void AddStops(GeoJson map, FleetRoute route, int number)
    {
        foreach (var (index, step) in route.Steps.Where(step => step.Type == StepType.Stop).Index())
        {
            var properties = new
            {
                Site = step.Id,
                Route = number,
                route.Vehicle,
                Stop = index + 1,
                step.Start,
                StartClock = route.Clock ? ClockText.Of(step.Start) : null,
            };
            map.AddPoint(step.Id!, properties);
        }
    }
}
