using System.Diagnostics;

namespace Routing.Solving;

/// <summary>
/// Tells a solve's threads when to stop: at the time limit, on cancellation, when the solve has stalled, or when one of
/// them has finished the job.
/// </summary>
internal sealed class SolveClock(TimeSpan limit, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private volatile bool stopped;
    private volatile bool hasStalled;
    private int searchesWarmingUp;
    private double improvedAt = double.PositiveInfinity;

    public SolveClock(SolveOptions options, CancellationToken cancellation)
        : this(options.TimeLimit, cancellation) => StallSeconds = options.Stall?.TotalSeconds;

    /// <inheritdoc cref="SolveOptions.Stall"/>
    public double? StallSeconds { get; }

    /// <summary>Whether it was for want of improvement that the solve ended.</summary>
    public bool HasStalled => hasStalled;

    public double Seconds => Stopwatch.GetElapsedTime(start).TotalSeconds;

    public double SecondsLeft => limit.TotalSeconds - Seconds;

    public bool IsOver => stopped || cancellation.IsCancellationRequested || SecondsLeft <= 0 || StopsForStall();

    /// <summary>
    /// A clock for a part of the solve, which ends after so many seconds or when the solve is cancelled.
    /// </summary>
    public SolveClock Within(double seconds) => new(TimeSpan.FromSeconds(Math.Max(0, seconds)), cancellation);

    public void Stop() => stopped = true;

    /// <summary>Starts the wait for a stall anew. Before the first call, a solve cannot stall.</summary>
    public void NoteImprovement() => Volatile.Write(ref improvedAt, Seconds);

    /// <summary>Keeps the solve from stalling until a search has cooled its first plan.</summary>
    public void BeginWarmUp() => Interlocked.Increment(ref searchesWarmingUp);

    public void EndWarmUp()
    {
        if (double.IsFinite(Volatile.Read(ref improvedAt)))
            NoteImprovement();
        Interlocked.Decrement(ref searchesWarmingUp);
    }

    /// <summary>A stall is final: a proof that was cut short must never see the clock run again.</summary>
    private bool StopsForStall()
    {
        if (StallSeconds is not { } stall || Volatile.Read(ref searchesWarmingUp) > 0)
            return false;
        if (Seconds - Volatile.Read(ref improvedAt) < stall)
            return false;
        hasStalled = true;
        Stop();
        return true;
    }
}
