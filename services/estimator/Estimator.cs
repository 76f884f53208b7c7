using Routing.Platform.Work;

namespace Routing.EstimatorService;

/// <summary>Turns what a client sent into a problem, scores the folds of a tuning, and replays a backtest's days.</summary>
internal sealed class Estimator : IService
{
    public Stage[] Stages => [Stage.Estimate, Stage.Tune, Stage.Backtest];

    public void Add(WebApplicationBuilder builder, Settings settings) =>
        builder
            .Services.AddSingleton<IStageWorker, EstimateStage>()
            .AddSingleton<IStageWorker, TuneStage>()
            .AddSingleton<IStageWorker, BacktestStage>();
}
