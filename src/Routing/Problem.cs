namespace Routing;

/// <summary>A problem of any kind.</summary>
public abstract record Problem
{
    private protected Problem() { }

    /// <summary>The name of the model, as in the <c>kind</c> field of a problem file.</summary>
    public abstract string Kind { get; }

    /// <summary>What the objective measures, to start a sentence.</summary>
    internal virtual string ObjectiveName => "Cost";

    /// <summary>
    /// How far rounding may move an objective, however near to 0 it is. A plain sum of costs has none, but a risk is a
    /// difference of larger numbers.
    /// </summary>
    internal virtual double Resolution => 0;

    /// <summary>The share of days that its risk limit must hold on, if it has one that a forecast must bear.</summary>
    internal virtual double? RiskLevel => null;

    /// <summary>The roads that gave its distances, if it was read with some. Files keep the distances alone.</summary>
    internal IRoads? Roads { get; init; }

    /// <summary>Finds the best plan that the limits allow.</summary>
    /// <param name="options">Limits and settings; the defaults when null.</param>
    /// <param name="progress">Told of each better plan or bound, from the solver's threads.</param>
    /// <param name="cancellation">
    /// Ends the solve early. The best plan so far is returned, and nothing is thrown.
    /// </param>
    /// <exception cref="InputException">The problem or the options cannot be used.</exception>
    public abstract Result Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    );

    /// <summary>Scores a plan from any source, and lists the limits that it breaks.</summary>
    /// <exception cref="InputException">The problem cannot be used, or the plan is of another kind.</exception>
    public abstract PlanCheck Check(Plan plan);

    /// <exception cref="InputException">The problem cannot be used.</exception>
    internal abstract void Validate();

    /// <exception cref="InputException">The problem cannot be used, or not with these options.</exception>
    internal void Validate(SolveOptions options)
    {
        options.Validate();
        Validate();
        Validate(options.Method);
    }

    /// <exception cref="InputException">The method cannot solve this problem.</exception>
    internal virtual void Validate(ProofMethod method) =>
        Require.That(
            method == ProofMethod.Automatic,
            "method",
            $"'{Names.Of(method)}' does not solve the kind '{Kind}'. Leave it out."
        );
}
