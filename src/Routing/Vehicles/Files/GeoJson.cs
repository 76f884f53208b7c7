using Routing.Json;

namespace Routing.Vehicles.Files;

/// <summary>Collects lines and points through a problem's sites, and writes them as GeoJSON.</summary>
internal sealed class GeoJson(IPlaces places)
{
    /// <summary>A tenth of a metre.</summary>
    private const int Decimals = 6;

    private readonly Dictionary<string, int> numbers = places.Sites.Numbers();
    private readonly bool isOnGlobe = IsOnGlobe(places.Sites);
    private readonly List<(string[] Ids, object Properties)> lines = [];
    private readonly List<object> points = [];

    public static void RequireCoordinates(IReadOnlyList<Site> sites) =>
        Require.That(
            IsOnGlobe(sites) || sites.All(site => site is { X: not null, Y: not null }),
            "",
            $"GeoJSON needs coordinates for every site. Add them, or export CSV."
        );

    public void AddLine(IEnumerable<string> ids, object properties) => lines.Add(([.. ids], properties));

    public void AddPoint(string id, object properties) => points.Add(Feature("Point", Position(id), properties));

    public string Write()
    {
        var roads = places.Roads?.Follow(places.Sites, lines.ConvertAll(line => line.Ids));
        object Line((string[] Ids, object Properties) line, int index) =>
            Feature("LineString", roads?.Lines[index].Select(Position) ?? line.Ids.Select(Position), line.Properties);
        var collection = new
        {
            Type = "FeatureCollection",
            CoordinateSystem = isOnGlobe ? null : "planar",
            Attribution = roads?.Caption,
            Features = lines.Select(Line).Concat(points),
        };
        return JsonOutput.Write(JsonOutput.Fields(collection), indented: false) + "\n";
    }

    private static bool IsOnGlobe(IReadOnlyList<Site> sites) =>
        sites.All(site => site is { Lat: not null, Lon: not null });

    private static object Feature(string type, object coordinates, object properties) =>
        new
        {
            Type = "Feature",
            Geometry = new { type, coordinates },
            properties,
        };

    private static double?[] Position(GeoPoint point) =>
        [Math.Round(point.Lon, Decimals), Math.Round(point.Lat, Decimals)];

    private double?[] Position(string id)
    {
        var site = places.Sites[numbers[id]];
        return isOnGlobe ? [site.Lon, site.Lat] : [site.X, site.Y];
    }
}
