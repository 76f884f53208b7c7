namespace Routing;

/// <summary>A place on the Earth, in degrees.</summary>
internal readonly record struct GeoPoint(double Lat, double Lon)
{
    private const double EarthRadiusMetres = 1000 * TravelCosts.EarthRadiusKm;

    public bool IsOnEarth => Math.Abs(Lat) <= 90 && Math.Abs(Lon) <= 360;

    public static GeoPoint Of(Site site) => new(site.Lat!.Value, site.Lon!.Value);

    /// <summary>In metres from the Earth's centre, where neither the poles nor the date line are special.</summary>
    public TravelCosts.Point InSpace()
    {
        var latitude = double.DegreesToRadians(Lat);
        var longitude = double.DegreesToRadians(Lon);
        var fromAxis = EarthRadiusMetres * Math.Cos(latitude);
        var height = EarthRadiusMetres * Math.Sin(latitude);
        return new(fromAxis * Math.Cos(longitude), fromAxis * Math.Sin(longitude), height);
    }

    public double MetresTo(GeoPoint other)
    {
        var chord = Math.Sqrt(InSpace().SquareTo(other.InSpace()));
        return 2 * EarthRadiusMetres * Math.Asin(Math.Min(1, chord / (2 * EarthRadiusMetres)));
    }

    /// <summary>The point at a share of the way to another that is near.</summary>
    public GeoPoint Towards(GeoPoint other, double share) =>
        new(Lat + share * (other.Lat - Lat), Lon + share * Math.IEEERemainder(other.Lon - Lon, 360));
}
