using Routing.Formats.Tables;

namespace Routing.Formats.Json;

/// <summary>Reads the sites and travel costs of a problem, given in place or as tables.</summary>
internal static class PlacesJson
{
    public static TableOptions TableOptions(JsonField tables)
    {
        tables.Allow("dates", "decimal", "encoding", "sheet", "quantity", "repeats");
        return new(tables["dates"]?.Choice<DateOrder>(), tables["decimal"]?.Choice<DecimalMark>(), tables["encoding"]?.Text(),
            tables["sheet"]?.Text(), tables["quantity"]?.Text(), tables["repeats"]?.Choice<Repeats>());
    }

    public static SiteTable Sites(JsonField sites, ProblemContext context) =>
        sites.IsText ? SiteTable.Read(context.Open(sites), context.Tables, context.Notes) : new(sites.List(Site), null);

    public static double[][] Distances(JsonField distances, IReadOnlyList<Site> sites, ProblemContext context) => distances.IsText
        ? MatrixTable.Read(context.Open(distances), [.. sites.Select(site => site.Id)], context.Tables, context.Notes)
        : distances.Matrix();

    private static Site Site(JsonField site)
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
    }
}
