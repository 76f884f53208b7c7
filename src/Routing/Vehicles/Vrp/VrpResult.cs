namespace Routing.Vrp;

/// <summary>
/// The outcome of solving a <see cref="VrpProblem"/>. Where a required order is left out, it holds the best plan for
/// the rest, and its status is neither feasible nor optimal.
/// </summary>
public sealed record VrpResult : Result
{
    internal VrpResult() { }

    /// <inheritdoc/>
    public override string Kind => VrpProblem.KindName;

    /// <summary>The routes, as scored by the checker; empty without a plan.</summary>
    public IReadOnlyList<FleetRoute> Routes { get; internal init; } = [];

    /// <summary>The orders that the plan leaves out, but not the others of a group that is served.</summary>
    public IReadOnlyList<UnservedOrder> Unserved { get; internal init; } = [];

    /// <summary>
    /// The ids of the start plan's orders that are now on another vehicle, or on none. Null unless the solve had a start
    /// and <see cref="VrpProblem.Keep"/>.
    /// </summary>
    public IReadOnlyList<string>? Moved { get; internal init; }

    /// <inheritdoc/>
    public override VrpPlan? Plan =>
        Objective is null ? null : new([.. Routes.Select(route => new PlannedRoute(route.Vehicle, route.Stops))]);

    internal override bool IsPartial => Unserved.Any(order => order.IsRequired);
}

/// <summary>The verdict on a plan for a fleet. A required order that is left out is a fault.</summary>
public sealed record VrpPlanCheck : PlanCheck
{
    internal VrpPlanCheck() { }

    /// <inheritdoc/>
    public override string Kind => VrpProblem.KindName;

    /// <summary>The plan's routes, scored. Routes without stops are left out.</summary>
    public IReadOnlyList<FleetRoute> Routes { get; internal init; } = [];

    /// <inheritdoc cref="VrpResult.Unserved"/>
    public IReadOnlyList<UnservedOrder> Unserved { get; internal init; } = [];

    private protected override Result Scores() => new VrpResult { Routes = Routes, Unserved = Unserved };
}

/// <summary>An order that a plan leaves out.</summary>
public sealed record UnservedOrder
{
    internal UnservedOrder(string site, bool isRequired, string reason)
    {
        Site = site;
        IsRequired = isRequired;
        Reason = reason;
    }

    /// <summary>The order's id.</summary>
    public string Site { get; }

    /// <summary>False for an order that may be left out for its prize.</summary>
    public bool IsRequired { get; }

    /// <summary>What stands in its way.</summary>
    public string Reason { get; }
}
