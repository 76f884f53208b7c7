using System.Diagnostics;
using Routing.Backtesting;

namespace Routing.Cli;

/// <summary>Shows how many days a backtest has done: one line that changes in a terminal, and ten in a log.</summary>
internal sealed class DayProgress : IProgress<BacktestProgress>, IDisposable
{
    private const int LogLines = 10;

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly StatusLine status = new();

    public DayProgress(int total) => Show($"Replaying {Names.Count(total, "day")}. Ctrl+C keeps the days done.");

    public void Report(BacktestProgress value)
    {
        var (done, total) = value;
        var secondsLeft = watch.Elapsed.TotalSeconds * (total - done) / done;
        if (StatusLine.IsInPlace || LogLines * done / total > LogLines * (done - 1) / total)
            Show(FormattableString.Invariant($"{done} of {total} days done, about {secondsLeft:0} s to go"));
    }

    public void Dispose() => status.Wipe();

    private void Show(string line)
    {
        if (StatusLine.IsInPlace)
            status.Show(line);
        else
            Console.Error.WriteLine(line);
    }
}
