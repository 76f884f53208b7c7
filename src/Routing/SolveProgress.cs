namespace Routing;

/// <summary>Where a running solve stands.</summary>
public sealed record SolveProgress
{
    [System.Text.Json.Serialization.JsonConstructor]
    internal SolveProgress(double seconds, double? objective, double? bound)
    {
        Seconds = seconds;
        Objective = objective;
        Bound = bound;
    }

    /// <summary>The wall time so far.</summary>
    public double Seconds { get; }

    /// <summary>The cost of the best plan so far; null before the first.</summary>
    public double? Objective { get; }

    /// <summary>No plan costs less than this; null before the first bound.</summary>
    public double? Bound { get; }

    /// <summary>The share of the cost that a better plan could save at most.</summary>
    public double? Gap => GapBetween(Objective, Bound);

    internal static double? GapBetween(double? objective, double? bound) =>
        objective is { } cost && bound is { } least ? (cost <= least ? 0 : (cost - least) / Math.Abs(cost)) : null;
}
