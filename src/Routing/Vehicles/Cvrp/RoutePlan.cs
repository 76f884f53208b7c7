namespace Routing.Cvrp;

/// <summary>Delivery routes.</summary>
/// <param name="Routes">For each vehicle, the ids of its customers in order, depot left out.</param>
public sealed record RoutePlan(IReadOnlyList<IReadOnlyList<string>> Routes) : Plan
{
    /// <summary>The cost that the plan's source claims. A check reports it when it is wrong.</summary>
    public double? StatedCost { get; init; }

    internal static RoutePlan From(Plan plan) =>
        plan as RoutePlan ?? throw new InputException("plan", "is of another kind. Give a plan with routes.");
}
