namespace Routing.Cvrp;

/// <summary>The outcome of solving a <see cref="CvrpProblem"/>.</summary>
public sealed record CvrpResult : Result
{
    internal CvrpResult() { }

    /// <inheritdoc/>
    public override string Kind => CvrpProblem.KindName;

    /// <summary>The routes, as scored by the checker; empty without a plan.</summary>
    public IReadOnlyList<ScoredRoute> Routes { get; internal init; } = [];

    /// <inheritdoc/>
    public override RoutePlan? Plan => Objective is null ? null : new([.. Routes.Select(route => route.Stops)]);
}
