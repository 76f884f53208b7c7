using System.Collections.Concurrent;
using System.Diagnostics;
using Routing.Formats;
using Routing.Platform.Work;
using Routing.Solving;

namespace Routing.MasterService;

/// <summary>
/// One attempt at a job's solve: its link to the separators, and the record from which a successor would go on.
/// </summary>
internal sealed class HostedSolve : ISolveHost, IProgress<SolveProgress>, IDisposable
{
    /// <summary>Only the first rounds get spans, or a long solve's trace would have millions.</summary>
    private const int TracedRounds = 8;
    private const int MostStoredCuts = 1_000;
    private const double SecondsBetweenCutStores = 2;

    private readonly string id = Guid.NewGuid().ToString("N");
    private readonly Problem problem;
    private readonly string? trace = Activity.Current?.Id;
    private readonly Job job;
    private readonly AnswerRouter router;
    private readonly Telemetry telemetry;
    private readonly BlockingCollection<SeparationAnswer> answers = [];
    private readonly ConcurrentQueue<byte[]> cuts;
    private readonly ConcurrentDictionary<string, long> finders;
    private readonly HostedHelpers helpers;
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private volatile SolveProgress? latest;
    private Func<Plan>? unsavedPlan;
    private double cutsStoredAt;

    public HostedSolve(Job job, Problem problem, byte[][] knownCuts, AnswerRouter router, Telemetry telemetry)
    {
        this.job = job;
        this.problem = problem;
        KnownCuts = knownCuts;
        this.router = router;
        this.telemetry = telemetry;
        cuts = new(knownCuts);
        finders = new(job.Cuts ?? new Dictionary<string, long>());
        helpers = new(id, job, trace, router);
        router.Solves[id] = new SolveInbox(answers.Add, helpers.Answers.Add);
    }

    public int Workers => router.Separators.Workers;

    public IHelpers? Helpers => router.Replicas is null ? null : helpers;

    public IReadOnlyList<byte[]> KnownCuts { get; }

    /// <summary>The time of the attempts before this one.</summary>
    public double SecondsBefore => job.Progress?.Seconds ?? 0;

    private double TotalSeconds => SecondsBefore + watch.Elapsed.TotalSeconds;

    /// <summary>The job with its progress, and with who has contributed.</summary>
    public Job Recorded(Job stored, SolveProgress progress) =>
        stored with
        {
            Progress = progress,
            Cuts = finders,
            Helpers = helpers.Tally.IsEmpty ? null : helpers.Tally,
        };

    public void Post(long round, SeparationShare share, byte[] point) =>
        router.Separators.Post(id, new(job.Id, job.Solved!, round, share, point, round <= TracedRounds ? trace : null));

    public SeparationAnswer? Take(TimeSpan wait) => answers.TryTake(out var answer, wait) ? answer : null;

    public void Adopted(byte[] cut, string? worker)
    {
        cuts.Enqueue(cut);
        if (cuts.Count > MostStoredCuts)
            cuts.TryDequeue(out _);
        finders.AddOrUpdate(worker ?? "master", 1, (_, count) => count + 1);
        telemetry.Cuts.Add(1, Telemetry.Tag("origin", worker is null ? "master" : "separator"));
    }

    public void Improved(Func<Plan> plan) => Volatile.Write(ref unsavedPlan, plan);

    public void Report(SolveProgress value)
    {
        latest = value;
        telemetry.Solves[job.Id] = value;
    }

    /// <summary>The result with the time of all attempts, and with the best bound that any of them proved.</summary>
    public Result OverAllAttempts(Result result)
    {
        result = result with { Seconds = TotalSeconds };
        var wasWithdrawn = result is { Bound: null, Notes.Count: > 0 };
        if (result.Status == SolveStatus.Infeasible || wasWithdrawn)
            return result;
        return BoundAudit.WithBound(result, BestBound(result.Bound), problem);
    }

    /// <summary>What a successor needs: the best plan if it is new, the cuts now and then, and the progress.</summary>
    public Update? Checkpoint()
    {
        if (latest is not { } now)
            return null;
        var attachments = new Attachments();
        if (Interlocked.Exchange(ref unsavedPlan, null) is { } plan)
            attachments.Text(Attachments.Plan, PlanFile.ToJson(problem.Kind, plan()));

        // Counted first, so that a job never shows cuts before any are stored.
        var counted = finders.ToArray().ToDictionary();
        var hasFirstCuts = cutsStoredAt == 0 && !cuts.IsEmpty;
        if (hasFirstCuts || watch.Elapsed.TotalSeconds >= cutsStoredAt + SecondsBetweenCutStores)
        {
            attachments.Json(Attachments.Checkpoint, cuts.ToArray());
            cutsStoredAt = watch.Elapsed.TotalSeconds;
        }

        var isFalse =
            job.Progress?.Bound is { } earlier
            && now.Objective is { } objective
            && BoundAudit.IsFalse(earlier, objective, problem.Resolution);
        var progress = new SolveProgress(TotalSeconds, now.Objective, isFalse ? null : BestBound(now.Bound));
        return new(attachments, stored => Recorded(stored, progress) with { Cuts = counted });
    }

    public void Dispose()
    {
        router.Solves.TryRemove(id, out _);
        telemetry.Solves.TryRemove(job.Id, out _);
    }

    /// <summary>A bound that an earlier attempt proved still holds.</summary>
    private double? BestBound(double? own) => new[] { own, job.Progress?.Bound }.Max();
}
