namespace Routing.Pages;

/// <summary>
/// Draws routes to scale, as SVG that needs no style sheet. It uses no map tiles, which would tell a host where the
/// sites are.
/// </summary>
internal static class RouteMap
{
    private const double Size = 480;
    private const double Margin = 18;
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
        var left = points.Min(point => point.X);
        var top = points.Max(point => point.Y);
        var width = points.Max(point => point.X) - left;
        var height = top - points.Min(point => point.Y);
        var scale = (Size - 2 * Margin) / Math.Max(Math.Max(width, height), 1e-12);
        var numbers = problem.Sites.Numbers();
        var radius = Math.Clamp(40 / Math.Sqrt(points.Length), 0.7, 4);
        double X(string id) => (Size - scale * width) / 2 + scale * (points[numbers[id]].X - left);
        double Y(string id) => Margin + scale * (top - points[numbers[id]].Y);
        Html Path(IEnumerable<string> stops) => Html.Of($"M{stops.Select(id => Html.Of($"{X(id)},{Y(id)} "))}");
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
            var depotLegs = Html.Concat(
                Path([route.Start ?? stops[0], stops[0]]),
                Path([stops[^1], route.End ?? stops[^1]])
            );
            return Html.Of(
                $"""
                <g fill="{colour}"><g fill="none" stroke="{colour}" stroke-width="{stroke}" stroke-linejoin="round">
                <title>Route {index + 1}</title><path d="{Path(stops)}"/><path opacity="0.35" d="{depotLegs}"/></g>
                {stops.Select(Stop)}</g>
                """
            );
        }

        var opening = Html.Of(
            $"""<svg xmlns="http://www.w3.org/2000/svg" class="map" """
                + $"""viewBox="0 0 {Size} {scale * height + 2 * Margin}" role="img" aria-label="A map of the routes">"""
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
        return Html.Of(
            $"""
            {opening}
            {routes.Select(Route)}{leftOut.Select(Ring)}{problem.Sites.Take(depots).Select(DepotMark)}
            {labelGroup}</svg>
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

        // Longitudes count from the depot, so that a region across the date line stays in one piece.
        var squeeze = Math.Cos(double.DegreesToRadians(sites.Average(site => site.Lat!.Value)));
        return
        [
            .. sites.Select(site =>
                (squeeze * Math.IEEERemainder(site.Lon!.Value - sites[0].Lon!.Value, 360), site.Lat!.Value)
            ),
        ];
    }
}
