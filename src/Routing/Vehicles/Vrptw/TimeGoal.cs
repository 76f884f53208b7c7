namespace Routing.Vrptw;

/// <summary>
/// What a plan with time windows minimises. A stop's delay is the start of its service less its deadline.
/// </summary>
public enum TimeObjective
{
    /// <summary>The cost of travel, with the CVaR of every delay at most 0.</summary>
    Cost,

    /// <summary>The sum over deadlines of the least α for which the mean of max(delay, −α) is at most 0.</summary>
    EssentialRiskiness,

    /// <summary>
    /// The sum over deadlines of Aumann and Serrano's index: the least α for which exp(delay / α) has a mean of at most
    /// 1.
    /// </summary>
    Riskiness,

    /// <summary>The chance that any stop is late.</summary>
    LateProbability,
}

/// <summary>What to minimise, and within which limits.</summary>
/// <param name="Minimize">The objective.</param>
public sealed record TimeGoal(TimeObjective Minimize)
{
    /// <summary>The share of a deadline by which its grace may move a riskiness index.</summary>
    private const double IndexRounding = 1e-9;

    /// <summary>The most that the routes may cost; no limit when null.</summary>
    public double? Budget { get; init; }

    /// <summary>
    /// For the objective <see cref="TimeObjective.Cost"/>: 0.9, the default, concerns each stop's worst 10% of days.
    /// </summary>
    public double? CvarLevel { get; init; }

    /// <summary>The share of days over which a stop's delay must average at most 0 (the paper's ε).</summary>
    internal double TailShare => Minimize == TimeObjective.Cost ? 1 - (CvarLevel ?? 0.9) : 1;

    internal string ObjectiveName =>
        Minimize switch
        {
            TimeObjective.EssentialRiskiness => "Essential riskiness",
            TimeObjective.Riskiness => "Riskiness",
            TimeObjective.LateProbability => "Chance of lateness",
            _ => "Cost",
        };

    /// <summary>The <see cref="Problem.Resolution"/> of a problem with this goal and these deadlines.</summary>
    internal double ResolutionOver(IEnumerable<double?> deadlines) =>
        Minimize is TimeObjective.EssentialRiskiness or TimeObjective.Riskiness
            ? IndexRounding * deadlines.Sum(deadline => deadline ?? 0)
            : 0;
}
