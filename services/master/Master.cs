using Routing.Platform.Work;

namespace Routing.MasterService;

/// <summary>Owns solves: the heuristic, the linear program and the tree. An idle replica helps the others.</summary>
internal sealed class Master : IService
{
    public Stage[] Stages => [Stage.Solve];

    public void Add(WebApplicationBuilder builder, Settings settings) =>
        builder
            .Services.AddSingleton<IStageWorker, SolveStage>()
            .AddHostedService<ReplicaWorker>()
            .AddSingleton<AnswerRouter>()
            .AddHostedService(provider => provider.GetRequiredService<AnswerRouter>());
}
