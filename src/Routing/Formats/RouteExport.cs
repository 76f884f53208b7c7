using System.Globalization;
using CsvHelper;
using Routing.Cvrp;
using Routing.Formats.Json;

namespace Routing.Formats;

/// <summary>Routes for spreadsheets and maps.</summary>
internal static class RouteExport
{
    /// <summary>A row for each stop. The byte-order mark makes Excel read it as UTF-8.</summary>
    public static string Csv(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var (numbers, costs, means) = (problem.SiteNumbers(), problem.NewTravelCosts(), Simulation.FittedLaw.Means(problem.Demand));
        var onGlobe = problem.Sites[0].Lat is not null;
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        void Write(params object?[] cells)
        {
            foreach (var cell in cells)
                csv.WriteField(
                    Convert.ToString(cell, CultureInfo.InvariantCulture),
                    shouldQuote: cell is string name && !name.All(char.IsLetterOrDigit));
            csv.NextRecord();
        }

        Write("route", "stop", "site", onGlobe ? "lat" : "x", onGlobe ? "lon" : "y", "legCost", "meanDemand", "routeOverloadChance");
        foreach (var (index, route) in routes.Index())
        {
            int[] path = [0, .. route.Stops.Select(id => numbers[id]), 0];
            foreach (var (stop, number) in path.Index())
            {
                var site = problem.Sites[number];
                Write(
                    index + 1,
                    stop,
                    AsText(site.Id),
                    onGlobe ? site.Lat : site.X,
                    onGlobe ? site.Lon : site.Y,
                    Math.Round(stop == 0 ? 0 : costs[path[stop - 1], number], 6),
                    number == 0 ? null : Math.Round(means[number - 1], 6),
                    Math.Round(route.OverloadChance, 6));
            }
        }

        csv.Flush();
        return $"\uFEFF{text}";
    }

    public static string GeoJson(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var (numbers, onGlobe) = (problem.SiteNumbers(), problem.Sites.All(site => site is { Lat: not null, Lon: not null }));
        Require.That(
            onGlobe || problem.Sites.All(site => site is { X: not null, Y: not null }),
            "",
            $"GeoJSON needs coordinates for every site. Add them, or export CSV.");
        double?[] Position(string id) => problem.Sites[numbers[id]] is var site && onGlobe ? [site.Lon, site.Lat] : [site.X, site.Y];
        static object Feature(string type, object coordinates, object properties) =>
            new
            {
                Type = "Feature",
                Geometry = new { type, coordinates },
                properties,
            };
        var depot = problem.Sites[0].Id;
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
                        })),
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
                                }))),
        ];
        return JsonOutput.Write(
                JsonOutput.Fields(
                    new
                    {
                        Type = "FeatureCollection",
                        CoordinateSystem = onGlobe ? null : "planar",
                        features,
                    }),
                indented: false
            ) + "\n";
    }

    /// <summary>A spreadsheet would run a cell that starts like a formula.</summary>
    private static string AsText(string id) =>
        id.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] || char.IsControl(id[0]) ? $"'{id}" : id;
}
