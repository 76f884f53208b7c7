using System.Collections.Concurrent;
using MathNet.Numerics;
using Routing.Solving;

namespace Routing.Backtesting;

/// <summary>Shares days among threads, and a time limit among the days.</summary>
/// <param name="problems">Gives each day's problem.</param>
/// <param name="setup">What to compare.</param>
/// <param name="limits">Its time limit and threads are for all days together, and the rest for each plan.</param>
internal sealed class Backtester(DailyProblems problems, BacktestSetup setup, SolveOptions limits)
{
    /// <summary>A step under a risk limit takes several times as long as one on certain demand.</summary>
    private const double SharesOfCautiousPlan = 4;

    /// <summary>With less time, a search would often end before it had any plan.</summary>
    private const double LeastPlanSeconds = 0.02;

    /// <summary>No day but the first is begun after this. It is the time limit, unless a caller can wait longer.</summary>
    public TimeSpan Patience { get; init; } = limits.TimeLimit;

    /// <summary>The days that were done, in order. A day whose plans were cut short is left out.</summary>
    public ReplayedDay[] Run(
        IReadOnlyList<DateOnly> days,
        IProgress<BacktestProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(Patience, cancellation);
        var threads = Math.Min(days.Count, limits.ThreadCount);
        var waiting = new ConcurrentQueue<DateOnly>(Scattered(days));
        var done = new List<ReplayedDay>();
        Workers.Run(threads, clock, _ =>
        {
            // What the last day took beyond its searches: reading, forecasting and checking.
            double? overhead = null;
            while ((waiting.Count == days.Count || !clock.IsOver) && waiting.TryDequeue(out var date))
            {
                var start = clock.Seconds;
                var rounds = Math.Ceiling((waiting.Count + 1.0) / threads);
                var secondsForDay = (limits.TimeLimit.TotalSeconds - start) / rounds;
                var (cautious, rule) = PlanTimes(secondsForDay - (overhead ?? 0), clock);
                var replay = new DayReplay(problems, setup, ForPlan(cautious), ForPlan(rule), cancellation)
                {
                    WarmsUp = overhead is null && limits.Iterations is null,
                };
                var day = replay.Run(date);
                if (cancellation.IsCancellationRequested || (IsByStepsAlone && clock.IsOver))
                    return;
                overhead = clock.Seconds - start - day.SearchSeconds;
                lock (done)
                {
                    done.Add(SharesTime ? day with { PlanSeconds = cautious } : day);
                    progress?.Report(new(done.Count, days.Count));
                }
            }
        });
        return [.. done.OrderBy(day => day.Date)];
    }

    private bool SharesTime => setup.PlanTime is null && limits.Iterations is null;

    private bool IsByStepsAlone => setup.PlanTime is null && limits.Iterations is not null;

    /// <summary>
    /// In the order of the golden ratio, which has no period. So a backtest that is stopped still has days from all its
    /// weeks, and all weekdays.
    /// </summary>
    private static IEnumerable<DateOnly> Scattered(IReadOnlyList<DateOnly> days) =>
        days.Reverse().Index().OrderBy(day => day.Index * Constants.GoldenRatio % 1).Select(day => day.Item);

    /// <summary>The seconds for the plan under the risk limit, and for each of the others.</summary>
    private (double Cautious, double Rule) PlanTimes(double secondsForDay, SolveClock clock)
    {
        if (!SharesTime)
        {
            var seconds = setup.PlanTime?.TotalSeconds ?? Math.Max(LeastPlanSeconds, clock.SecondsLeft);
            return (seconds, seconds);
        }

        var share = Math.Max(LeastPlanSeconds, secondsForDay / (SharesOfCautiousPlan + setup.Buffers.Length));
        return (SharesOfCautiousPlan * share, share);
    }

    /// <summary>A proof would take time that the search needs, so it runs only if its method is named.</summary>
    private SolveOptions ForPlan(double seconds) =>
        limits with
        {
            TimeLimit = TimeSpan.FromSeconds(seconds),
            Threads = 1,
            HeuristicOnly = limits.HeuristicOnly || limits.Method == ProofMethod.Automatic,
        };
}
