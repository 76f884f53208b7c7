using Microsoft.Extensions.Logging.Abstractions;
using Routing.Platform.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Stores;
using Routing.Platform.Work;

namespace Routing.Services.Tests;

/// <summary>Both stores pass these, and so do the leases on top of them.</summary>
public abstract class StoreTests : IDisposable
{
    private static readonly Settings Lapsing = new() { Lease = TimeSpan.Zero };

    private protected Scratch Scratch { get; } = new();

    private protected List<IDisposable> Owned { get; } = [];

    [SkippableFact]
    public async Task Of_writers_on_one_revision_exactly_one_wins_with_its_attachments()
    {
        var store = await Open();
        var job = NewJob("a");
        Assert.False(await store.TryWrite(job with { Revision = 1 }, []));
        Assert.True(await store.TryWrite(job, []));
        Assert.False(await store.TryWrite(job, []));

        var won = await Task.WhenAll(
            Enumerable
                .Range(0, 20)
                .Select(n =>
                    Task.Run(() =>
                        store.TryWrite(job with { Revision = 1, Title = $"{n}" }, new() { ["plan"] = [(byte)n] })
                    )
                )
        );

        var winner = Assert.Single(won.Index(), entry => entry.Item).Index;
        Assert.Equal($"{winner}", (await store.Find("a"))!.Title);
        Assert.Equal(winner, Assert.Single((await store.Attachment("a", "plan"))!));
        Assert.Null(await store.Attachment("a", "record"));
    }

    [SkippableFact]
    public async Task Jobs_are_listed_by_owner_and_go_with_their_attachments_when_they_expire()
    {
        var store = await Open();
        var now = DateTimeOffset.UtcNow;
        await store.TryWrite(NewJob("old") with { Created = now.AddHours(-1) }, []);
        await store.TryWrite(NewJob("ended").End(JobState.Done, now, TimeSpan.FromDays(1)), []);
        await store.TryWrite(
            NewJob("expired").End(JobState.Done, now, TimeSpan.FromSeconds(-1)),
            new() { ["plan"] = [1] }
        );
        await store.TryWrite(NewJob("other") with { Owner = "bob" }, []);

        await store.Prune();

        Assert.Equal(["ended", "old"], (await store.List("ann", 0, 2)).Select(job => job.Id));
        Assert.Equal(["old"], (await store.List("ann", 1, 5)).Select(job => job.Id));
        Assert.Equal(["old", "other"], (await store.Open()).Order());
        Assert.True(await store.TryWrite(NewJob("expired"), []));
        Assert.Null(await store.Attachment("expired", "plan"));
    }

    [SkippableFact]
    public async Task A_stale_worker_cannot_overwrite_its_successor()
    {
        var repository = await RepositoryWithJob();
        using var stale = await Lease.Claim(repository, Lapsing, "a", Stage.Solve, 0);
        using var successor = await Lease.Claim(repository, new(), "a", Stage.Solve, 0);
        await successor!.Save(new(new Attachments().Text("plan", "new")));

        Assert.Null(await Lease.Claim(repository, new(), "a", Stage.Solve, 0));
        Assert.Null(await stale!.Save(new(new Attachments().Text("plan", "old"))));
        Assert.Null(await stale.Complete(new(new Attachments().Text("plan", "old"), null)));
        Assert.Null(await stale.Fail("too late"));
        Assert.Equal(JobState.Done, (await successor.Complete(new([], null)))!.State);
        Assert.Null(await successor.Fail("a job ends once"));
        Assert.Equal("new", await repository.Text("a", "plan"));
    }

    [SkippableFact]
    public async Task A_job_that_keeps_killing_its_workers_fails_with_a_reason()
    {
        var repository = await RepositoryWithJob();

        for (var death = 0; death < Lease.MostLapses; death++)
            Assert.NotNull(await Lease.Claim(repository, Lapsing, "a", Stage.Solve, 0));

        Assert.Null(await Lease.Claim(repository, Lapsing, "a", Stage.Solve, 0));
        Assert.Contains("5 workers in a row died", (await repository.Find("a"))!.Error);
    }

    public void Dispose()
    {
        Owned.ForEach(owned => owned.Dispose());
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected abstract Task<IJobStore> Open();

    private protected T Own<T>(T disposable)
        where T : IDisposable
    {
        Owned.Add(disposable);
        return disposable;
    }

    private static Job NewJob(string id) =>
        new Job
        {
            Id = id,
            Owner = "ann",
            Created = DateTimeOffset.UtcNow,
        }.Enter(Stage.Solve, 1, DateTimeOffset.UtcNow);

    private async Task<JobRepository> RepositoryWithJob()
    {
        var store = await Open();
        await store.TryWrite(NewJob("a"), []);
        return Own(new JobRepository(store));
    }
}

public sealed class SqliteStoreTests : StoreTests
{
    private protected override Task<IJobStore> Open() =>
        Task.FromResult<IJobStore>(Own(new SqliteJobStore(Scratch.Path("jobs.db"))));
}

public sealed class RedisStoreTests : StoreTests
{
    private protected override async Task<IJobStore> Open()
    {
        var port = Daemon.FreePorts();
        await Own(LocalServers.Redis(Scratch, port, "x")).ListeningOn(port);
        var settings = new Settings { Redis = $"127.0.0.1:{port},password=x" };
        return Own(new RedisJobStore(settings, NullLogger<RedisJobStore>.Instance));
    }
}
