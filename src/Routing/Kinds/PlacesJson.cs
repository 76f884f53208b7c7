using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Tables;

namespace Routing.Kinds;

/// <summary>Reads the sites and travel costs of a problem, given in place or as tables.</summary>
internal static class PlacesJson
{
    public static TableOptions TableOptions(JsonField tables)
    {
        tables.Allow(
            "columns",
            "ignore",
            "skipEmpty",
            "dates",
            "decimal",
            "encoding",
            "sheet",
            "quantity",
            "repeats",
            "missing",
            "returns"
        );
        return new(
            tables["dates"]?.Choice<DateOrder>(),
            tables["decimal"]?.Choice<DecimalMark>(),
            tables["encoding"]?.Text(),
            tables["sheet"]?.Text(),
            tables["quantity"]?.Text(),
            tables["repeats"]?.Choice<Repeats>(),
            tables["missing"]?.Choice<Missing>(),
            tables["returns"]?.Choice<Returns>()
        )
        {
            Columns = tables["columns"]?.List(choice => ColumnChoice.Parse(choice.Text())),
            Ignored = tables["ignore"]?.List(heading => heading.Id()),
            SkipEmpty = tables["skipEmpty"]?.Flag(),
        };
    }

    /// <param name="file">The problem.</param>
    /// <param name="context">Opens its tables.</param>
    /// <param name="instance">Gives whatever the file leaves out.</param>
    /// <param name="siteFields">The fields that a site has in this kind of problem, beyond its place.</param>
    public static (SiteTable Table, IReadOnlyList<IReadOnlyList<double>>? Distances, Metric? Metric) Read(
        JsonField file,
        ProblemContext context,
        IPlaces? instance,
        params string[] siteFields
    )
    {
        var table = instance is null
            ? Sites(file.Required("sites", "List the depot, then the customers."), context, siteFields)
            : new([.. instance.Sites], _ => new double?[instance.Sites.Count]);
        var inherited = file["distances"] is null && file["metric"] is null ? instance : null;
        return (
            table,
            file["distances"] is { } distances ? Distances(distances, table.Sites, context) : inherited?.Distances,
            file["metric"]?.Choice<Metric>() ?? inherited?.Metric
        );
    }

    /// <summary>The sites, each with the model's own fields, and the travel costs.</summary>
    public static JsonObject Fields(IPlaces places, Func<int, object> ofSite)
    {
        var fields = JsonOutput.Fields(
            new
            {
                places.Sites,
                places.Distances,
                places.Metric,
            }
        );
        foreach (var (index, site) in fields["sites"]!.AsArray().Index())
            JsonOutput.Merge(site!.AsObject(), JsonOutput.Fields(ofSite(index)));
        return fields;
    }

    private static SiteTable Sites(JsonField sites, ProblemContext context, string[] siteFields)
    {
        if (!sites.IsText)
            return new(sites.List(site => Site(site, siteFields)), role =>
                sites.List(site => site[role.Name]?.Number())
            );
        var forecasting = context.Forecasting;
        Action<SiteSheet>? skipIdle = forecasting.IsWanted ? sheet => forecasting.SkipIdle(sheet, [null]) : null;
        var table = SiteTable.Read(context.Open(sites), context.Tables, context.Notes, skipIdle);
        context.Took(table.Source!);
        return table;
    }

    private static double[][] Distances(JsonField distances, IReadOnlyList<Site> sites, ProblemContext context) =>
        distances.IsText
            ? context.ReadMatrix(context.Open(distances), [.. sites.Select(site => site.Id)])
            : distances.Matrix();

    public static Site Site(JsonField site, string[] siteFields)
    {
        site.Allow(["id", "x", "y", "z", "lat", "lon", .. siteFields]);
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
