using Microsoft.Extensions.Logging.Abstractions;
using Routing.Platform.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Stores;
using StackExchange.Redis;

namespace Routing.Services.Tests;

/// <summary>Each way in which a real Redis can be of no use is told from the others.</summary>
public sealed class RedisFaultTests : IDisposable
{
    private const string Password = "right";

    private readonly Scratch scratch = new();
    private readonly int port = Daemon.FreePorts();

    [SkippableTheory]
    [InlineData("", "password=wrong", "password")]
    [InlineData("", "name=no-password", "password")]
    [InlineData("", "password=right,user=nobody", "password")]
    [InlineData("maxmemory 1", "password=right", "full")]
    [InlineData("min-replicas-to-write 1", "password=right", "read-only")]
    [InlineData("user reader on >right ~* &* +@all -@write", "password=right,user=reader", "permission")]
    public async Task A_probe_and_a_write_both_give_the_cause(string config, string login, string cause)
    {
        using var server = await LocalServers.Redis(scratch, port, Password, config).ListeningOn(port);
        using var store = Open(login);

        await AssertFault(store, store.Probe, cause);
        await AssertFault(store, () => store.TryWrite(NewJob(), []), cause);
    }

    [SkippableFact]
    public async Task A_password_that_was_once_refused_is_not_blamed_for_a_later_outage()
    {
        using var server = await LocalServers.Redis(scratch, port, "old").ListeningOn(port);
        using var store = Open($"password={Password}");
        await AssertFault(store, store.Probe, "password");
        using var admin = await Administer("old");
        await admin.GetServers().Single().ConfigSetAsync("requirepass", Password);
        await AssertFault(store, store.Probe, null);

        server.Dispose();

        await AssertFault(store, store.Probe, "away");
    }

    [SkippableFact]
    public async Task A_Redis_that_comes_back_with_another_password_is_not_taken_to_be_away()
    {
        using var server = await LocalServers.Redis(scratch, port, Password).ListeningOn(port);
        using var store = Open($"password={Password}");
        await AssertFault(store, store.Probe, null);
        server.Dispose();
        await AssertFault(store, store.Probe, "away");

        using var restarted = LocalServers.Redis(scratch, port, "new");

        await AssertFault(store, store.Probe, "password");
    }

    [SkippableFact]
    public async Task A_full_Redis_still_lets_expired_jobs_go()
    {
        using var server = await LocalServers.Redis(scratch, port, Password).ListeningOn(port);
        using var admin = await Administer(Password);
        using var store = Open($"password={Password}");
        await AssertFault(store, store.Probe, null);
        await store.TryWrite(NewJob().End(JobState.Done, DateTimeOffset.UtcNow, TimeSpan.FromSeconds(-1)), []);
        await admin.GetServers().Single().ConfigSetAsync("maxmemory", 1);

        await store.Prune();

        Assert.Equal(0, await admin.GetServers().Single().DatabaseSizeAsync());
    }

    public void Dispose() => scratch.Dispose();

    private static Job NewJob() =>
        new()
        {
            Id = "a",
            Owner = "ann",
            Created = DateTimeOffset.UtcNow,
        };

    /// <summary>On a loaded machine a call may first time out.</summary>
    private static async Task AssertFault(RedisJobStore store, Func<Task> call, string? cause)
    {
        Exception? error = null;
        await Eventually.Holds(
            async () =>
            {
                error = await Record.ExceptionAsync(call);
                if (error is null)
                    return cause is null;
                return store.FaultOf(error) is { } fault && Names.Of(fault) == cause;
            },
            () => $"the cause '{cause}' in {error}"
        );
    }

    private RedisJobStore Open(string login) =>
        new(
            new Settings { Redis = $"127.0.0.1:{port},connectTimeout=1000,asyncTimeout=1000,{login}" },
            NullLogger<RedisJobStore>.Instance
        );

    private Task<ConnectionMultiplexer> Administer(string password) =>
        ConnectionMultiplexer.ConnectAsync($"127.0.0.1:{port},allowAdmin=true,password={password}");
}
