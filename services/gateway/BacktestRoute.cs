using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Routing.GatewayService;

/// <summary>Starts a backtest from a job's own files and options, so that none is sent again.</summary>
internal static class BacktestRoute
{
    public static void Map(RouteGroupBuilder job) =>
        job.MapPost("/backtest", Start)
            .WithSummary("Start a backtest of a job's files and options")
            .AddOpenApiOperationTransformer(
                (operation, _, _) =>
                {
                    operation.RequestBody = null;
                    return Task.CompletedTask;
                }
            )
            .ProducesProblem(400)
            .ProducesProblem(422);

    private static async Task<Results<Accepted<Accepted>, ProblemHttpResult>> Start(
        string id,
        double? timeLimit,
        [FromHeader(Name = "Idempotency-Key")] string? key,
        HttpContext http,
        JobRepository repository,
        Submission submission
    )
    {
        var job = await JobRoutes.Own(http, id);
        var request = await repository.Json<JobRequest>(id, Attachments.Request)
            ?? throw new BadHttpRequestException("This job has just expired.", 404);

        // A backtest plans each day afresh, and judges it on what then happened.
        var options = job.Options with
        {
            Type = Names.Of(JobType.Backtest),
            TimeLimit = timeLimit,
            For = null,
            Holdout = null,
        };
        return await submission.Derive(http, job, options, request with { Plan = null }, key);
    }
}
