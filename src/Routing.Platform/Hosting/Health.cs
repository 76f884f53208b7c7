using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Routing.Platform.Stores;

namespace Routing.Platform.Hosting;

/// <summary>The probes. A service is ready when its store takes writes and its bus is connected.</summary>
internal static class Health
{
    private const string Store = "store";

    /// <summary>MassTransit adds the check of the bus by itself.</summary>
    public static void AddTo(IServiceCollection services) => services.AddHealthChecks().AddCheck<StoreHealth>(Store);

    public static void Map(WebApplication app)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        app.MapHealthChecks(
            "/health/ready",
            new HealthCheckOptions
            {
                ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
                ResponseWriter = WriteStatusAndCauses,
            }
        );
    }

    /// <summary>The probes need no key, so the bus's own description, which has its address, is left out.</summary>
    private static Task WriteStatusAndCauses(HttpContext http, HealthReport report)
    {
        List<string?> lines = [report.Status.ToString()];
        foreach (var (name, check) in report.Entries)
        {
            if (check.Status != HealthStatus.Healthy)
                lines.Add(name == Store ? check.Description : "The message bus is not connected.");
        }

        http.Response.ContentType = "text/plain";
        return http.Response.WriteAsync(string.Join('\n', lines));
    }

    private sealed class StoreHealth(WatchedStore store) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken
        )
        {
            // A probe of a store that is away takes seconds, so a known fault is answered at once.
            if (store.Fault is null)
                await store.Probe();
            return store.Fault is { } fault
                ? HealthCheckResult.Unhealthy(StoreException.Describe(fault))
                : HealthCheckResult.Healthy();
        }
    }
}
