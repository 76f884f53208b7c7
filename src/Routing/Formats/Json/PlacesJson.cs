namespace Routing.Formats.Json;

/// <summary>Reads the sites of a problem.</summary>
internal static class PlacesJson
{
    public static Site[] Sites(JsonField sites) => sites.List(site =>
    {
        site.Allow("id", "x", "y", "z", "lat", "lon");
        return new Site(site.Required("id", "Give the site a name or a number.").Id())
        {
            X = site["x"]?.Number(),
            Y = site["y"]?.Number(),
            Z = site["z"]?.Number(),
            Lat = site["lat"]?.Number(),
            Lon = site["lon"]?.Number(),
        };
    });
}
