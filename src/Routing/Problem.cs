namespace Routing;

/// <summary>A problem of any kind.</summary>
public abstract record Problem
{
    private protected Problem()
    {
    }

    /// <summary>The name of the model, as in the <c>kind</c> field of a problem file.</summary>
    public abstract string Kind { get; }

    /// <summary>Finds the best plan that the limits allow.</summary>
    /// <param name="options">Limits and settings; the defaults when null.</param>
    /// <param name="progress">Told of each better plan or bound, from the solver's threads.</param>
    /// <param name="cancellation">Ends the solve early. The best plan so far is returned, and nothing is thrown.</param>
    /// <exception cref="InputException">The problem or the options cannot be used.</exception>
    public abstract Result Solve(
        SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default);

    /// <summary>Scores a plan from any source, and lists the limits that it breaks.</summary>
    /// <exception cref="InputException">The problem cannot be used, or the plan is of another kind.</exception>
    public abstract PlanCheck Check(Plan plan);

    /// <exception cref="InputException">The problem cannot be used.</exception>
    internal abstract void Validate();
}
