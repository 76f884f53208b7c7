namespace Routing.Backtesting;

/// <summary>Which days a backtest replays, and what it compares.</summary>
public sealed record BacktestOptions
{
    private const int MostBuffers = 20;

    /// <summary>The first day. When null, the start of the last quarter of the history up to <see cref="To"/>.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day; that of the history when null.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The step in calendar days. When null, the least that gives at most 100 days and meets all weekdays.</summary>
    public int? Every { get; init; }

    /// <summary>The shares that the rule of thumb keeps to spare, such as 0.1; the kind's own list when null.</summary>
    public IReadOnlyList<double>? Buffers { get; init; }

    /// <summary>The time for each plan. When null, the time limit is shared among all plans of all days.</summary>
    public TimeSpan? PlanTime { get; init; }

    /// <summary>The time for a whole backtest, unless another is given.</summary>
    internal static TimeSpan UsualTime => TimeSpan.FromMinutes(2);

    /// <summary>Whether each plan has a limit of its own, so that the whole needs none.</summary>
    internal bool LimitsEachPlan(SolveOptions limits) => PlanTime is not null || limits.Iterations is not null;

    internal void Validate()
    {
        Require.That(!(From > To), "from", $"{From:yyyy-MM-dd} is after the last day, {To:yyyy-MM-dd}. Swap them.");
        Require.That(Every is null or >= 1, "every", $"{Every} is too few days. Give 1 or more.");
        Require.That(
            PlanTime is null || PlanTime > TimeSpan.Zero,
            "plan time",
            $"{PlanTime?.TotalSeconds} is not above 0. Give the seconds for each plan."
        );
        Require.That(Buffers is not [], "buffers", $"is empty. Give shares such as 0.1,0.2.");
        Require.AtMost(Buffers?.Count ?? 0, MostBuffers, "buffers", "buffers", "Give fewer.");
        foreach (var buffer in Buffers ?? [])
            Require.That(buffer is > 0 and < 1, "buffers", $"{buffer} is not between 0 and 1. For 10%, give 0.1.");
    }
}

/// <summary>How far a backtest has come.</summary>
/// <param name="Done">The days that have been replayed or passed over.</param>
/// <param name="Total">The days that were chosen.</param>
public sealed record BacktestProgress(int Done, int Total);
