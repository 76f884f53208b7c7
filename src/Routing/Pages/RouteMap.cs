namespace Routing.Pages;

/// <summary>
/// Draws routes to scale, as SVG that needs no style sheet. It uses no map tiles, which would tell a host where the
/// sites are.
/// </summary>
internal static class RouteMap
{
    private const double Size = 480;
    private const double Margin = 18;
    private const double SmallestBend = 0.7;
    private const int MostLabelled = 40;

    private const int LongestLabel = 18;
    private const double DepotSize = 10;
    private const string Ink = "#1c2430";
    private const string Red = "#cf2e2e";

    /// <summary>A label this near the left or right edge turns inwards.</summary>
    private const double LabelMargin = 60;

    // Red is kept for overload and for orders left out.
    private static readonly string[] Colours =
    [
        "#2a6fdb",
        "#e08a00",
        "#13946b",
        "#9a55c8",
        "#14a3c7",
        "#8c6d31",
        "#d05fa2",
        "#6b8e23",
        "#5b6b8c",
    ];

    public static string Colour(int route) => Colours[route % Colours.Length];

    /// <summary>Null when the sites have no coordinates.</summary>
    public static Html? Draw(IPlaces problem, IReadOnlyList<IReadOnlyList<string>> routes)
    {
        var depot = problem.Sites[0].Id;
        return Draw(problem, [.. routes.Select(stops => new MapRoute(depot, stops, depot))], depots: 1, leftOut: []);
    }

    /// <summary>The same where several depots come first among the sites. Those left out get a ring.</summary>
    public static Html? Draw(IPlaces problem, IReadOnlyList<MapRoute> routes, int depots, IEnumerable<string> leftOut)
    {
        if (Project(problem) is not { } points)
            return null;
        var numbers = problem.Sites.Numbers();
        var paths = routes.SelectMany(route => route.Parts).ToList();
        var roads = problem.Roads?.Follow(problem.Sites, paths);
        var lines = roads is null
            ? paths.ConvertAll(path => path.Select(id => points[numbers[id]]).ToArray())
            : [.. roads.Lines.Select(Flattener(problem.Sites))];

        // A road may swing out beyond every site.
        var drawn = points.Concat(lines.SelectMany(line => line)).ToList();
        var left = drawn.Min(point => point.X);
        var top = drawn.Max(point => point.Y);
        var width = drawn.Max(point => point.X) - left;
        var height = top - drawn.Min(point => point.Y);
        var scale = (Size - 2 * Margin) / Math.Max(Math.Max(width, height), 1e-12);
        var bottom = scale * height + 2 * Margin;
        var radius = Math.Clamp(40 / Math.Sqrt(points.Length), 0.7, 4);
        (double X, double Y) OnPage((double X, double Y) point) =>
            ((Size - scale * width) / 2 + scale * (point.X - left), Margin + scale * (top - point.Y));
        double X(string id) => OnPage(points[numbers[id]]).X;
        double Y(string id) => OnPage(points[numbers[id]]).Y;
        Html Path(int route, int part)
        {
            var line = Array.ConvertAll(lines[MapRoute.PartCount * route + part], OnPage);
            return Html.Of($"M{(roads is null ? line : Thinned(line)).Select(at => Html.Of($"{at.X},{at.Y} "))}");
        }

        Html Label(Site site)
        {
            var x = X(site.Id);
            var name = Figures.Label(site.Id, LongestLabel);
            return Html.Of($"""<text x="{x}" y="{Y(site.Id) - 7}" text-anchor="{Anchor(x)}">{name}</text>""");
        }

        Html Route(MapRoute route, int index)
        {
            var stops = route.Stops;
            if (stops.Count == 0)
                return default;
            Html Stop(string id, int stop) =>
                Html.Of(
                    $"""<circle cx="{X(id)}" cy="{Y(id)}" r="{radius}">"""
                        + $"<title>{id}: route {index + 1}, stop {stop + 1}</title></circle>"
                );
            var colour = Colour(index);
            var stroke = Math.Max(0.5, radius / 2);
            var depotLegs = Html.Concat(Path(index, MapRoute.WayOut), Path(index, MapRoute.WayBack));
            var round = Path(index, MapRoute.Round);
            return Html.Of(
                $"""
                <g fill="{colour}"><g fill="none" stroke="{colour}" stroke-width="{stroke}" stroke-linejoin="round">
                <title>Route {index + 1}</title><path d="{round}"/><path opacity="0.35" d="{depotLegs}"/></g>
                {stops.Select(Stop)}</g>
                """
            );
        }

        var opening = Html.Of(
            $"""<svg xmlns="http://www.w3.org/2000/svg" class="map" """
                + $"""viewBox="0 0 {Size} {bottom}" role="img" aria-label="A map of the routes">"""
        );
        Html DepotMark(Site depot) =>
            Html.Of(
                $"""<rect x="{X(depot.Id) - DepotSize / 2}" y="{Y(depot.Id) - DepotSize / 2}" """
                    + $"""width="{DepotSize}" height="{DepotSize}" fill="{Ink}"><title>{depot.Id}</title></rect>"""
            );
        Html Ring(string id) =>
            Html.Of(
                $"""<circle cx="{X(id)}" cy="{Y(id)}" r="{radius}" fill="#fff" stroke="{Red}" """
                    + $"""stroke-width="{radius / 2}"><title>{id}: left out</title></circle>"""
            );
        var labels = points.Length > MostLabelled ? [] : problem.Sites.Select(Label);
        var labelGroup = Html.Of(
            $"""<g font-family="sans-serif" font-size="11" fill="{Ink}" """
                + $"""stroke="#fff" stroke-width="3" paint-order="stroke">{labels}</g>"""
        );
        var caption = roads is null
            ? default
            : Html.Of(
                $"""<text x="4" y="{bottom - 4}" font-family="sans-serif" font-size="9" """
                    + $"""fill="{Ink}">{roads.Caption}</text>"""
            );
        return Html.Of(
            $"""
            {opening}
            {routes.Select(Route)}{leftOut.Select(Ring)}{problem.Sites.Take(depots).Select(DepotMark)}
            {labelGroup}{caption}</svg>
            """
        );
    }

