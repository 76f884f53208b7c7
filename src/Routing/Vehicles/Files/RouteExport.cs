using Routing.Cvrp;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>Routes for spreadsheets and maps.</summary>
internal static class RouteExport
{
    /// <summary>What writes routes in the format that a file extension names; null if it names none.</summary>
    public static Func<IReadOnlyList<ScoredRoute>, string>? For(CvrpProblem problem, string extension)
    {
        if (extension == ".geojson")
            GeoJson.RequireCoordinates(problem.Sites);
        return extension switch
        {
            ".csv" => routes => CsvOutput.Write(Rows(problem, routes)),
            ".geojson" => routes => Map(problem, routes),
            ".sol" => routes => SolFile.Write(problem, routes),
            _ => null,
        };
    }

    /// <summary>A header, then a row for each stop, with the depot at both ends of a route.</summary>
    public static IEnumerable<object?[]> Rows(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var numbers = problem.SiteNumbers();
        var costs = problem.NewTravelCosts();
        var means = FittedLaw.Means(problem.Demand);
        var onGlobe = problem.Sites[0].Lat is not null;
        yield return
        [
            "route",
            "stop",
            "site",
            onGlobe ? "lat" : "x",
            onGlobe ? "lon" : "y",
            "legCost",
            "meanDemand",
            "routeOverloadChance",
        ];
        foreach (var (index, route) in routes.Index())
        {
            int[] path = [0, .. route.Stops.Select(id => numbers[id]), 0];
            foreach (var (stop, number) in path.Index())
            {
                var site = problem.Sites[number];
                yield return
                [
                    index + 1,
                    stop,
                    site.Id,
                    onGlobe ? site.Lat : site.X,
                    onGlobe ? site.Lon : site.Y,
                    CsvOutput.Round(stop == 0 ? 0 : costs[path[stop - 1], number]),
                    number == 0 ? null : CsvOutput.Round(means[number - 1]),
                    CsvOutput.Round(route.OverloadChance),
                ];
            }
        }
    }

    private static string Map(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var map = new GeoJson(problem);
        var depot = problem.Sites[0].Id;
        foreach (var (index, route) in routes.Index())
        {
            var properties = new
            {
                Route = index + 1,
                route.Cost,
                route.MeanLoad,
                route.OverloadChance,
            };
            map.AddLine([depot, .. route.Stops, depot], properties);
        }

        map.AddPoint(depot, new { Site = depot, Depot = true });
        foreach (var (index, route) in routes.Index())
        {
            foreach (var (stop, id) in route.Stops.Index())
                map.AddPoint(
                    id,
                    new
                    {
                        Site = id,
                        Route = index + 1,
                        Stop = stop + 1,
                    }
                );
        }

        return map.Write();
    }
}
