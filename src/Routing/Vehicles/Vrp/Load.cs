using Routing.Risk;

namespace Routing.Vrp;

/// <summary>One way in which a vehicle fills up, such as by weight or in its cold compartment.</summary>
public sealed record Load
{
    /// <summary>Its name in results and messages.</summary>
    public string? Name { get; init; }

    /// <summary>What is known of each order's delivery, in place of the amounts on the orders.</summary>
    public Demand? Deliveries { get; init; }

    /// <summary>
    /// What is known of each order's pickup, likewise. If both are uncertain, they have the same days or scenarios.
    /// </summary>
    public Demand? Pickups { get; init; }

    /// <summary>
    /// The risk allowed on each route. When null: CVaR at level 0.9, or the plain capacity for certain amounts.
    /// </summary>
    public RiskLimit? Risk { get; init; }

    internal bool IsUncertain => Deliveries is { Values: null } || Pickups is { Values: null };

    internal RiskLimit AppliedRisk => Risk ?? RiskLimit.DefaultFor(IsUncertain);
}
