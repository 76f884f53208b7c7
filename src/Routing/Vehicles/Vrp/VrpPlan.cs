namespace Routing.Vrp;

/// <summary>Routes for a fleet. Orders that are on none are left out.</summary>
/// <param name="Routes">A route for each vehicle that is used.</param>
public sealed record VrpPlan(IReadOnlyList<PlannedRoute> Routes) : Plan
{
    /// <summary>The cost that the plan's source claims. A check reports it when it is wrong.</summary>
    public double? StatedCost { get; init; }

    /// <summary>What a result file claims for its routes alone, since its objective may be a risk.</summary>
    internal double? StatedRouteCost { get; init; }

    internal static VrpPlan From(Plan plan) =>
        plan as VrpPlan
        ?? throw new InputException("plan", "is of another kind. Give a plan whose routes name their vehicles.");
}

/// <summary>One vehicle's work.</summary>
/// <param name="Vehicle">The vehicle's id, which repeats where there are several of it.</param>
/// <param name="Stops">
/// The ids of its orders in turn, without its start and end, and with the depot at each reload.
/// </param>
public sealed record PlannedRoute(string Vehicle, IReadOnlyList<string> Stops);
