using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Routing.Platform.Separation;
using Routing.Platform.Servers;

namespace Routing.MasterService;

/// <summary>Where one running solve receives the answers of separators, and those of other replicas.</summary>
internal sealed record SolveInbox(Action<SeparationAnswer> FromSeparator, Action<SeparationAnswer> FromReplica);

/// <summary>Passes each answer of a separator or of another replica to the solve that asked.</summary>
internal sealed class AnswerRouter(ISeparationTransport transport, ILogger<RabbitSeparation> log, Broker? broker = null)
    : BackgroundService
{
    /// <summary>The traffic with the separators.</summary>
    public ISeparationTransport Separators => transport;

    /// <summary>The traffic between replicas; null when all services share one process.</summary>
    public ISeparationTransport? Replicas { get; } =
        broker is null ? null : new RabbitSeparation(broker, RabbitSeparation.HelpQueue, log);

    /// <summary>The solves that run here, by the id that their requests carry.</summary>
    public ConcurrentDictionary<string, SolveInbox> Solves { get; } = new();

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var separators = Separators.Listen((solve, answer) => InboxOf(solve)?.FromSeparator(answer), stoppingToken);
        var replicas = Replicas?.Listen((solve, answer) => InboxOf(solve)?.FromReplica(answer), stoppingToken);
        return Task.WhenAll(separators, replicas ?? Task.CompletedTask);
    }

    private SolveInbox? InboxOf(string solve) => Solves.GetValueOrDefault(solve);
}
