using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Routing.Platform.Separation;
using Routing.Platform.Work;

namespace Routing.MasterService;

/// <summary>Owns solves: the heuristic, the linear program and the tree.</summary>
internal sealed class Master : IService
{
    public Stage[] Stages => [Stage.Solve];

    public void Add(WebApplicationBuilder builder, Settings settings) =>
        builder
            .Services.AddSingleton<IStageWorker, SolveStage>()
            .AddSingleton<Switchboard>()
            .AddHostedService(provider => provider.GetRequiredService<Switchboard>());
}

/// <summary>Hands each separator's answer to the solve that asked.</summary>
internal sealed class Switchboard(ISeparationTransport transport) : BackgroundService
{
    public ISeparationTransport Transport => transport;

    public ConcurrentDictionary<string, Action<SeparationAnswer>> Solves { get; } = new();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        transport.Listen((solve, answer) => Solves.GetValueOrDefault(solve)?.Invoke(answer), stoppingToken);
}
