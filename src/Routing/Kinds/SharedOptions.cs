using System.Text.Json.Nodes;
using Routing.Json;

namespace Routing.Kinds;

/// <summary>The options that kinds in more than one folder take, each in its own sense.</summary>
internal static class SharedOptions
{
    public static readonly TextOption History = new(
        "--history",
        "TABLE",
        "Estimate demand from this table of past days."
    );

    public static readonly TextOption Fleet = new("--fleet", "TABLE", "Take the vehicles from this table.");

    public static readonly TextOption Depots = new("--depots", "TABLE", "Add the depots in this table to the sites.");

    public static readonly TextOption Orders = new("--orders", "TABLE", "Take the day's orders from this table.");

    public static readonly TextOption Distances = new("--distances", "TABLE", "Take travel costs from this table.");

    public static readonly TextOption Ambiguity = new(
        "--ambiguity",
        "TYPE",
        "Doubt the probabilities: l1, linf, kl or wasserstein-inf. For stock: wasserstein, kl, chi-square or moments."
    );

    public static readonly NumberOption Radius = new("--radius", "R", "How far to doubt them.");

    public static readonly NumberOption Level = new(
        "--level",
        "SHARE",
        "The measure's level. Default: 0.9, the worst 10% of days."
    );

    public static readonly WholeNumberOption Periods = new("--periods", "For irp: the number of periods to plan.");

    public static readonly TextOption Policy = new(
        "--policy",
        "NAME",
        "What decisions may depend on, as the kind's 'policy' field."
    );

    /// <summary>The fields of a problem file that name a table of sites, and the tables given with it.</summary>
    public static JsonObject SiteTableFields(ProblemRequest request) =>
        JsonOutput.Fields(
            new
            {
                Sites = request.File.Key,
                Distances = request.Get(Distances),
                Demand = request.Get(History) is { } path ? new { History = path } : null,
            }
        );

    /// <summary>The costs in the table that <see cref="Distances"/> names; null if it was not given.</summary>
    public static double[][]? ReadDistances(ProblemRequest request, IPlaces places, ProblemContext context)
    {
        if (request.Get(Distances) is not { } path)
            return null;
        return context.ReadMatrix(context.OpenPath(path), [.. places.Sites.Select(site => site.Id)]);
    }
}
