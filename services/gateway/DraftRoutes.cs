using System.Text;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Routing.Formats;
using Routing.Kinds;
using Routing.Pages;
using Routing.Tables;

namespace Routing.GatewayService;

/// <summary>
/// The routes by which a job's plan is edited. The client holds the draft and sends it whole, so any gateway can
/// answer, and a request that fails changes nothing.
/// </summary>
internal static class DraftRoutes
{
    public static void Map(RouteGroupBuilder job)
    {
        job.MapGet("/board", Board).WithSummary("Get the places and vehicles of a job whose plan is routes");
        job.MapGet("/draft", Latest).WithSummary("Get the solver's best plan so far, as a draft to edit");
        var draft = job.MapGroup("/draft").ProducesProblem(400).ProducesProblem(413);
        draft.MapPost("/check", Check).WithSummary("Score a draft: its cost, times, risks and broken limits");
        draft.MapPost("/place", Place).WithSummary("Move a stop of a draft to the best place on its route");
        draft.MapPost("/sheets", Sheets).WithSummary("Get a draft's sheet for each driver");
        draft
            .MapPost("/workbook", Workbook)
            .WithSummary("Get a draft's sheets as a workbook")
            .Produces<Stream>(200, WorkbookOutput.MediaType);
        draft
            .MapPost("/solve", Solve)
            .WithSummary("Start a job that solves the rest of a draft again")
            .ProducesProblem(422);
    }

    private static async Task<Results<Ok<Board>, NoContent>> Board(string id, HttpContext http, Editors editors) =>
        await editors.Find(await JobRoutes.Own(http, id)) is { } open
            ? TypedResults.Ok(open.Editor.Board)
            : TypedResults.NoContent();

    private static async Task<Results<Ok<Draft>, NoContent>> Latest(
        string id,
        HttpContext http,
        Editors editors,
        JobRepository repository
    ) =>
        await editors.Find(await JobRoutes.Own(http, id)) is { } open
        && await repository.Plan(id, Attachments.Plan, open.Problem) is { } plan
            ? TypedResults.Ok(open.Editor.DraftOf(plan))
            : TypedResults.NoContent();

    private static async Task<Ok<DraftScore>> Check(string id, Draft draft, HttpContext http, Editors editors) =>
        TypedResults.Ok((await editors.Own(http, id)).Editor.Score(draft));

    private static async Task<Ok<Draft>> Place(
        string id,
        string stop,
        Draft draft,
        HttpContext http,
        Editors editors
    ) => TypedResults.Ok((await editors.Own(http, id)).Editor.WithBestPlace(draft, stop));

    private static async Task<Ok<PlanSheets>> Sheets(string id, Draft draft, HttpContext http, Editors editors) =>
        TypedResults.Ok(SheetsOf(await editors.Own(http, id), draft).Sheets);

    private static async Task<FileContentHttpResult> Workbook(string id, Draft draft, HttpContext http, Editors editors)
    {
        var (sheets, overview) = SheetsOf(await editors.Own(http, id), draft);
        return TypedResults.File(sheets.ToWorkbook(overview), WorkbookOutput.MediaType, "plan.xlsx");
    }

    /// <summary>A dispatcher may overrule a limit, so such a route gets its sheet, with a warning at the top.</summary>
    private static (PlanSheets Sheets, string[] Overview) SheetsOf(OpenPlan open, Draft draft)
    {
        static DriverSheet Warned(DriverSheet sheet, RouteScore route) =>
            sheet with
            {
                Totals = sheet.Totals + string.Concat(route.Faults.Select(fault => $" Warning: this route {fault}")),
            };
        var score = open.Editor.Score(draft);
        var (problem, result) = open.Editor.AsResult(draft);
        var kind = KindRegistry.Of(problem.Kind);
        var sheets = kind.Sheets(problem, result)!;
        var broken = score.Routes.Count(route => route.Faults.Count > 0);
        string[] warning = broken > 0 ? [$"Warning: a limit is broken on {Names.Count(broken, "route")}."] : [];
        return (
            sheets with
            {
                Drivers = [.. sheets.Drivers.Zip(score.Routes, Warned)],
            },
            [.. kind.Overview(problem, result), .. warning, .. score.Faults]
        );
    }

    private static async Task<Results<Accepted<Accepted>, ProblemHttpResult>> Solve(
        string id,
        Draft draft,
        HttpContext http,
        Editors editors,
        Submission submission,
        [FromHeader(Name = "Idempotency-Key")] string? key,
        double? timeLimit,
        bool fewChanges = true
    )
    {
        var open = await editors.Own(http, id);
        var own = open.Job.Options;
        var options = new JobOptions(TimeLimit: timeLimit ?? own.TimeLimit, Days: 0)
        {
            Iterations = own.Iterations,
            Seed = own.Seed,
            Threads = own.Threads,
            Stall = own.Stall,
            Heuristic = own.Heuristic,
        };
        var (problem, start) = open.Editor.ToSolve(draft, fewChanges);
        var request = new JobRequest(
            open.Job.Title,
            Encoding.UTF8.GetBytes(ProblemFile.ToJson(problem)),
            Encoding.UTF8.GetBytes(PlanFile.ToJson(problem.Kind, start)),
            new Dictionary<string, byte[]>()
        );
        return await submission.Derive(http, open.Job, options, request, key);
    }
}
