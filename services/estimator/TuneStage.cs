using Routing.Platform.Work;

namespace Routing.EstimatorService;

/// <summary>Scores every setting on one fold.</summary>
internal sealed class TuneStage(JobRepository repository) : IStageWorker
{
    public Stage Stage => Stage.Tune;

    public async Task<Outcome> Run(Lease lease)
    {
        var tuner = await repository.Tuner(lease.Job);
        var limits = lease.Job.Options.ToSolve();
        var scores = tuner.Score(
            lease.Part,
            limits with
            {
                TimeLimit = limits.TimeLimit / tuner.Folds,
            },
            lease.Stopping
        );
        return new(new Attachments().Json(Attachments.Fold(lease.Part), scores), Stage.Solve);
    }
}
