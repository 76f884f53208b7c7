namespace Routing.Cvrp;

/// <summary>The verdict on delivery routes.</summary>
public sealed record RoutePlanCheck : PlanCheck
{
    internal RoutePlanCheck() { }

    /// <inheritdoc/>
    public override string Kind => CvrpProblem.KindName;

    /// <summary>The plan's routes, scored. Routes without stops are left out.</summary>
    public IReadOnlyList<ScoredRoute> Routes { get; internal init; } = [];

    private protected override Result Scores() => new CvrpResult { Routes = Routes };
}
