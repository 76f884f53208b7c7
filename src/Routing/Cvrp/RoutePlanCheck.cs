namespace Routing.Cvrp;

/// <summary>The verdict on delivery routes.</summary>
public sealed record RoutePlanCheck : PlanCheck
{
    internal RoutePlanCheck()
    {
    }

    /// <inheritdoc/>
    public override string Kind => CvrpProblem.KindName;

    /// <summary>The plan's routes, scored. Routes without stops are left out.</summary>
    public IReadOnlyList<ScoredRoute> Routes { get; internal init; } = [];

    internal override Result AsResult() => new CvrpResult
    {
        Status = IsValid ? SolveStatus.Feasible : SolveStatus.Unknown,
        Objective = Objective,
        Routes = Routes,
        Reason = IsValid ? null : string.Join(' ', Faults.Take(3)),
    };
}
