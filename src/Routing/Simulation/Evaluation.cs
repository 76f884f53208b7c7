namespace Routing.Simulation;

/// <summary>What a simulation found.</summary>
/// <param name="Days">The number of days played.</param>
/// <param name="Source">Where they came from.</param>
/// <param name="Measures">Each figure, by its name in files.</param>
/// <param name="Routes">The plan's vehicles, in its order.</param>
internal sealed record Evaluation(
    long Days,
    string Source,
    IReadOnlyDictionary<string, Comparison> Measures,
    IReadOnlyList<RouteOutcome> Routes
)
{
    public const string PlannedCost = "plannedCost", ExpectedCost = "expectedCost", Failures = "failures";
}

/// <summary>
/// A figure for the plan and for the plan on average demand. The difference is taken day by day, so its interval is narrow.
/// </summary>
internal sealed record Comparison(string Title, Interval Plan, Interval? Average, Interval? Difference, bool IsShare = false);

/// <summary>How one vehicle fared.</summary>
/// <param name="Failures">Refills on a day.</param>
/// <param name="OverloadChance">The share of days with a refill.</param>
/// <param name="Loads">The share of days in each of equal steps of load from 0 to twice the capacity; the last is open above.</param>
internal sealed record RouteOutcome(Interval Failures, Interval OverloadChance, double[] Loads);
