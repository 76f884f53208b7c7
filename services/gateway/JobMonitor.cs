using System.Collections.Concurrent;
using Dapr.Client;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Routing.Platform.Stores;
using Routing.Platform.Work;

namespace Routing.GatewayService;

/// <summary>
/// Goes through the open jobs every second. It sends orders again whose worker died or whose message may be lost,
/// announces jobs that have ended, clears expired ones, and counts the work that waits. Any number of gateways may do
/// this at once.
/// </summary>
internal sealed class JobMonitor(
    WatchedStore store,
    JobRepository repository,
    Dispatcher dispatcher,
    Settings settings,
    Telemetry telemetry,
    ILogger<JobMonitor> log
) : BackgroundService
{
    public const string Topic = "job-finished";

    private const int JobsAtOnce = 8;

    private static readonly TimeSpan AnnounceTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan GiveUpAnnouncing = TimeSpan.FromHours(1);

    private readonly DaprClient? dapr = settings.PubSub is null ? null : new DaprClientBuilder().Build();
    private readonly DateTimeOffset started = DateTimeOffset.UtcNow;

    public override void Dispose()
    {
        dapr?.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
            await Guarded(CheckAll);
    }

    private async Task CheckAll()
    {
        await store.Prune();

        // Nobody can renew a lease in a store that takes no writes, so one that has run out is no sign of a death.
        if (store.Fault is not null)
            return;
        var jobs = new ConcurrentBag<Job>();
        await Parallel.ForEachAsync(
            await store.Open(),
            new ParallelOptions { MaxDegreeOfParallelism = JobsAtOnce },
            async (id, _) => await Guarded(() => Check(id, jobs))
        );

        var now = DateTimeOffset.UtcNow;
        foreach (var stage in Enum.GetValues<Stage>())
        {
            var parts = jobs.Where(job => job.Stage == stage).SelectMany(job => job.Parts);
            telemetry.QueueLengths[stage] = parts.Count(part => part.IsFree(now));
        }
    }

    private async Task Guarded(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (StoreException)
        {
            // The store has logged the cause, once.
        }
        catch (Exception error)
        {
            log.LogWarning("A check of the open jobs failed ({Cause}), and will be tried again", error.GetType().Name);
        }
    }

    private async Task Check(string id, ConcurrentBag<Job> seen)
    {
        var now = DateTimeOffset.UtcNow;
        var due = Array.Empty<int>();
        var job = await repository.Change(id, job =>
        {
            due = [.. job.Parts.Index().Where(part => IsDue(part.Item, now)).Select(part => part.Index)];
            return due.Aggregate(job, (changed, index) => changed.With(index, job.Parts[index] with { Sent = now }));
        });
        if (job is null)
            return;
        seen.Add(job);
        if (job is { MustAnnounce: true, Ended: { } ended })
            await Announce(job, isLastTry: now - ended > GiveUpAnnouncing);
        else
            await Task.WhenAll(due.Select(part => dispatcher.Send(id, job.Stage, part)));
    }

    /// <summary>
    /// An order that is merely waiting its turn is repeated ever more rarely. A queue in memory does not outlive its
    /// process.
    /// </summary>
    private bool IsDue(Part part, DateTimeOffset now)
    {
        if (!part.IsFree(now))
            return false;
        var workerDied = part.LeasedUntil > part.Sent;
        var waitedBeforeLastSend = part.Sent - (part.LeasedUntil ?? part.Queued);
        var mayBeLost = now - part.Sent > settings.Lease + waitedBeforeLastSend;
        var queueWasRestarted = settings.Data is not null && part.Sent < started;
        return workerDied || mayBeLost || queueWasRestarted;
    }

    /// <summary>An end that is already old, because no gateway ran or the store was down, still gets one try.</summary>
    private async Task Announce(Job job, bool isLastTry)
    {
        if (!await TryPublish(job, isLastTry))
            log.LogWarning("The end of job {Job} was not announced", job.Id);
        await repository.Change(job.Id, stored => stored with { MustAnnounce = false });
    }

    /// <summary>False if it is given up. Any earlier failure is thrown, so that the next check tries again.</summary>
    private async Task<bool> TryPublish(Job job, bool isLastTry)
    {
        if (dapr is null)
            return false;
        var end = new
        {
            Version = 1,
            job.Id,
            job.Owner,
            Type = Names.Of(job.Type),
            State = Names.Of(job.State),
            job.Progress?.Objective,
        };
        using var timeout = new CancellationTokenSource(AnnounceTimeout);
        try
        {
            await dapr.PublishEventAsync(settings.PubSub!, Topic, end, timeout.Token);
            return true;
        }
        catch (Exception) when (isLastTry)
        {
            return false;
        }
    }
}
