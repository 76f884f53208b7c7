using System.Diagnostics;
using Routing.Pages;

namespace Routing.Cli;

/// <summary>
/// Shows cost, bound and gap on standard error: one line that changes in a terminal, and a line now and then in a log.
/// </summary>
internal sealed class LiveProgress : IProgress<SolveProgress>, IDisposable
{
    private const int ElapsedWidth = 8;
    private const int RefreshMilliseconds = 100;

    private readonly StatusLine status = new();
    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly string objectiveName;
    private readonly Timer timer;
    private volatile SolveProgress? latest;
    private SolveProgress? shown;
    private double nextLogLine;
    private bool ended;

    public LiveProgress(Problem problem)
    {
        objectiveName = problem.ObjectiveName.ToLowerInvariant();
        timer = new(_ => Show(), null, 0, RefreshMilliseconds);
    }

    public static Result Solve(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        using var progress = new LiveProgress(problem);
        return problem.Solve(options, progress, cancellation);
    }

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;
            status.Wipe();
        }
    }

    private void Show()
    {
        lock (gate)
        {
            var now = latest;
            var seconds = watch.Elapsed.TotalSeconds;
            if (ended || now is null)
                return;
            var elapsed = FormattableString.Invariant($"{seconds:0.0} s").PadLeft(ElapsedWidth);
            var line =
                $"{elapsed}   {objectiveName} {Figures.Amount(now.Objective)}   "
                + $"bound {Figures.Amount(now.Bound)}   gap {Figures.Percent(now.Gap)}";
            if (StatusLine.IsInPlace)
            {
                status.Show(line);
            }
            else if (!ReferenceEquals(now, shown) && seconds >= nextLogLine)
            {
                Console.Error.WriteLine(line);
                shown = now;
                nextLogLine = Math.Max(seconds + 1, 1.1 * seconds);
            }
        }
    }
}
