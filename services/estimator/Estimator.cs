using Routing.Platform.Work;

namespace Routing.EstimatorService;

/// <summary>Turns what a client sent into a problem, and scores the folds of a cross-validation.</summary>
internal sealed class Estimator : IService
{
    public Stage[] Stages => [Stage.Estimate, Stage.Tune];

    public void Add(WebApplicationBuilder builder, Settings settings) =>
        builder.Services.AddSingleton<IStageWorker, EstimateStage>().AddSingleton<IStageWorker, TuneStage>();
}
