namespace Routing.Irp;

/// <summary>The outcome of solving an <see cref="IrpProblem"/>.</summary>
public sealed record IrpResult : Result
{
    internal IrpResult() { }

    /// <inheritdoc/>
    public override string Kind => IrpProblem.KindName;

    /// <summary>The periods, as scored by the checker; empty without a plan.</summary>
    public IReadOnlyList<ScoredPeriod> Periods { get; internal init; } = [];

    /// <inheritdoc/>
    public override Calendar? Plan => Objective is null ? null : new([.. Periods.Select(period => period.Plan)]);
}

/// <summary>The verdict on a calendar.</summary>
public sealed record CalendarCheck : PlanCheck
{
    internal CalendarCheck() { }

    /// <inheritdoc/>
    public override string Kind => IrpProblem.KindName;

    /// <summary>The periods, scored.</summary>
    public IReadOnlyList<ScoredPeriod> Periods { get; internal init; } = [];

    private protected override Result Scores() => new IrpResult { Periods = Periods };
}

/// <summary>One period of a plan, with its cost and risk.</summary>
public sealed record ScoredPeriod
{
    internal ScoredPeriod(PeriodPlan plan, double cost, IReadOnlyList<double> risks)
    {
        Plan = plan;
        Cost = cost;
        Risks = risks;
    }

    /// <summary>The tour and its rules.</summary>
    public PeriodPlan Plan { get; }

    /// <summary>The cost of the tour.</summary>
    public double Cost { get; }

    /// <summary>
    /// What each retailer's stock at the period's end adds to the objective; infinite where it breaks the goal.
    /// </summary>
    public IReadOnlyList<double> Risks { get; }
}
