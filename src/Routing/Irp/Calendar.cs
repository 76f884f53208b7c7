namespace Routing.Irp;

/// <summary>A tour for each period, and the rules that give the quantities.</summary>
/// <param name="Periods">The periods in order.</param>
public sealed record Calendar(IReadOnlyList<PeriodPlan> Periods) : Plan
{
    internal bool HasRules => Periods.Any(period => period.Deliveries.Count > 0);

    internal static Calendar From(Plan plan) =>
        plan as Calendar
        ?? throw new InputException("plan", "is of another kind. Give a plan with periods and their stops.");
}

/// <summary>One period's tour.</summary>
/// <param name="Stops">The ids of the retailers in order, supplier left out.</param>
public sealed record PeriodPlan(IReadOnlyList<string> Stops)
{
    /// <summary>The rules for the stops. A stop without one gets nothing.</summary>
    public IReadOnlyList<DeliveryRule> Deliveries { get; init; } = [];
}

/// <summary>A quantity: a constant, plus weights times the demand of earlier periods.</summary>
/// <param name="Site">The retailer that gets it.</param>
/// <param name="Constant">The constant.</param>
/// <param name="Weights">By retailer's id, a weight for each earlier period.</param>
public sealed record DeliveryRule(
    string Site,
    double Constant,
    IReadOnlyDictionary<string, IReadOnlyList<double>> Weights
)
{
    /// <summary>The earlier periods' scenarios, counted from 1, after which the rule holds; null for all.</summary>
    public IReadOnlyList<int>? After { get; init; }
}

/// <summary>What to unload at a stop.</summary>
/// <param name="Site">The retailer's id.</param>
/// <param name="Stock">Its stock before the delivery, if the plan has been followed so far.</param>
/// <param name="Quantity">The quantity.</param>
public sealed record Delivery(string Site, double Stock, double Quantity);
