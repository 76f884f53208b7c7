namespace Routing;

/// <summary>The verdict on a plan of any kind.</summary>
public abstract record PlanCheck
{
    private protected PlanCheck() { }

    /// <summary>The name of the model.</summary>
    public abstract string Kind { get; }

    /// <summary>
    /// The plan's cost, or whatever else the problem minimises. It may be infinite for a plan that is not valid.
    /// </summary>
    public double Objective { get; internal init; }

    /// <summary>A sentence for each thing that the plan breaks.</summary>
    public IReadOnlyList<string> Faults { get; internal init; } = [];

    /// <summary>True when the plan breaks nothing.</summary>
    public bool IsValid => Faults.Count == 0;

    /// <summary>True when the plan has no fault but, perhaps, that it leaves out some of the work.</summary>
    internal bool KeepsLimits
    {
        get => field || IsValid;
        init;
    }

    /// <summary>The scored plan as a result that no solve stands behind, for a report.</summary>
    internal Result AsResult() =>
        Scores() with
        {
            Status = IsValid ? SolveStatus.Feasible : SolveStatus.Unknown,
            Objective = Objective,
            Reason = IsValid ? null : string.Join(' ', Faults.Take(3)),
        };

    /// <summary>A result with the model's own fields filled in.</summary>
    private protected abstract Result Scores();
}
