using Routing.Backtesting.Report;
using Routing.Formats;
using Routing.Json;
using Routing.Pages;
using Routing.Platform.Work;
using Routing.Simulation;
using Routing.Solving;

namespace Routing.GatewayService;

/// <summary>Merges the shards and writes the report, from whatever the job got done.</summary>
internal sealed class FinishStage(JobRepository repository, Editors editors) : IStageWorker
{
    public Stage Stage => Stage.Finish;

    public async Task<Outcome> Run(Lease lease)
    {
        var job = lease.Job;
        var attachments = new Attachments();
        if (job.Type == JobType.Backtest)
            return await FinishBacktest(job);
        if (job.Solved is null)
            return new(attachments, null);
        var problem = await repository.Problem(job.Id, job.Solved);
        if (await ResultOf(job, problem) is not { } result)
            return new(attachments, null);
        var report = new Report(job.Title, await editors.OnRoads(job, problem), result, job.Notes)
        {
            Evaluation = job.Shards > 0 && !job.CancelRequested ? await Merge(job) : null,
            Tuning = await repository.Text(job.Id, Attachments.Tuning) is null
                ? null
                : await repository.Tuning(job, await repository.Tuner(job)),
        };
        attachments
            .Text(Attachments.Report, KindRegistry.Of(problem.Kind).Render(report))
            .Text(
                Attachments.Result,
                await repository.Text(job.Id, Attachments.Result) is null ? PlanFile.ToJson(result) : null
            )
            .Text(
                Attachments.Evaluation,
                report.Evaluation is { } evaluation
                    ? JsonOutput.Write(EvidenceJson.Of(problem.Kind, evaluation), indented: false)
                    : null
            );
        return new(attachments, null);
    }

    private async Task<Outcome> FinishBacktest(Job job)
    {
        if (await BacktestJob.Result(job.Id, repository) is not { } result)
            return new([], null);
        var attachments = new Attachments()
            .Text(Attachments.Backtest, JsonOutput.Write(BacktestFiles.Json(result), indented: false))
            .Text(Attachments.Report, result.ToHtml());
        return new(attachments, null, Change: stored => stored with { Notes = result.Notes });
    }

    /// <summary>A job that was cancelled while no master held it has no result, but may have a stored plan.</summary>
    private async Task<Result?> ResultOf(Job job, Problem problem)
    {
        // A plan that was sent to be evaluated may break limits, which no solve's result does.
        if (job.Type != JobType.Evaluate && await repository.Text(job.Id, Attachments.Result) is { } text)
            return PlanFile.ReadResult(text, problem) with
            {
                Convergence = await repository.Json<SolveProgress[]>(job.Id, Attachments.Convergence) ?? [],
            };
        var check = await repository.Plan(job.Id, Attachments.Plan, problem) is { } plan ? problem.Check(plan) : null;
        if (check is null || !(check.KeepsLimits || job.Type == JobType.Evaluate))
            return null;
        var result = check.AsResult() with { Seconds = job.Progress?.Seconds ?? 0 };
        return BoundAudit.WithBound(result, job.Progress?.Bound, problem);
    }

    private async Task<Evaluation> Merge(Job job)
    {
        var tallies = await Task.WhenAll(
            Enumerable.Range(0, job.Shards).Select(shard => repository.Json<Tally>(job.Id, Attachments.Shard(shard)))
        );
        return (await repository.Simulation(job)).Simulator.Summarise(
            tallies.OfType<Tally>().Aggregate((sum, next) => sum.Plus(next))
        );
    }
}
