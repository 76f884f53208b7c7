using Routing.Cvrp;
using Routing.Json;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>Routes for spreadsheets and maps.</summary>
internal static class RouteExport
{
    /// <summary>What writes routes in the format that a file extension names; null if it names none.</summary>
    public static Func<IReadOnlyList<ScoredRoute>, string>? For(CvrpProblem problem, string extension)
    {
        Require.That(
            extension != ".geojson"
                || IsOnGlobe(problem)
                || problem.Sites.All(site => site is { X: not null, Y: not null }),
            "",
            $"GeoJSON needs coordinates for every site. Add them, or export CSV."
        );
        return extension switch
        {
            ".csv" => routes => CsvOutput.Write(Rows(problem, routes)),
            ".geojson" => routes => GeoJson(problem, routes),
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

    private static bool IsOnGlobe(CvrpProblem problem) =>
        problem.Sites.All(site => site is { Lat: not null, Lon: not null });

    private static string GeoJson(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var numbers = problem.SiteNumbers();
        var onGlobe = IsOnGlobe(problem);
        var depot = problem.Sites[0].Id;
        double?[] Position(string id) =>
            problem.Sites[numbers[id]] is var site && onGlobe ? [site.Lon, site.Lat] : [site.X, site.Y];
        static object Feature(string type, object coordinates, object properties) =>
            new
            {
                Type = "Feature",
                Geometry = new { type, coordinates },
                properties,
            };
        object[] features =
        [
            .. routes.Select(
                (route, i) =>
                    Feature(
                        "LineString",
                        route.Stops.Prepend(depot).Append(depot).Select(Position),
                        new
                        {
                            Route = i + 1,
                            route.Cost,
                            route.MeanLoad,
                            route.OverloadChance,
                        }
                    )
            ),
            Feature("Point", Position(depot), new { Site = depot, Depot = true }),
            .. routes.SelectMany(
                (route, i) =>
                    route.Stops.Select(
                        (id, stop) =>
                            Feature(
                                "Point",
                                Position(id),
                                new
                                {
                                    Site = id,
                                    Route = i + 1,
                                    Stop = stop + 1,
                                }
                            )
                    )
            ),
        ];
        var collection = new
        {
            Type = "FeatureCollection",
            CoordinateSystem = onGlobe ? null : "planar",
            features,
        };
        return JsonOutput.Write(JsonOutput.Fields(collection), indented: false) + "\n";
    }
}
