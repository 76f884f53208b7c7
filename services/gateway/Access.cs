using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Configuration;

namespace Routing.GatewayService;

/// <summary>
/// Who may call: the owner of a key, or, where there are no keys, whoever is on this machine and not on another site's
/// page.
/// </summary>
internal static class Access
{
    private const string DefaultAddress = "http://127.0.0.1:8080";
    private const int BurstSeconds = 5;

    /// <summary>Null for a caller without a valid key.</summary>
    public static string? Owner(this HttpContext http) => http.Items[nameof(Owner)] as string;

    public static void Add(WebApplicationBuilder builder, Settings settings)
    {
        var addresses = Addresses(builder.Configuration);
        if (addresses.Length == 0)
            builder.WebHost.UseUrls(DefaultAddress);
        if (
            settings.ApiKeys.Count == 0
            && addresses.FirstOrDefault(address => !IsLoopback(BindingAddress.Parse(address).Host)) is { } open
        )
            throw new InputException(
                "--urls",
                $"{open} can be reached from other machines, and no key is set. "
                    + "Set Routing__ApiKeys__NAME, or listen on 127.0.0.1."
            );

        builder.Services.AddRateLimiter(limits =>
        {
            limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http =>
                http.Request.Path.StartsWithSegments("/health")
                    ? RateLimitPartition.GetNoLimiter("health")
                    : RateLimitPartition.GetTokenBucketLimiter(
                        http.Owner() is { } owner ? $"key {owner}" : $"address {http.Connection.RemoteIpAddress}",
                        _ =>
                            new()
                            {
                                TokenLimit = BurstSeconds * settings.RequestsPerSecond,
                                TokensPerPeriod = settings.RequestsPerSecond,
                                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
                            }
                    )
            );
            limits.OnRejected = (rejected, _) =>
                new(
                    TooMany(
                            rejected.HttpContext,
                            $"The limit is {settings.RequestsPerSecond} requests a second. Slow down."
                        )
                        .ExecuteAsync(rejected.HttpContext)
                );
        });
    }

    public static void Use(WebApplication app, Settings settings)
    {
        var owners = settings
            .ApiKeys.Select(entry => (Name: entry.Key.ToLowerInvariant(), Digest: Digest(entry.Value)))
            .ToList();
        app.Use(
            (http, next) =>
            {
                http.Response.Headers.XContentTypeOptions = "nosniff";
                http.Response.Headers.CacheControl = "no-store";
                if (owners.Count == 0 && IsForeign(http.Request))
                    return Results
                        .Problem(
                            "Without a key, the gateway answers only its own page and programs on this machine.",
                            statusCode: 403
                        )
                        .ExecuteAsync(http);
                var offered = Digest(OfferedKey(http.Request));
                http.Items[nameof(Owner)] =
                    owners.Count == 0
                        ? ""
                        : owners.Find(owner => CryptographicOperations.FixedTimeEquals(owner.Digest, offered)).Name;
                return next(http);
            }
        );
        app.UseRateLimiter();
        app.Use(
            (http, next) =>
            {
                if (http.Owner() is not null || !NeedsKey(http.Request.Path))
                    return next(http);
                http.Response.Headers.WWWAuthenticate = "Bearer";
                return Results
                    .Problem("Send a valid key in the header 'Authorization: Bearer KEY'.", statusCode: 401)
                    .ExecuteAsync(http);
            }
        );
    }

    public static ProblemHttpResult TooMany(HttpContext http, string detail)
    {
        http.Response.Headers.RetryAfter = "1";
        return TypedResults.Problem(detail, statusCode: 429);
    }

    private static bool NeedsKey(PathString path) =>
        path.StartsWithSegments("/v1") || ForeignRoutes.FormatAt(path) is not null;

    /// <summary>Every address that the configuration has the server listen on.</summary>
    private static string[] Addresses(IConfiguration configuration)
    {
        var urls = Split(configuration["urls"]);
        if (urls.Length == 0)
        {
            var ports = Split($"{configuration["http_ports"]};{configuration["https_ports"]}");
            urls = Array.ConvertAll(ports, port => $"http://*:{port}");
        }

        var endpoints = configuration.GetSection("Kestrel:Endpoints").GetChildren();
        return [.. urls, .. endpoints.Select(endpoint => endpoint.GetValue("Url", ""))];
    }

    private static string OfferedKey(HttpRequest request)
    {
        var words = request.Headers.Authorization.ToString().Split(' ', 2);
        var isBearer = words.Length == 2 && words[0].Equals("Bearer", StringComparison.OrdinalIgnoreCase);
        return isBearer ? words[1] : request.Headers["X-Api-Key"].ToString();
    }

    private static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>
    /// Another site's page can make a browser call loopback, directly or under a name that it has rebound.
    /// </summary>
    private static bool IsForeign(HttpRequest request) =>
        !IsLoopback(request.Host.Host)
        || (
            request.Headers.Origin.Count > 0
            && !string.Equals(
                request.Headers.Origin,
                $"{request.Scheme}://{request.Host}",
                StringComparison.OrdinalIgnoreCase
            )
        );
}
