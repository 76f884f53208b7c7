using Routing.Platform.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Stores;

namespace Routing.Platform.Work;

/// <summary>
/// One worker's hold on one part of a job. Every write through it is refused once another worker has taken the part
/// over.
/// </summary>
internal sealed class Lease : IDisposable
{
    /// <summary>A part that has outlived this many workers is taken to be what kills them.</summary>
    public const int MostLapses = 5;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(0.25);

    private readonly JobRepository repository;
    private readonly Settings settings;
    private readonly CancellationTokenSource stop = new();
    private readonly Stage stage;
    private readonly int epoch;

    private Lease(JobRepository repository, Settings settings, Job job, int part)
    {
        this.repository = repository;
        this.settings = settings;
        Job = job;
        Part = part;
        stage = job.Stage;
        epoch = job.Parts[part].Epoch;
    }

    /// <summary>The job as it was when the lease was taken.</summary>
    public Job Job { get; }

    public int Part { get; }

    /// <summary>Set when the job is cancelled, the lease is lost, or the service must stop.</summary>
    public CancellationToken Stopping => stop.Token;

    /// <summary>What to store with each heartbeat; it returns null when there is nothing new.</summary>
    public Func<Update?>? Checkpoint { get; set; }

    /// <summary>Null when the part is done, held by another, or not what the job needs now.</summary>
    public static async Task<Lease?> Claim(
        JobRepository repository,
        Settings settings,
        string id,
        Stage stage,
        int index
    )
    {
        var claimed = await repository.Change(id, job => Claimed(job, stage, index, settings));
        return claimed is null || claimed.HasEnded() ? null : new(repository, settings, claimed, index);
    }

    public void Stop() => stop.Cancel();

    /// <summary>Renews the lease, stores checkpoints and looks for a cancellation, until the work has ended.</summary>
    public async Task KeepAlive(Task work)
    {
        Update? unsaved = null;
        while (await Task.WhenAny(work, Task.Delay(Heartbeat)) != work)
        {
            try
            {
                unsaved ??= Checkpoint?.Invoke();
                var saved = await Save(unsaved);
                if ((saved is null || saved.CancelRequested) && stage != Stage.Finish)
                    Stop();
                unsaved = null;
            }
            catch (StoreException)
            {
                // The work goes on. If the lease runs out meanwhile, the epoch decides who may finish.
            }
        }
    }

    /// <summary>
    /// Stores an update, and renews the lease once a third of it has passed. Null if the lease is lost.
    /// </summary>
    public Task<Job?> Save(Update? update) =>
        Write(update, (job, part, now) =>
            part.LeasedUntil - now > settings.Lease * 2 / 3
                ? job
                : job.With(Part, part with { LeasedUntil = now + settings.Lease })
        );

    /// <summary>
    /// Ends the part, and the stage if it was the last. A cancelled job goes straight to its last stage.
    /// </summary>
    public Task<Job?> Complete(Outcome outcome) =>
        Write(outcome, (job, part, now) => AfterPart(job.With(Part, part with { Done = true }), outcome, now));

    public Task<Job?> Fail(string reason) =>
        Write(null, (job, _, now) => job.End(JobState.Failed, now, settings.Retention, reason));

    /// <summary>Hands the part back, with its last checkpoint, for another worker to go on with.</summary>
    public Task<Job?> Release() =>
        Write(Checkpoint?.Invoke(), (job, part, now) =>
            job.With(Part, part with { LeasedUntil = null, Queued = now, Sent = now })
        );

    public void Dispose() => stop.Dispose();

    /// <summary>
    /// The job with the part leased anew, or failed if too many workers died on it; null if the part is not free.
    /// </summary>
    private static Job? Claimed(Job job, Stage stage, int index, Settings settings)
    {
        var now = DateTimeOffset.UtcNow;
        if (job.Stage != stage || job.Parts.ElementAtOrDefault(index) is not { } part || !part.IsFree(now))
            return null;
        var lapses = part.Lapses + (part.LeasedUntil is null ? 0 : 1);
        if (lapses >= MostLapses)
        {
            var reason =
                $"{lapses} workers in a row died in the stage '{Names.Of(stage)}'. "
                + "The job may need more memory than they have.";
            return job.End(JobState.Failed, now, settings.Retention, reason);
        }

        var leased = part with { Epoch = part.Epoch + 1, LeasedUntil = now + settings.Lease, Lapses = lapses };
        var takeovers = job.Takeovers + (part.Epoch > 0 ? 1 : 0);
        return job.With(index, leased) with { State = JobState.Running, Takeovers = takeovers };
    }

    private Job AfterPart(Job job, Outcome outcome, DateTimeOffset now)
    {
        if (job.Parts.Any(other => !other.Done))
            return job;
        if (outcome.Next is not { } next)
            return job.End(job.CancelRequested ? JobState.Cancelled : JobState.Done, now, settings.Retention);
        return job.CancelRequested ? job.Enter(Stage.Finish, parts: 1, now) : job.Enter(next, outcome.Parts, now);
    }

    private Task<Job?> Write(Update? update, Func<Job, Part, DateTimeOffset, Job> change) =>
        repository.Change(
            Job.Id,
            job =>
                job.Stage == stage && job.Parts.ElementAtOrDefault(Part) is { Done: false } part && part.Epoch == epoch
                    ? change(update?.Change?.Invoke(job) ?? job, part, DateTimeOffset.UtcNow)
                    : null,
            update?.Attachments
        );
}
