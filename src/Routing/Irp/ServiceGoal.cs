namespace Routing.Irp;

/// <summary>What an inventory routing plan minimises.</summary>
public enum ServiceObjective
{
    /// <summary>
    /// The sum over retailers and periods of the least α for which the utility of violation / α has a mean of at most
    /// 0.
    /// </summary>
    ViolationIndex,

    /// <summary>The cost of travel, with stock inside its window for all demand in an uncertainty set.</summary>
    Cost,

    /// <summary>
    /// The share of the samples' retailer-periods outside the window, with quantities fixed in advance.
    /// </summary>
    ViolationProbability,
}

/// <summary>What to minimise, and its parameters.</summary>
/// <param name="Minimize">The objective.</param>
public sealed record ServiceGoal(ServiceObjective Minimize)
{
    /// <summary>For the index: bases it on the CVaR at this level, in place of a utility.</summary>
    public double? CvarLevel { get; init; }

    /// <summary>
    /// For cost: demand lies within this many standard deviations of its mean (φ). When null, in its stated range.
    /// </summary>
    public double? Deviations { get; init; }

    /// <summary>
    /// For cost: a retailer's total over all periods lies within this many of its standard deviations (Γ).
    /// </summary>
    public double? TotalDeviations { get; init; }
}
