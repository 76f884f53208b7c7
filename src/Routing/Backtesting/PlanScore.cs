using Routing.Simulation;

namespace Routing.Backtesting;

/// <summary>How one way of planning fared over the days of a backtest.</summary>
public sealed record PlanScore
{
    internal PlanScore(double? buffer, IReadOnlyList<DayOutcome> days)
    {
        Buffer = buffer;
        PlannedCost = days.Average(day => day.PlannedCost);
        Cost = DailyIntervals.OfMean([.. days.Select(day => day.Cost)]).NotNegative();
        Units = days.Average(day => day.Units);
        Overloads = RiskScore.Of(days, day => day.Overloads)!;
        Late = RiskScore.Of(days, day => day.Late);
        Unserved = days.Sum(day => day.Unserved);
        Fallbacks = days.Count(day => day.IsFallback);
    }

    /// <summary>The rule of thumb's buffer; 0 for the forecast alone, and null for the plan under the risk limit.</summary>
    public double? Buffer { get; }

    /// <summary>The mean cost of a day, as foreseen.</summary>
    public double PlannedCost { get; }

    /// <summary>The mean cost of a day as it happened, with any trips back to the depot.</summary>
    public Interval Cost { get; }

    /// <summary>The mean number of routes on a day, or of products ordered.</summary>
    public double Units { get; }

    /// <summary>The share of those that were asked for more than they held.</summary>
    public RiskScore Overloads { get; }

    /// <summary>The share of routes that were late anywhere; null where times are certain.</summary>
    public RiskScore? Late { get; }

    /// <summary>The orders over all days that came and were not served.</summary>
    public int Unserved { get; }

    /// <summary>The days on which this way gave no plan, so that a less cautious one was driven.</summary>
    public int Fallbacks { get; }
}

/// <summary>A risk as it was stated beforehand, and as it came true.</summary>
public sealed record RiskScore
{
    private RiskScore(double claimed, Interval? realised, int days)
    {
        Claimed = claimed;
        Realised = realised;
        Days = days;
    }

    /// <summary>The mean of the chances that the forecast gave.</summary>
    public double Claimed { get; }

    /// <summary>The share that happened; null if the history does not tell.</summary>
    public Interval? Realised { get; }

    /// <summary>The number of days that both are taken over.</summary>
    public int Days { get; }

    /// <summary>Where only some days tell what happened, the claim too is taken over those alone.</summary>
    internal static RiskScore? Of(IReadOnlyList<DayOutcome> days, Func<DayOutcome, DayCount?> count)
    {
        var claiming = days.Where(day => count(day) is not null).ToList();
        if (claiming.Count == 0)
            return null;
        var telling = claiming.FindAll(day => count(day)!.Realised is not null);
        var isKnown = telling.Count >= DailyIntervals.FewestDays;
        var used = isKnown ? telling : claiming;
        return new(
            used.Sum(day => count(day)!.Claimed) / Math.Max(1, used.Sum(day => day.Units)),
            isKnown ? DailyIntervals.OfShare([.. used.Select(day => (count(day)!.Realised!.Value, day.Units))]) : null,
            used.Count
        );
    }
}
