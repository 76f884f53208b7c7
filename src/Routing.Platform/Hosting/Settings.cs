using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Routing.Roads;

namespace Routing.Platform.Hosting;

/// <summary>
/// The configuration section <c>Routing</c>. docs/operations.md describes each setting. It holds secrets, so it is
/// never logged.
/// </summary>
internal sealed class Settings
{
    public string? RabbitMq { get; set; }

    public string? RabbitMqPassword { get; set; }

    public string? RabbitMqCaFile { get; set; }

    public string? Redis { get; set; }

    public string? RedisPassword { get; set; }

    public string? RedisCaFile { get; set; }

    /// <summary>Where to serve metrics to Prometheus.</summary>
    public string? MetricsUrl { get; set; }

    /// <summary>The SQLite file of a service that runs on its own.</summary>
    public string? Data { get; set; }

    /// <summary>Each key, by the name of its owner.</summary>
    public Dictionary<string, string> ApiKeys { get; } = [];

    /// <summary>The path of each map, by the name that jobs give as <c>roads</c>.</summary>
    public Dictionary<string, string> Roads { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The address of each OSRM server, by the name that jobs give as <c>osrm</c>.</summary>
    public Dictionary<string, string> Osrm { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The address of the page's map tiles, with {z}, {x} and {y}. Without it, none are loaded.</summary>
    public string? Tiles { get; set; }

    /// <summary>The text that credits them.</summary>
    public string? TileCredit { get; set; }

    public int Slots { get; set; } = 2;

    public int Threads { get; set; } = Math.Min(Environment.ProcessorCount, Limits.Threads);

    /// <summary>Whether an idle master works on the solves of other replicas.</summary>
    public bool Helps { get; set; } = true;

    public int SeparatorThreads { get; set; } = 1;

    public TimeSpan Lease { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>How long a work order is held unacknowledged.</summary>
    public TimeSpan Hold { get; set; } = TimeSpan.FromMinutes(10);

    public TimeSpan Drain { get; set; } = TimeSpan.FromSeconds(5);

    public TimeSpan Retention { get; set; } = TimeSpan.FromDays(7);

    public TimeSpan MaxTimeLimit { get; set; } = TimeSpan.FromHours(12);

    public int MaxBodyBytes { get; set; } = 32 << 20;

    public int MaxOpenJobs { get; set; } = 1_000;

    public int RequestsPerSecond { get; set; } = 200;

    public string? SecretStore { get; set; }

    public string SecretName { get; set; } = "routing";

    public string? PubSub { get; set; }

    /// <summary>No error quotes a value, since a secret may have been given under the wrong name.</summary>
    public static Settings Read(IConfiguration configuration)
    {
        var section = configuration.GetSection("Routing");
        Require.That(
            string.IsNullOrEmpty(section[nameof(ApiKeys)]),
            "Routing__ApiKeys",
            $"names no owner. Set Routing__ApiKeys__NAME."
        );
        foreach (var list in (string[])[nameof(Roads), nameof(Osrm)])
            Require.That(
                string.IsNullOrEmpty(section[list]),
                $"Routing__{list}",
                $"has no name. Set Routing__{list}__NAME."
            );
        try
        {
            return section.Get<Settings>(binding => binding.ErrorOnUnknownConfiguration = true) ?? new();
        }
        catch (InvalidOperationException error)
        {
            var message = error.Message;
            foreach (var (_, value) in section.AsEnumerable())
                message = message.Replace($" value '{value}'", " value", StringComparison.Ordinal);
            throw new InputException("Routing", $"has a setting that cannot be used. {message}");
        }
    }

    public void Validate()
    {
        const int ShortestKey = 16;
        Require.That(
            Data is not null || (RabbitMq is not null && Redis is not null),
            "Routing__RabbitMq and Routing__Redis",
            $"must both be set. To run without those servers, use 'routing serve'."
        );
        Require.That(
            string.IsNullOrEmpty(MetricsUrl) || Regex.IsMatch(MetricsUrl, @"^http://[^/;@]+:\d+/?$"),
            "Routing__MetricsUrl",
            $"is not an address such as http://127.0.0.1:9464."
        );
        Require.That(
            new[] { Slots, Threads, SeparatorThreads, MaxBodyBytes, MaxOpenJobs, RequestsPerSecond }.All(count =>
                count > 0
            ),
            "Routing",
            $"has a count that is not positive. Give 1 or more."
        );
        Require.That(
            Lease >= TimeSpan.FromSeconds(1)
                && new[] { Hold, Retention, MaxTimeLimit }.All(span => span > TimeSpan.Zero)
                && Drain >= TimeSpan.Zero,
            "Routing",
            $"has a time that is too short. Write times as hh:mm:ss, and give the lease at least a second."
        );
        Require.That(
            string.IsNullOrEmpty(Tiles) || Regex.IsMatch(Tiles, @"^https?://[\w.-]+(:\d+)?/\S*\{z\}\S*$"),
            "Routing__Tiles",
            $"is not an address such as https://tiles.example.org/{{z}}/{{x}}/{{y}}.png."
        );
        foreach (var (name, address) in Osrm)
            OsrmServer.Address(address, $"Routing__Osrm__{name}");
        foreach (var (owner, key) in ApiKeys)
        {
            Require.That(
                key.Length >= ShortestKey && ApiKeys.Values.Count(other => other == key) == 1,
                $"Routing__ApiKeys__{owner}",
                $"is too short, or another owner's too. Give each owner {ShortestKey} or more random characters."
            );
        }
    }
}
