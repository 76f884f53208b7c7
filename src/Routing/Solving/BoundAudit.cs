namespace Routing.Solving;

/// <summary>
/// Holds a bound that is claimed for all plans against a plan. One that passes it by more than rounding is a bug, so it
/// is withdrawn. Lowering it to the plan's cost would call the plan optimal.
/// </summary>
internal static class BoundAudit
{
    /// <summary>The share by which rounding may carry a bound past a plan.</summary>
    private const double Rounding = 1e-7;

    /// <summary>
    /// Whether a false bound throws. The tests set this in the environment, which the programs that they start inherit.
    /// </summary>
    public static bool IsStrict { get; } = Environment.GetEnvironmentVariable("ROUTING_STRICT_BOUNDS") == "1";

    /// <param name="bound">The claim.</param>
    /// <param name="objective">A plan's objective; infinite without a plan.</param>
    /// <param name="resolution">The problem's <see cref="Problem.Resolution"/>.</param>
    public static bool IsFalse(double bound, double objective, double resolution) =>
        bound > objective + Rounding * Math.Abs(objective) + resolution;

    /// <summary>What the user is told of a false bound.</summary>
    /// <exception cref="InvalidOperationException">The audit is strict.</exception>
    public static string Withdraw(double bound, double objective, bool isStrict)
    {
        var claim = double.IsFinite(bound) ? Invariant($"no plan comes below {bound:G10}") : "no plan exists";
        var note =
            Invariant($"The proof claimed that {claim}, but a plan scores {objective:G10}. ")
            + "That is a bug in Routing, so no bound is given. The plan itself is valid.";
        return isStrict ? throw new InvalidOperationException(note) : note;
    }

    /// <summary>The result with a bound that another process proved, if its plan bears that out.</summary>
    public static Result WithBound(Result result, double? bound, Problem problem, bool? isStrict = null)
    {
        if (bound is not { } claim || result.Objective is not { } objective)
            return result with { Bound = bound };

        // A bound is on plans that serve all and keep every limit, so it says nothing of any other.
        if (result.Status is SolveStatus.Unknown or SolveStatus.Infeasible)
            return result with { Bound = null };
        if (!IsFalse(claim, objective, problem.Resolution))
            return result with { Bound = Math.Min(claim, objective) };
        return result with
        {
            Status = SolveStatus.Feasible,
            Bound = null,
            Notes = [.. result.Notes, Withdraw(claim, objective, isStrict ?? IsStrict)],
        };
    }
}
