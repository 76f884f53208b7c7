namespace Routing;

/// <summary>The verdict on a plan of any kind.</summary>
public abstract record PlanCheck
{
    private protected PlanCheck()
    {
    }

    /// <summary>The name of the model.</summary>
    public abstract string Kind { get; }

    /// <summary>The plan's cost.</summary>
    public double Objective { get; internal init; }

    /// <summary>A sentence for each thing that the plan breaks.</summary>
    public IReadOnlyList<string> Faults { get; internal init; } = [];

    /// <summary>True when the plan breaks nothing.</summary>
    public bool IsValid => Faults.Count == 0;

    /// <summary>The scored plan as a result that no solve stands behind, for a report.</summary>
    internal abstract Result AsResult();
}
