using Microsoft.Extensions.Logging;
using Routing.Formats;
using Routing.Json;
using Routing.Platform.Work;
using Routing.Simulation;

namespace Routing.MasterService;

/// <summary>
/// Solves a job's problem from whatever an earlier attempt stored, then the problem on average demand to compare it
/// with.
/// </summary>
internal sealed class SolveStage(
    JobRepository repository,
    AnswerRouter router,
    Settings settings,
    Telemetry telemetry,
    ILogger<SolveStage> log
) : IStageWorker
{
    private const long DaysPerShard = 250_000;
    private const int MostShards = 64;

    /// <summary>Beside a solve, the plan on average demand gets the time limit divided by this.</summary>
    private const int ComparisonTimeDivisor = 10;

    public Stage Stage => Stage.Solve;

    public async Task<Outcome> Run(Lease lease)
    {
        var job = lease.Job.Type == JobType.Tune ? await ApplyTuning(lease) : lease.Job;
        var problem = await repository.Problem(job.Id, job.Solved!);
        var options = job.Options.ToSolve();
        var attachments = new Attachments();
        options = options with
        {
            Threads = Math.Min(options.Threads ?? settings.Threads, settings.Threads),
            Start = await repository.Plan(job.Id, Attachments.Plan, problem),
            IsResumed = job.Progress is not null,
            FirstStart = await repository.Plan(job.Id, Attachments.FirstStart, problem),
        };
        var (plan, change) =
            job.Type == JobType.Evaluate
                ? (options.Start, stored => stored)
                : await Solve(lease, job, problem, options, attachments);
        if (
            plan is null
            || problem is not ISimulated
            || job.Options.Days == 0
            || lease.Stopping.IsCancellationRequested
        )
            return new(attachments, Stage.Finish, Change: change);

        var averageOptions = options with
        {
            Start = plan,
            TimeLimit = job.Type == JobType.Evaluate ? options.TimeLimit : options.TimeLimit / ComparisonTimeDivisor,
        };
        var average = Evaluator.AveragePlan(problem, averageOptions, lease.Stopping);
        var shards = (int)Math.Clamp((job.Options.Days ?? 0) / DaysPerShard, 1, MostShards);
        attachments.Text(Attachments.AveragePlan, average is null ? null : PlanFile.ToJson(problem.Kind, average));
        return new(attachments, Stage.Evaluate, shards, stored => change(stored) with { Shards = shards });
    }

    private async Task<(Plan? Plan, Func<Job, Job> Change)> Solve(
        Lease lease,
        Job job,
        Problem problem,
        SolveOptions options,
        Attachments attachments
    )
    {
        using var host = new HostedSolve(
            job,
            problem,
            await repository.Json<byte[][]>(job.Id, Attachments.Checkpoint) ?? [],
            router,
            telemetry
        );
        if (job.Progress is not null)
            log.LogInformation(
                "Resuming job {Job} at cost {Cost} with {Cuts} stored cuts",
                job.Id,
                job.Progress.Objective,
                host.KnownCuts.Count
            );
        lease.Checkpoint = host.Checkpoint;
        var left = TimeSpan.FromSeconds(Math.Max(0, options.TimeLimit.TotalSeconds - host.SecondsBefore));
        var result = problem.Solve(options with { TimeLimit = left, Host = host }, host, lease.Stopping);
        result = host.OverAllAttempts(result);

        // The plan is stored again at the end, in the order of the result's routes.
        attachments
            .Text(Attachments.Result, PlanFile.ToJson(result))
            .Json(Attachments.Convergence, result.Convergence)
            .Text(Attachments.Plan, result.Plan is null ? null : PlanFile.ToJson(problem.Kind, result.Plan));
        return (result.Plan, stored => host.Recorded(stored, new(result.Seconds, result.Objective, result.Bound)));
    }

    /// <summary>The tuned problem is stored before the solve starts, because the separators fetch it.</summary>
    private async Task<Job> ApplyTuning(Lease lease)
    {
        var tuner = await repository.Tuner(lease.Job);
        var tuning = await repository.Tuning(lease.Job, tuner);
        var best = tuning.Recommended ?? throw new InputException("tune", Pages.EvidenceTables.Conclusion(tuning));
        var tuned = best.Setting.ApplyTo(tuner.Problem);
        var attachments = new Attachments();
        var name = attachments
            .Text(Attachments.Tuning, JsonOutput.Write(EvidenceJson.Of(tuned.Kind, tuning), indented: false))
            .AddProblem(tuned);
        await lease.Save(new(attachments, stored => stored with { Solved = name }));
        return lease.Job with { Solved = name };
    }
}
