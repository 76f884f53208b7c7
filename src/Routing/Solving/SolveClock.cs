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

    public void Stop() => stopped = true;
}
