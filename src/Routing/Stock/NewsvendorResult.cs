namespace Routing.Stock;

/// <summary>How much to order.</summary>
/// <param name="Quantities">The quantity for each product's id.</param>
public sealed record OrderPlan(IReadOnlyDictionary<string, double> Quantities) : Plan;

/// <summary>The outcome of solving a <see cref="NewsvendorProblem"/>.</summary>
public sealed record NewsvendorResult : Result
{
    internal NewsvendorResult() { }

    /// <inheritdoc/>
    public override string Kind => NewsvendorProblem.KindName;

    /// <summary>An order for each product; empty without a plan.</summary>
    public IReadOnlyList<ScoredOrder> Orders { get; internal init; } = [];

    /// <inheritdoc/>
    public override OrderPlan? Plan =>
        Objective is null ? null : new(Orders.ToDictionary(order => order.Id, order => order.Quantity));
}

/// <summary>The verdict on order quantities.</summary>
public sealed record OrderCheck : PlanCheck
{
    internal OrderCheck() { }

    /// <inheritdoc/>
    public override string Kind => NewsvendorProblem.KindName;

    /// <summary>The orders, scored.</summary>
    public IReadOnlyList<ScoredOrder> Orders { get; internal init; } = [];

    private protected override Result Scores() => new NewsvendorResult { Orders = Orders };
}

/// <summary>One product's order.</summary>
public sealed record ScoredOrder
{
    internal ScoredOrder(string id, OnePeriod.Decision decision)
    {
        Id = id;
        Quantity = decision.Order;
        Cost = decision.Cost;
        WorstCase = decision.WorstCase;
    }

    /// <summary>The product's id.</summary>
    public string Id { get; }

    /// <summary>How much to order.</summary>
    public double Quantity { get; }

    /// <summary>Its worst-case cost.</summary>
    public double Cost { get; }

    /// <summary>
    /// A distribution that brings that cost about. Under a Wasserstein ball, only the best order has one.
    /// </summary>
    public Distribution? WorstCase { get; }
}

/// <summary>A distribution of demand on finitely many values.</summary>
public sealed record Distribution
{
    internal Distribution(IEnumerable<(double Value, double Chance)> atoms)
    {
        var kept = atoms.Where(atom => atom.Chance > 1e-13).ToArray();
        var values = Array.ConvertAll(kept, atom => atom.Value);
        var chances = Array.ConvertAll(kept, atom => atom.Chance);
        Array.Sort(values, chances);
        Values = values;
        Probabilities = chances;
    }

    /// <summary>The values, lowest first. One may occur several times.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Their probabilities.</summary>
    public IReadOnlyList<double> Probabilities { get; }
}
