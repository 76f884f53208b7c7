using System.Collections.Immutable;
using Routing.Backtesting;

namespace Routing.Platform.Jobs;

internal enum JobType
{
    Solve,
    Estimate,
    Evaluate,
    Tune,
    Backtest,
}

internal enum JobState
{
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>The steps of a job, in order. A job skips those that it does not need.</summary>
internal enum Stage
{
    Estimate,
    Tune,
    Backtest,
    Solve,
    Evaluate,
    Finish,
}

/// <summary>
/// All that is true of a job, apart from its attachments. The store holds the truth, and messages only prompt a worker
/// to look at it. A stored job must open in every later release, so fields are added, never renamed.
/// </summary>
internal sealed record Job
{
    public const int CurrentVersion = 1;

    public int Version { get; init; } = CurrentVersion;

    public required string Id { get; init; }

    /// <summary>The name of the key that sent it; empty where there are no keys.</summary>
    public required string Owner { get; init; }

    public required DateTimeOffset Created { get; init; }

    public JobType Type { get; init; }

    public JobOptions Options { get; init; } = new();

    /// <summary>Tells a repeat under an idempotency key from another request under the same key.</summary>
    public string RequestHash { get; init; } = "";

    public string Title { get; init; } = "";

    /// <summary>The W3C trace context of the request, under which every stage is traced.</summary>
    public string? Trace { get; init; }

    /// <summary>Counts the changes. A store accepts a change only on top of the revision before it.</summary>
    public long Revision { get; init; }

    public JobState State { get; init; }

    public Stage Stage { get; init; }

    public ImmutableArray<Part> Parts { get; init; } = [];

    /// <summary>The attachment that holds the problem as read, named by its content's hash.</summary>
    public string? Problem { get; init; }

    /// <summary>Likewise for the problem that is solved, which tuning may have changed.</summary>
    public string? Solved { get; init; }

    public int Shards { get; init; }

    public SolveProgress? Progress { get; init; }

    /// <summary>How far a backtest has come.</summary>
    public BacktestProgress? Days { get; init; }

    /// <summary>The cuts that entered the linear program, by the worker that found them.</summary>
    public IReadOnlyDictionary<string, long>? Cuts { get; init; }

    /// <summary>The pieces and subtrees that other master replicas worked on, by replica.</summary>
    public IReadOnlyDictionary<string, long>? Helpers { get; init; }

    /// <summary>How often a worker took over a part that another had begun.</summary>
    public int Takeovers { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public string? Error { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>True until other applications have been told of its end.</summary>
    public bool MustAnnounce { get; init; }

    public DateTimeOffset? Ended { get; init; }

    public DateTimeOffset? Expires { get; init; }

    /// <summary>The job that it works for, such as the one whose draft it solves again.</summary>
    public string? Parent { get; init; }

    /// <summary>The drafts that were saved with it, oldest first.</summary>
    public IReadOnlyList<SavedVersion>? Versions { get; init; }

    public bool HasEnded() => Ended is not null;

    /// <summary>Whether any service still has something to do for it.</summary>
    public bool IsOpen() => !HasEnded() || MustAnnounce;

    public Job Enter(Stage stage, int parts, DateTimeOffset now) =>
        this with
        {
            Stage = stage,
            Parts = [.. Enumerable.Repeat(new Part { Queued = now, Sent = now }, parts)],
        };

    public Job End(JobState state, DateTimeOffset now, TimeSpan keep, string? error = null) =>
        this with
        {
            State = state,
            Parts = [],
            Error = error,
            Ended = now,
            Expires = now + keep,
        };

    public Job With(int index, Part part) => this with { Parts = Parts.SetItem(index, part) };
}

/// <summary>A saved draft. Its attachment is named by its content's hash.</summary>
internal sealed record SavedVersion(string Name, DateTimeOffset Saved, double? Cost, string Attachment);

/// <summary>A piece of a stage, which one worker does under a lease.</summary>
internal sealed record Part
{
    public bool Done { get; init; }

    /// <summary>Rises with each lease. A worker may write only while its own epoch is the current one.</summary>
    public int Epoch { get; init; }

    public DateTimeOffset? LeasedUntil { get; init; }

    /// <summary>The leases that ran out.</summary>
    public int Lapses { get; init; }

    public DateTimeOffset Queued { get; init; }

    public DateTimeOffset Sent { get; init; }

    public bool IsFree(DateTimeOffset now) => !Done && !(LeasedUntil > now);
}
