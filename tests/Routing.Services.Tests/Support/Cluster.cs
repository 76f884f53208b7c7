namespace Routing.Services.Tests.Support;

/// <summary>
/// Real RabbitMQ, Redis and dashboard, and the five services as separate processes. Each test gets it whole again.
/// </summary>
public sealed class Cluster : IDisposable
{
    internal const string Password = "server-password-4f1c";
    internal const string Key = "api-key-of-the-tests-9d2e";

    private static readonly string[] Names =
    [
        "Gateway",
        "Estimator",
        "Master",
        "Evaluator",
        "Separator 1",
        "Separator 2",
    ];

    private readonly Scratch scratch = new();
    private readonly int ports = Daemon.FreePorts(7);
    private readonly Dictionary<string, Daemon> current = [];
    private readonly List<Daemon> all = [];

    internal static Lazy<double> SlowOptimum { get; } =
        new(() =>
            Api.Slow.Solve(new() { TimeLimit = Eventually.Patience }) is { Status: SolveStatus.Optimal } result
                ? result.Objective!.Value
                : throw new InvalidOperationException("The local solve did not end.")
        );

    internal Uri Broker => new($"amqp://routing:{Password}@127.0.0.1:{ports + 4}/");

    internal string Redis => $"127.0.0.1:{ports + 3},password={Password}";

    internal Uri Dashboard => new($"http://127.0.0.1:{ports + 1}");

    internal string Logs => string.Join('\n', all.Select(daemon => daemon.Log));

    internal Daemon this[string name] => current[name];

    internal IEnumerable<Daemon> Services => Names.Select(name => current[name]);

    /// <summary>Starts whatever is not running, and waits until every service is ready.</summary>
    internal async Task<Api> Whole()
    {
        LocalServers.RequireBoth();
        await Task.WhenAll(
            Keep("redis", () => LocalServers.Redis(scratch, ports + 3, Password)).ListeningOn(ports + 3),
            Keep("rabbitmq", () => LocalServers.RabbitMq(scratch, ports + 4, Password)).ListeningOn(ports + 4),
            Keep("dashboard", () => LocalServers.Dashboard(ports + 1, ports + 2)).ListeningOn(ports + 2)
        );
        await Task.WhenAll(Names.Select(name => Keep(name, () => NewService(name)).Ready()));
        return new(await this["Gateway"].Address(), Key);
    }

    internal Daemon NewService(string name) =>
        Daemon.Dotnet(
            $"Routing.{name.Split(' ')[0]}",
            ["--urls", $"http://127.0.0.1:{(name == "Gateway" ? ports : 0)}"],
            new Dictionary<string, string>
            {
                ["Routing__RabbitMq"] = Broker.ToString(),
                ["Routing__Redis"] = Redis,
                ["Routing__ApiKeys__tests"] = Key,
                ["Routing__RequestsPerSecond"] = "5000",
                ["Routing__Lease"] = "00:00:04",
                ["Routing__Hold"] = "00:00:02",
                ["Routing__Drain"] = "00:00:00",
                ["Routing__MetricsUrl"] = "http://127.0.0.1:0",
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://127.0.0.1:{ports + 2}",
                ["OTEL_BSP_SCHEDULE_DELAY"] = "1000",
            }
        );

    public void Dispose()
    {
        all.ForEach(daemon => daemon.Dispose());
        scratch.Dispose();
    }

    private Daemon Keep(string name, Func<Daemon> start)
    {
        if (current.GetValueOrDefault(name) is not { Process.HasExited: false })
            all.Add(current[name] = start());
        return current[name];
    }
}

[CollectionDefinition(nameof(Cluster))]
public sealed class SharedCluster : ICollectionFixture<Cluster>;
