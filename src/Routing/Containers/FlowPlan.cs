namespace Routing.Containers;

/// <summary>
/// The rules for moving containers. A lane and period without a flow sends its cargo in standard ones, and nothing
/// empty.
/// </summary>
/// <param name="Flows">The flows.</param>
public sealed record FlowPlan(IReadOnlyList<LaneFlow> Flows) : Plan
{
    internal static FlowPlan From(Plan plan) =>
        plan as FlowPlan ?? throw new InputException("plan", "is of another kind. Give a plan with flows.");
}

/// <summary>What goes on one lane in one period. Standard containers carry the cargo that foldables do not.</summary>
/// <param name="Period">The period, counted from 1.</param>
/// <param name="From">The first port's id.</param>
/// <param name="To">The second's.</param>
/// <param name="LoadedFoldable">The foldables given to customers.</param>
/// <param name="EmptyStandard">The standard containers sent empty.</param>
/// <param name="EmptyFoldable">The foldables sent empty, and folded.</param>
public sealed record LaneFlow(
    int Period,
    string From,
    string To,
    FlowRule LoadedFoldable,
    FlowRule EmptyStandard,
    FlowRule EmptyFoldable
);

/// <summary>A number of containers: its mean, plus weights times the surprises in demand so far.</summary>
/// <param name="Constant">The mean.</param>
public sealed record FlowRule(double Constant)
{
    /// <summary>By lane, named <c>From-To</c>, a weight for each period up to this one; null for none.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>>? Weights { get; init; }
}

/// <summary>The containers to send on a lane now.</summary>
/// <param name="From">The first port's id.</param>
/// <param name="To">The second's.</param>
/// <param name="Loaded">Those given to customers.</param>
/// <param name="Empty">Those sent empty.</param>
public readonly record struct Move(string From, string To, ByType Loaded, ByType Empty);

/// <summary>
/// The outcome of solving a <see cref="ContainerProblem"/>. Under uncertainty, the objective is an upper bound on the
/// expected cost.
/// </summary>
public sealed record ContainerResult : Result
{
    internal ContainerResult() { }

    /// <inheritdoc/>
    public override string Kind => ContainerProblem.KindName;

    /// <summary>The flows; empty without a plan.</summary>
    public IReadOnlyList<LaneFlow> Flows { get; internal init; } = [];

    /// <inheritdoc/>
    public override FlowPlan? Plan => Objective is null ? null : new(Flows);
}

/// <summary>The verdict on rules for moving containers.</summary>
public sealed record FlowCheck : PlanCheck
{
    private readonly FlowPlan plan;

    internal FlowCheck(FlowPlan plan) => this.plan = plan;

    /// <inheritdoc/>
    public override string Kind => ContainerProblem.KindName;

    private protected override Result Scores() => new ContainerResult { Flows = plan.Flows };
}
