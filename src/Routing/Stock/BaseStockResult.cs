namespace Routing.Stock;

/// <summary>
/// One period's rule: with stock at or below the reorder point, order up to the level. Both are null where nothing is
/// ordered.
/// </summary>
/// <param name="ReorderPoint">The thesis's s.</param>
/// <param name="OrderUpTo">The thesis's S.</param>
public sealed record StockLevels(double? ReorderPoint, double? OrderUpTo)
{
    /// <summary>How much to order with this much in stock.</summary>
    public double OrderFor(double stock) => stock <= ReorderPoint ? OrderUpTo - stock ?? 0 : 0;
}

/// <summary>When and how much to order.</summary>
/// <param name="Periods">Each period's levels.</param>
public sealed record StockPolicy(IReadOnlyList<StockLevels> Periods) : Plan;

/// <summary>The outcome of solving a <see cref="BaseStockProblem"/>.</summary>
public sealed record BaseStockResult : Result
{
    internal BaseStockResult() { }

    /// <inheritdoc/>
    public override string Kind => BaseStockProblem.KindName;

    /// <summary>Each period's levels; empty without a plan.</summary>
    public IReadOnlyList<StockLevels> Periods { get; internal init; } = [];

    /// <summary>
    /// True when the levels never fall and no order has a fixed cost, so that each period can be planned on its own.
    /// </summary>
    public bool IsTimeConsistent { get; internal init; }

    /// <summary>Always null: no method puts demand on an even grid.</summary>
    public double? GridStep { get; internal init; }

    /// <summary>
    /// Where costs were approximated, the most by which the objective can exceed the policy's cost; otherwise null.
    /// </summary>
    public double? DiscretisationError { get; internal init; }

    /// <inheritdoc/>
    public override StockPolicy? Plan => Objective is null ? null : new(Periods);
}

/// <summary>The verdict on a stock policy.</summary>
public sealed record PolicyCheck : PlanCheck
{
    private readonly BaseStockResult scores;

    internal PolicyCheck(BaseStockResult scores) => this.scores = scores;

    /// <inheritdoc/>
    public override string Kind => BaseStockProblem.KindName;

    private protected override Result Scores() => scores;
}
