using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using OpenTelemetry.Metrics;

namespace Routing.Platform.Hosting;

/// <summary>
/// Serves <c>/metrics</c> to Prometheus. Metrics name every owner's jobs and need no key, so they have an address of
/// their own, apart from the API's.
/// </summary>
internal sealed class MetricsServer : IHostedService, IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly ILogger<MetricsServer> log;

    public MetricsServer(Settings settings, MeterProvider meters, ILogger<MetricsServer> log)
    {
        this.log = log;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(settings.MetricsUrl!);
        builder.Services.AddSingleton(meters).AddSingleton<IHostLifetime, OwnedLifetime>();
        app = builder.Build();
        app.UseOpenTelemetryPrometheusScrapingEndpoint();
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await app.StartAsync(cancellationToken);
        log.LogInformation("Metrics are at {Address}/metrics", app.Urls.First());
    }

    public Task StopAsync(CancellationToken cancellationToken) => app.StopAsync(cancellationToken);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    /// <summary>Leaves the process's signals to the service, which stops this server in its turn.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
