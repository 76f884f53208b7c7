using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Routing.Formats;
using Routing.Json;
using Routing.Pages;
using Routing.Platform.Stores;
using Routing.Platform.Work;
using Routing.Tables;

namespace Routing.GatewayService;

/// <summary>The routes under <c>/v1/jobs</c>. Another owner's job is not found, like one that never was.</summary>
internal static class JobRoutes
{
    private const int MostListed = 200;

    private static readonly TimeSpan WaitForCancellation = TimeSpan.FromSeconds(5);

    public static void Map(IEndpointRouteBuilder app)
    {
        var jobs = app.MapGroup("/v1/jobs").ProducesProblem(401).ProducesProblem(429).ProducesProblem(503);
        jobs.MapPost(
                "",
                (
                    HttpContext http,
                    [AsParameters] JobOptions options,
                    [FromHeader(Name = "Idempotency-Key")] string? key,
                    Submission submission
                ) => submission.Accept(http, options, key)
            )
            .WithSummary("Start a job")
            .WithProblemQuery()
            .Produces<Accepted>(202)
            .ProducesProblem(400)
            .ProducesProblem(413)
            .ProducesProblem(422);
        jobs.MapGet("", List).WithSummary("List your jobs, newest first, without their results");

        var job = jobs.MapGroup("/{id}").ProducesProblem(404);
        job.MapGet("", async (string id, HttpContext http, JobViews views) => await views.Whole(await Own(http, id)))
            .WithSummary("Get a job and its result");
        job.MapDelete("", Cancel)
            .WithSummary("Cancel a job, and keep its best plan")
            .Produces<JobView>()
            .Produces<JobView>(202);
        job.MapGet("/events", async (string id, HttpContext http, JobViews views) =>
                TypedResults.ServerSentEvents(views.Follow((await Own(http, id)).Id, http.RequestAborted))
            )
            .WithSummary("Follow a job until it ends");
        job.MapGet("/report", Report)
            .WithSummary("Get the report of a job that has ended")
            .Produces<string>(200, "text/html");
        job.MapGet("/workbook", Workbook)
            .WithSummary("Get the routes of a job that has ended, with a sheet for each driver")
            .Produces<Stream>(200, WorkbookOutput.MediaType)
            .Produces(204);
        job.MapPost("/today", Today)
            .WithSummary(
                "Get the next period's decisions under the job's plan, given a table of the demand seen so far"
            )
            .Produces<JsonObject>()
            .ProducesProblem(400);
        job.MapGet("/map", Picture)
            .WithSummary("Get a picture of the best plan so far")
            .Produces<string>(200, "image/svg+xml")
            .Produces(204);
        BacktestRoute.Map(job);
        DraftRoutes.Map(job);
        VersionRoutes.Map(job);
        ViewRoutes.Map(job);
    }

    public static async Task RequestCancellation(string id, JobRepository repository, Dispatcher dispatcher)
    {
        var now = DateTimeOffset.UtcNow;
        var changed = await repository.Change(id, job => Cancelled(job, now));
        if (changed is { Stage: Stage.Finish })
            await dispatcher.SendAll(changed);
    }

    public static async Task<Job> Own(HttpContext http, string id) =>
        id.Length == Submission.IdLength
        && await http.RequestServices.GetRequiredService<JobRepository>().Find(id) is { } job
        && job.Owner == http.Owner()
            ? job
            : throw new BadHttpRequestException("You have no such job. It may have expired.", 404);

    private static async Task<JobList> List(HttpContext http, IJobStore store, int skip = 0, int limit = 50)
    {
        Require.That(
            skip >= 0 && limit is >= 1 and <= MostListed,
            "query",
            $"needs 'skip' from 0, and 'limit' from 1 to {MostListed}."
        );
        return new([.. (await store.List(http.Owner()!, skip, limit)).Select(JobView.Of)]);
    }

    /// <summary>
    /// A running solve is asked to stop, so that its very best plan is kept. Any other work is simply cut off.
    /// </summary>
    private static async Task<IResult> Cancel(
        string id,
        HttpContext http,
        JobRepository repository,
        Dispatcher dispatcher,
        JobViews views
    )
    {
        var view = await views.Whole(await Own(http, id));
        await RequestCancellation(id, repository, dispatcher);
        using var patience = new CancellationTokenSource(WaitForCancellation);
        await foreach (var latest in views.Follow(id, patience.Token))
            view = latest;
        return view.Ended is null ? Results.Accepted($"/v1/jobs/{id}", view) : Results.Ok(view);
    }

    /// <summary>The job with its cancellation; null if it is too late for one.</summary>
    private static Job? Cancelled(Job job, DateTimeOffset now)
    {
        if (job.HasEnded() || job.Stage == Stage.Finish)
            return null;
        var isSolving = job.Stage == Stage.Solve && !job.Parts[0].IsFree(now);
        var next = isSolving ? job : job.Enter(Stage.Finish, parts: 1, now);
        return next with { CancelRequested = true };
    }

    private static async Task<IResult> Report(string id, HttpContext http, JobRepository repository) =>
        await repository.Text((await Own(http, id)).Id, Attachments.Report) is { } page
            ? InertMarkup(http, page, "text/html")
            : Results.Problem("This job has no report. It gets one when it ends with a result.", statusCode: 404);

    private static async Task<IResult> Workbook(string id, HttpContext http, JobRepository repository)
    {
        // A plan that was only evaluated is the user's own, and may break any limit.
        if (await Own(http, id) is not { Solved: { } name, Type: not JobType.Evaluate })
            return Results.NoContent();
        var problem = await repository.Problem(id, name);
        var write = KindRegistry.Of(problem.Kind).WorkbookWriter(problem);
        if (write is null || await repository.Text(id, Attachments.Result) is not { } text)
            return Results.NoContent();
        var result = PlanFile.ReadResult(text, problem);
        return result.Plan is null
            ? Results.NoContent()
            : Results.File(write(result), WorkbookOutput.MediaType, "plan.xlsx");
    }

    private static async Task<IResult> Picture(string id, HttpContext http, JobRepository repository)
    {
        if (await Own(http, id) is not { Solved: { } name, Progress.Objective: not null })
            return Results.NoContent();
        var problem = await repository.Problem(id, name);
        return
            await repository.Plan(id, Attachments.Plan, problem) is { } plan
            && KindRegistry.Of(problem.Kind).Draw(problem, plan) is { } picture
            ? InertMarkup(http, picture.ToString(), "image/svg+xml")
            : Results.NoContent();
    }

    private static async Task<IResult> Today(string id, string? scenarios, HttpContext http, JobRepository repository)
    {
        var job = await Own(http, id);
        var problem = job.Solved is null ? null : await repository.Problem(id, job.Solved);
        if (problem is null || await repository.Plan(id, Attachments.Plan, problem) is not { } plan)
            return Results.Problem("This job has no plan.", statusCode: 404);
        var seen = await Upload.Bytes(http.Request.Body) is [_, ..] table ? new InputFile("seen", table) : null;
        var context = job.Options.ToContext(new Dictionary<string, byte[]>());
        var decisions = KindRegistry
            .Of(problem.Kind)
            .Today(problem, plan, seen, Names.WholeNumbers(scenarios, "scenarios"), context);
        return Results.Json(JsonOutput.File(problem.Kind, decisions.Fields));
    }

    private static IResult InertMarkup(HttpContext http, string markup, string type)
    {
        http.Response.Headers.ContentSecurityPolicy = ReportPage.Policy;
        return Results.Text(markup, type, System.Text.Encoding.UTF8);
    }
}

internal sealed record JobList(IReadOnlyList<JobView> Jobs);
