using Routing.Cvrp;

namespace Routing.Vrptw;

/// <summary>The outcome of solving a <see cref="VrptwProblem"/>.</summary>
public sealed record VrptwResult : Result
{
    internal VrptwResult() { }

    /// <inheritdoc/>
    public override string Kind => VrptwProblem.KindName;

    /// <summary>The routes, as scored by the checker; empty without a plan.</summary>
    public IReadOnlyList<TimedRoute> Routes { get; internal init; } = [];

    /// <summary>The cost of travel, whatever the objective is; null without a plan.</summary>
    public double? Cost => Objective is null ? null : Routes.Sum(route => route.Delivery.Cost);

    /// <inheritdoc/>
    public override RoutePlan? Plan =>
        Objective is null ? null : new([.. Routes.Select(route => route.Delivery.Stops)]);
}

/// <summary>The verdict on routes with time windows.</summary>
public sealed record TimedPlanCheck : PlanCheck
{
    internal TimedPlanCheck() { }

    /// <inheritdoc/>
    public override string Kind => VrptwProblem.KindName;

    /// <summary>The plan's routes, scored. Routes without stops are left out.</summary>
    public IReadOnlyList<TimedRoute> Routes { get; internal init; } = [];

    private protected override Result Scores() => new VrptwResult { Routes = Routes };
}
