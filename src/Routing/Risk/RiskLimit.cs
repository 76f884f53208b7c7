namespace Routing.Risk;

/// <summary>
/// The ways to limit the risk that a route's demand X passes the capacity Q. Each holds in the worst case.
/// </summary>
public enum RiskMeasure
{
    /// <summary>E X ≤ Q.</summary>
    Mean,

    /// <summary>The mean of the worst 1 − level share of days is at most Q.</summary>
    Cvar,

    /// <summary>E max(level (X − Q), (1 − level)(X − Q)) ≤ 0.</summary>
    Expectile,

    /// <summary>E exp(aversion (X − Q)) ≤ 1.</summary>
    Entropic,

    /// <summary>E U(X) ≤ limit, where U is the maximum of the pieces.</summary>
    Disutility,

    /// <summary>E max(X − Q, −limit) ≤ 0.</summary>
    EssentialRiskiness,

    /// <summary>E exp((X − Q) / limit) ≤ 1.</summary>
    RequirementsViolation,

    /// <summary>The CVaR of max(X − Q, −limit) at the level is at most 0.</summary>
    ServiceFulfilment,

    /// <summary>E f((X − Q) / limit) ≤ 0, where f is the maximum of the pieces.</summary>
    Underperformance,

    /// <summary>P(X > Q) ≤ 1 − level.</summary>
    Chance,
}

/// <summary>One line of a convex function that is the maximum of several.</summary>
/// <param name="Slope">The line's slope, 0 or more.</param>
/// <param name="Intercept">Its value at 0.</param>
public readonly record struct Piece(double Slope, double Intercept);

/// <summary>The risk that each route may carry. Set only the parameters that the measure names.</summary>
/// <param name="Measure">How risk is measured.</param>
public sealed record RiskLimit(RiskMeasure Measure)
{
    /// <summary>The confidence level: 0.9 concerns the worst 10% of days.</summary>
    public double? Level { get; init; }

    /// <summary>The greatest index or disutility allowed (the paper's B).</summary>
    public double? Limit { get; init; }

    /// <summary>The entropic measure's aversion to risk, per unit of load (θ).</summary>
    public double? Aversion { get; init; }

    /// <summary>The lines whose maximum is the disutility or underperformance function.</summary>
    public IReadOnlyList<Piece>? Pieces { get; init; }

    /// <summary>The limit that applies when the user states none.</summary>
    internal static RiskLimit DefaultFor(Demand demand) => DefaultFor(isUncertain: demand.Values is null);

    internal static RiskLimit DefaultFor(bool isUncertain) =>
        isUncertain ? new(RiskMeasure.Cvar) { Level = 0.9 } : new(RiskMeasure.Mean);

    /// <summary>The measure and its parameters in a few words.</summary>
    internal string Describe() =>
        Names.Of(Measure)
        + (Level is null ? "" : Invariant($", level {Level}"))
        + (Limit is null ? "" : Invariant($", limit {Limit}"))
        + (Aversion is null ? "" : Invariant($", aversion {Aversion}"));
}
