namespace Routing;

/// <summary>What a solve established.</summary>
public enum SolveStatus
{
    /// <summary>No plan was found in time, and none was ruled out.</summary>
    Unknown,

    /// <summary>The plan meets every limit, but a cheaper one may exist.</summary>
    Feasible,

    /// <summary>The plan is proved best, within the gap asked for.</summary>
    Optimal,

    /// <summary>It is proved that no plan exists.</summary>
    Infeasible,
}

/// <summary>The outcome of a solve of any kind.</summary>
public abstract record Result
{
    private protected Result() { }

    /// <summary>The name of the model that was solved.</summary>
    public abstract string Kind { get; }

    /// <summary>What the solve established.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>The plan's cost, or whatever else the problem minimises; null without a plan.</summary>
    public double? Objective { get; internal init; }

    /// <summary>No plan costs less than this; null when no bound was computed.</summary>
    public double? Bound { get; internal init; }

    /// <summary>The share of the cost that a better plan could save at most.</summary>
    public double? Gap => SolveProgress.GapBetween(Objective, Bound);

    /// <summary>The wall time of the solve.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Why there is no plan, when there is none.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What else to know of the solve, such as a bound that was withdrawn. Mostly empty.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The decisions alone, to check, simulate or start from; null without a plan.</summary>
    public abstract Plan? Plan { get; }

    /// <summary>True for a plan that leaves out orders that it must serve.</summary>
    internal virtual bool IsPartial => false;

    internal SolveEffort Effort { get; init; } = new(0, 0, 0);

    internal IReadOnlyList<SolveProgress> Convergence { get; init; } = [];
}

/// <summary>
/// The work done: steps of the heuristic, nodes of the proof, and cuts that entered its linear program.
/// </summary>
internal sealed record SolveEffort(long Iterations, long Nodes, long Cuts);
