namespace Routing.Cvrp;

/// <summary>One vehicle's route, with its cost and risk.</summary>
public sealed record ScoredRoute
{
    internal ScoredRoute() { }

    /// <summary>The ids of the customers in order, depot left out.</summary>
    public IReadOnlyList<string> Stops { get; internal init; } = [];

    /// <summary>The cost of travel, from the depot and back.</summary>
    public double Cost { get; internal init; }

    /// <summary>The mean demand under the stated probabilities; where only a range is known, its top.</summary>
    public double MeanLoad { get; internal init; }

    /// <summary>
    /// The worst-case value of the problem's risk measure; infinite for an index that no value satisfies.
    /// </summary>
    public double Risk { get; internal init; }

    /// <summary>The greatest <see cref="Risk"/> allowed.</summary>
    public double RiskLimit { get; internal init; }

    /// <summary>
    /// The greatest chance that demand exceeds the capacity, over every distribution that the problem allows.
    /// Where demand has unseen days, the share of those.
    /// </summary>
    public double OverloadChance { get; internal init; }

    /// <summary>True when the route keeps the risk limit.</summary>
    public bool IsWithinRisk { get; internal init; }
}