    private static string Anchor(double x) =>
        x switch
        {
            < LabelMargin => "start",
            > Size - LabelMargin => "end",
            _ => "middle",
        };

    private static (double X, double Y)[]? Project(IPlaces problem)
    {
        var sites = problem.Sites;
        if (!sites.All(site => site is { Lat: not null, Lon: not null }))
        {
            if (!sites.All(site => site is { X: not null, Y: not null }))
                return null;

            // TSPLIB gives the latitude first.
            if (problem.Metric == Metric.TsplibGeo)
                return [.. sites.Select(site => (site.Y!.Value, site.X!.Value))];
            return [.. sites.Select(site => (site.X!.Value, site.Y!.Value))];
        }

        return Flattener(sites)([.. sites.Select(GeoPoint.Of)]);
    }

    /// <summary>Longitudes count from the depot, so that a region across the date line stays in one piece.</summary>
    private static Func<GeoPoint[], (double X, double Y)[]> Flattener(IReadOnlyList<Site> sites)
    {
        var squeeze = Math.Cos(double.DegreesToRadians(sites.Average(site => site.Lat!.Value)));
        var middle = sites[0].Lon!.Value;
        return line => Array.ConvertAll(line, at => (squeeze * Math.IEEERemainder(at.Lon - middle, 360), at.Lat));
    }

    /// <summary>Leaves out the bends of a road that are too small to see.</summary>
    private static IEnumerable<(double X, double Y)> Thinned((double X, double Y)[] line)
    {
        var last = line[0];
        yield return last;
        foreach (var point in line.Skip(1).SkipLast(1))
        {
            if (double.Hypot(point.X - last.X, point.Y - last.Y) < SmallestBend)
                continue;
            last = point;
            yield return point;
        }

        yield return line[^1];
    }
}
