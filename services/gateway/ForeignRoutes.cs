using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;
using Routing.Formats;
using Routing.Kinds;
using Routing.Platform.Work;
using Routing.Tables;

namespace Routing.GatewayService;

/// <summary>
/// A route for each foreign format, such as <c>POST /vroom</c>. It starts a job like any other, and holds the call open
/// until it has the answer.
/// </summary>
internal sealed class ForeignRoutes(
    Submission submission,
    JobRepository repository,
    Dispatcher dispatcher,
    JobViews views,
    Settings settings
)
{
    public const string MediaType = "application/json";

    /// <summary>Where that program's clients look for a probe. Like the other probes, it needs no key.</summary>
    private const string Health = "/health";

    private static readonly string[] Parameters = ["timeLimit", "iterations", "seed", "threads"];

    /// <summary>The format whose route a path is under; null for any other path, and for a probe.</summary>
    public static ForeignFormat? FormatAt(PathString path) =>
        KindRegistry.ForeignFormats.FirstOrDefault(format =>
            path.StartsWithSegments($"/{format.Name}", out var rest) && rest != Health
        );

    public static void Map(IEndpointRouteBuilder app)
    {
        foreach (var format in KindRegistry.ForeignFormats)
        {
            var route = app.MapPost(
                    $"/{format.Name}",
                    (HttpContext http, [AsParameters] Query query, ForeignRoutes routes) =>
                        routes.Answer(format, http, query)
                )
                .WithSummary($"Solve a request of {format.Program}, and get its answer in the same call")
                .WithMetadata(format);
            foreach (var status in new[] { 200, 400, 401, 413, 429, 500, 503 })
                route.Produces<JsonObject>(status, MediaType);
            app.MapHealthChecks($"/{format.Name}{Health}");
        }
    }

    private static JobRequest AsJobRequest(ForeignFormat format, ForeignRequest request)
    {
        var problem = request.Problem;
        return new(
            $"{format.Program} request",
            Encoding.UTF8.GetBytes(ProblemFile.ToJson(problem)),
            request.Options.Start is { } start ? Encoding.UTF8.GetBytes(PlanFile.ToJson(problem.Kind, start)) : null,
            new Dictionary<string, byte[]>()
        );
    }

    private async Task<IResult> Answer(ForeignFormat format, HttpContext http, Query query)
    {
        var watch = Stopwatch.StartNew();
        Validate(http.Request.Query, query);
        var id = Submission.NewId();
        if (await submission.RefusalIfFull(http, id) is { } full)
            return full;
        ForeignRequest request;
        try
        {
            request = format.Read(TextDecoding.Decode(await Upload.Bytes(http.Request.Body)));
        }
        catch (ForeignException refusal)
        {
            // As vroom-express does, it counts a want of roads as the server's failure.
            var status = refusal.Fault == ForeignFault.TooLarge ? 413 : 500;
            return Results.Text(format.Error(refusal.Fault, refusal.Message), MediaType, Encoding.UTF8, status);
        }

        var loading = watch.Elapsed;
        await submission.Start(http, id, JobType.Solve, OptionsOf(request, query), AsJobRequest(format, request));
        if (await EndOf(id, http.RequestAborted) is not { } job)
            return Results.Problem("The gateway is stopping. Send the request again.", statusCode: 503);
        http.Response.Headers.Link = $"</v1/jobs/{id}>; rel=\"related\"";
        if (job.Result is not { } stored)
            return Results.Problem($"Job {id} ended without a plan. {job.Error ?? "It was cancelled."}");
        var result = PlanFile.ReadResult(stored.GetRawText(), request.Problem);
        return Results.Text(request.Answer(result, loading), MediaType, Encoding.UTF8);
    }

    /// <summary>Null if the caller or the gateway goes first. The job is then cancelled.</summary>
    private async Task<JobView?> EndOf(string id, CancellationToken gone)
    {
        JobView? job = null;
        try
        {
            await foreach (var latest in views.Follow(id, gone))
                job = latest;
        }
        finally
        {
            if (job?.Ended is null)
                await JobRoutes.RequestCancellation(id, repository, dispatcher);
        }

        return job?.Ended is null ? null : job;
    }

    private void Validate(IQueryCollection given, Query query)
    {
        foreach (var name in given.Keys)
        {
            Require.That(
                Parameters.Contains(name),
                "query",
                $"unknown parameter {Names.Quote(name)}. The parameters are {Names.List(Parameters)}."
            );
        }

        submission.Validate(
            given,
            new(TimeLimit: query.TimeLimit, Iterations: query.Iterations, Threads: query.Threads)
        );
    }

    /// <summary>The answer has no place for a simulation, so there is none.</summary>
    private JobOptions OptionsOf(ForeignRequest request, Query query)
    {
        TimeSpan? timeLimit = query.TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
        var options = request.OptionsUnder(timeLimit, query.Iterations, query.Threads);
        return new(
            TimeLimit: Math.Min(options.TimeLimit.TotalSeconds, settings.MaxTimeLimit.TotalSeconds),
            Iterations: options.Iterations,
            Seed: query.Seed,
            Threads: options.Threads,
            Heuristic: options.HeuristicOnly,
            Days: 0
        );
    }

    /// <summary>The query parameters, which override the request's own options.</summary>
    internal sealed record Query(
        [property: Description("The seconds allowed. Default: by the request's options and size.")] double? TimeLimit,
        long? Iterations,
        int? Seed,
        int? Threads
    );
}
