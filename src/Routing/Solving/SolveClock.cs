using System.Diagnostics;

namespace Routing.Solving;

/// <summary>
/// Tells a solve's threads when to stop: at the time limit, on cancellation, or when one of them has finished the job.
/// </summary>
internal sealed class SolveClock(TimeSpan limit, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private volatile bool stopped;

    public double Seconds => Stopwatch.GetElapsedTime(start).TotalSeconds;

    public double SecondsLeft => limit.TotalSeconds - Seconds;

    public bool IsOver => stopped || cancellation.IsCancellationRequested || SecondsLeft <= 0;

    /// <summary>
    /// A clock for a part of the solve, which ends after so many seconds or when the solve is cancelled.
    /// </summary>
    public SolveClock Within(double seconds) => new(TimeSpan.FromSeconds(Math.Max(0, seconds)), cancellation);

    public void Stop() => stopped = true;
}
