using Routing.Json;

namespace Routing.Vehicles.Files;

/// <summary>Collects lines and points through a problem's sites, and writes them as GeoJSON.</summary>
internal sealed class GeoJson(IReadOnlyList<Site> sites)
{
    private readonly Dictionary<string, int> numbers = sites.Numbers();
    private readonly bool isOnGlobe = IsOnGlobe(sites);
    private readonly List<object> features = [];

    public static void RequireCoordinates(IReadOnlyList<Site> sites) =>
        Require.That(
            IsOnGlobe(sites) || sites.All(site => site is { X: not null, Y: not null }),
            "",
            $"GeoJSON needs coordinates for every site. Add them, or export CSV."
        );

    public void AddLine(IEnumerable<string> ids, object properties) =>
        Add("LineString", ids.Select(Position), properties);

    public void AddPoint(string id, object properties) => Add("Point", Position(id), properties);

    public string Write()
    {
        var collection = new
        {
            Type = "FeatureCollection",
            CoordinateSystem = isOnGlobe ? null : "planar",
            features,
        };
        return JsonOutput.Write(JsonOutput.Fields(collection), indented: false) + "\n";
    }

    private static bool IsOnGlobe(IReadOnlyList<Site> sites) =>
        sites.All(site => site is { Lat: not null, Lon: not null });

    private double?[] Position(string id)
    {
        var site = sites[numbers[id]];
        return isOnGlobe ? [site.Lon, site.Lat] : [site.X, site.Y];
    }

    private void Add(string type, object coordinates, object properties) =>
        features.Add(
            new
            {
                Type = "Feature",
                Geometry = new { type, coordinates },
                properties,
            }
        );
}
