using Routing.Platform.Work;

namespace Routing.EstimatorService;

/// <summary>Scores every setting on one fold.</summary>
internal sealed class TuneStage(JobBook book) : IStageWorker
{
    public Stage Stage => Stage.Tune;

    public async Task<Outcome> Run(Lease lease)
    {
        var (validation, limits) = (await book.CrossValidation(lease.Job), lease.Job.Options.ToSolve());
        var scores = validation.Score(lease.Part, limits with { TimeLimit = limits.TimeLimit / validation.Folds }, lease.Stopping);
        return new(new Attachments().Json(Attachments.Fold(lease.Part), scores), Stage.Solve);
    }
}
