using Routing.Backtesting;
using Routing.Platform.Work;

namespace Routing.EstimatorService;

/// <summary>Replays one run of a backtest's days.</summary>
internal sealed class BacktestStage(JobRepository repository, Settings settings) : IStageWorker
{
    public Stage Stage => Stage.Backtest;

    /// <summary>The first stage of a backtest, which chooses its days.</summary>
    public static Outcome Prepare(Job job, JobRequest request, Settings settings)
    {
        Require.That(request.Plan is null, "plan", $"does not apply to a backtest, which plans each day afresh.");
        var survey = BacktestJob.Problems(request, job.Options, settings).Survey();
        var setup = BacktestSetup.Of(job.Title, survey, job.Options.ToBacktest(), job.Options.ToSolve());
        var seconds = job.Options.PlanTime * setup.PlansPerDay() * setup.Days.Length;
        Require.That(
            !(seconds > settings.MaxTimeLimit.TotalSeconds),
            "planTime",
            $"adds up to {seconds:N0} seconds, past the limit of {settings.MaxTimeLimit.TotalSeconds:N0}. Give less."
        );
        return new(
            new Attachments().Json(Attachments.BacktestSetup, setup),
            Stage.Backtest,
            BacktestJob.Parts(setup),
            stored => stored with { Notes = setup.Notes, Days = new(0, setup.Days.Length) }
        );
    }

    public async Task<Outcome> Run(Lease lease)
    {
        var job = lease.Job;
        var request = (await repository.Json<JobRequest>(job.Id, Attachments.Request))!;
        var setup = (await repository.Json<BacktestSetup>(job.Id, Attachments.BacktestSetup))!;
        var days = BacktestJob.DaysOf(setup, lease.Part);
        var whole = BacktestJob.Limits(job.Options, settings);
        var share = (double)days.Length / setup.Days.Length;
        var limits = whole with { TimeLimit = whole.TimeLimit * share, Threads = 1 };

        // Where plans share the time, a slow worker may overrun, rather than leave holes among the days.
        var backtester = new Backtester(BacktestJob.Problems(request, job.Options, settings), setup, limits)
        {
            Patience = job.Options.ToBacktest().LimitsEachPlan(limits)
                ? limits.TimeLimit
                : settings.MaxTimeLimit * share,
        };
        var done = backtester.Run(days, progress: null, lease.Stopping);
        return new(new Attachments().Json(Attachments.Days(lease.Part), done), Stage.Finish, Change: stored =>
            stored with
            {
                Days = stored.Days! with { Done = stored.Days.Done + done.Length },
            }
        );
    }
}
