using Routing.Backtesting.Report;
using Routing.Json;

namespace Routing.Backtesting;

/// <summary>What a backtest found. With fewer than two days done, it has a summary and no scores.</summary>
public sealed class BacktestResult
{
    private BacktestResult(BacktestSetup setup, IReadOnlyList<ReplayedDay> done)
    {
        Setup = setup;
        Done = done;
        Replayed = [.. done.Where(day => day.Skipped is null)];
        if (Replayed.Count < DailyIntervals.FewestDays)
            return;
        Plan = new(null, [.. Replayed.Select(day => day.Plan!)]);
        Rules =
        [
            .. setup.Buffers.Select((buffer, i) => new PlanScore(buffer, [.. Replayed.Select(day => day.Rules[i])])),
        ];
        Comparison = RuleComparison.Of(setup, Replayed);
    }

    /// <summary>The findings in a few sentences.</summary>
    public IReadOnlyList<string> Summary => [.. BacktestSummary.Of(this)];

    /// <summary>The days that were replayed.</summary>
    public IReadOnlyList<DateOnly> Days => [.. Replayed.Select(day => day.Date)];

    /// <summary>The plans under the problem's risk limit.</summary>
    public PlanScore? Plan { get; }

    /// <summary>The plans for the forecast alone, and then for each buffer.</summary>
    public IReadOnlyList<PlanScore> Rules { get; } = [];

    /// <summary>Whether caution paid.</summary>
    public RuleComparison? Comparison { get; }

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<string> Notes => [.. Setup.Notes, .. BacktestNotes.Of(this)];

    internal BacktestSetup Setup { get; }

    /// <summary>The days that were replayed or skipped.</summary>
    internal IReadOnlyList<ReplayedDay> Done { get; }

    internal IReadOnlyList<ReplayedDay> Replayed { get; }

    /// <summary>What <c>routing backtest --json</c> prints.</summary>
    public string ToJson() => JsonOutput.Write(BacktestFiles.Json(this));

    /// <summary>The report, as one page that loads nothing.</summary>
    public string ToHtml() => BacktestPage.Render(this);

    /// <exception cref="InputException">All days are done, and none could be planned.</exception>
    internal static BacktestResult Of(BacktestSetup setup, IReadOnlyList<ReplayedDay> done)
    {
        if (done.Count == setup.Days.Length && done.All(day => day.Skipped is not null))
            throw new InputException(null, Invariant($"No day can be replayed. {done[^1].Date:O}: {done[^1].Skipped}"));
        return new(setup, done);
    }
}
