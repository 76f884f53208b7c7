using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Routing.Platform.Separation;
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

/// <summary>Hands each answer of a separator or a helper to the solve that asked.</summary>
internal sealed class AnswerRouter(ISeparationTransport transport, Settings settings, ILogger<RabbitSeparation> log)
    : BackgroundService
{
    public ISeparationTransport Transport => transport;

    /// <summary>The traffic between replicas; null when all services share one process.</summary>
    public ISeparationTransport? Help { get; } =
        settings.Data is null ? new RabbitSeparation(new(settings.RabbitMq!), RabbitSeparation.HelpQueue, log) : null;

    public ConcurrentDictionary<string, AnswerHandlers> Solves { get; } = new();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            transport.Listen((solve, answer) => Solves.GetValueOrDefault(solve)?.Cuts(answer), stoppingToken),
            Help?.Listen((solve, answer) => Solves.GetValueOrDefault(solve)?.Help(answer), stoppingToken)
                ?? Task.CompletedTask
        );
}

/// <summary>Where one solve takes the answers of separators and of other replicas.</summary>
internal sealed record AnswerHandlers(Action<SeparationAnswer> Cuts, Action<SeparationAnswer> Help);
