using Routing.Simulation;

namespace Routing.Backtesting;

/// <summary>One day of a backtest. It can be stored, and read by another process.</summary>
/// <param name="Date">The day.</param>
internal sealed record ReplayedDay(DateOnly Date)
{
    /// <summary>The share of days that a site's range is meant to hold.</summary>
    public const double RangeShare = 0.9;

    /// <summary>Why the day has no outcomes; null if it has.</summary>
    public string? Skipped { get; init; }

    /// <summary>The plan under the risk limit.</summary>
    public DayOutcome? Plan { get; init; }

    /// <summary>The plan for each buffer, from the forecast alone on.</summary>
    public IReadOnlyList<DayOutcome> Rules { get; init; } = [];

    /// <summary>Each site's forecast of the first load.</summary>
    public IReadOnlyList<SiteDay> Sites { get; init; } = [];

    /// <summary>The sites whose demand on the day is not known.</summary>
    public int Gaps { get; init; }

    /// <summary>Whether the days before it were too few to measure a risk at the problem's level.</summary>
    public bool HadShortHistory { get; init; }

    /// <summary>The time that all its searches took.</summary>
    public double SearchSeconds { get; init; }

    /// <summary>The time that the plan under the risk limit was allowed, if that was a share of a time limit.</summary>
    public double? PlanSeconds { get; init; }

    /// <summary>What <c>solve</c> would have noted for this day, beyond what it notes for any.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Forecast">The mean that was forecast.</param>
/// <param name="Low">The bottom of its range.</param>
/// <param name="High">The top of its range.</param>
/// <param name="Actual">What happened; null for a gap.</param>
internal readonly record struct SiteDay(double Forecast, double Low, double High, double? Actual);
