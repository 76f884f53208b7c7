using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Routing.Formats;
using Routing.Pages;
using Routing.Roads;

namespace Routing.GatewayService;

/// <summary>What a client needs to show a plan: its tables, and the roads under it.</summary>
internal static class ViewRoutes
{
    private const int MostStreets = 6_000;
    private const int MostLegs = 2_000;

    /// <summary>Five decimals of a degree are about a metre.</summary>
    private const int Decimals = 5;

    public static void Map(RouteGroupBuilder job)
    {
        job.MapGet("/summary", Summary).WithSummary("Get a job's result in sentences and tables, for any kind");
        job.MapGet("/streets", Streets)
            .WithSummary("Get the fastest roads of a job's map file within a box")
            .ProducesProblem(400);
        job.MapPost("/legs", Legs).WithSummary("Get the way by road for some legs").ProducesProblem(400);
    }

    private static async Task<Results<Ok<Summary>, NoContent>> Summary(
        string id,
        HttpContext http,
        JobRepository repository
    )
    {
        if (await JobRoutes.Own(http, id) is not { Solved: { } name, Type: JobType.Solve or JobType.Tune })
            return TypedResults.NoContent();
        if (await repository.Text(id, Attachments.Result) is not { } text)
            return TypedResults.NoContent();
        var problem = await repository.Problem(id, name);
        var result = PlanFile.ReadResult(text, problem);
        var kind = KindRegistry.Of(problem.Kind);
        string[] lines = [.. kind.Overview(problem, result), Figures.Verdict(problem, result)];
        return TypedResults.Ok(new Summary(lines, result.Objective is null ? [] : kind.Tabulate(problem, result)));
    }

    private static async Task<Results<Ok<MapLines>, NoContent>> Streets(
        string id,
        double south,
        double west,
        double north,
        double east,
        HttpContext http,
        Editors editors
    ) =>
        (await editors.Own(http, id)).Problem.Roads is RoadMap map
            ? Lines(map.Streets(new(south, west), new(north, east), MostStreets), RoadSource.Credit)
            : TypedResults.NoContent();

    private static async Task<Results<Ok<MapLines>, NoContent>> Legs(
        string id,
        LegList list,
        HttpContext http,
        Editors editors
    )
    {
        var open = await editors.Own(http, id);
        if (open.Problem.Roads is not { } roads)
            return TypedResults.NoContent();
        Require.That(list.Legs is { Count: > 0 and <= MostLegs }, "legs", $"must list 1 to {MostLegs:N0} legs.");
        Require.That(
            list.Legs.All(leg => leg is [[_, _], [_, _]] && leg.All(end => new GeoPoint(end[0], end[1]).IsOnEarth)),
            "legs",
            $"has a leg that is not [[lat, lon], [lat, lon]]."
        );

        // All the problem's sites go along, so that the ends are put on the network that it was measured on.
        static Site SiteAt(double? lat, double? lon) =>
            new(FormattableString.Invariant($"{lat} {lon}")) { Lat = lat, Lon = lon };
        var paths = list.Legs.Select(leg => Array.ConvertAll(leg, end => SiteAt(end[0], end[1]))).ToList();
        var sites = open.Editor.Board.Places.Select(place => SiteAt(place.Site.Lat, place.Site.Lon));
        var found = roads.Follow(
            [.. sites.Concat(paths.SelectMany(path => path)).Distinct()],
            [.. paths.Select(path => Array.ConvertAll(path, site => site.Id))]
        );
        return Lines(found.Lines, found.Caption);
    }

    private static Ok<MapLines> Lines(IEnumerable<GeoPoint[]> lines, string caption)
    {
        static double[] Pair(GeoPoint point) => [Math.Round(point.Lat, Decimals), Math.Round(point.Lon, Decimals)];
        return TypedResults.Ok(new MapLines([.. lines.Select(line => Array.ConvertAll(line, Pair))], caption));
    }
}

/// <summary>A result as the command prints it.</summary>
internal sealed record Summary(IReadOnlyList<string> Lines, IReadOnlyList<Table> Tables);

/// <summary>Legs, each as the latitude and longitude of its start and of its end.</summary>
internal sealed record LegList(IReadOnlyList<double[][]> Legs);

/// <summary>Lines of latitudes and longitudes, and the credit for the roads or why the lines are straight.</summary>
internal sealed record MapLines(IReadOnlyList<double[][]> Lines, string Caption);
