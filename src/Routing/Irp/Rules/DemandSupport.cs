namespace Routing.Irp.Rules;

/// <summary>The demand that can occur.</summary>
internal static class DemandSupport
{
    /// <summary>Under the goal of least cost, how far a retailer's total over all periods may be from its mean; null for any.</summary>
    public static double? TotalSwing(IrpProblem problem, int retailer) =>
        problem.AppliedGoal.TotalDeviations is { } deviations
            ? deviations
                * Math.Sqrt(
                    Enumerable
                        .Range(0, problem.Periods)
                        .Sum(period => Math.Pow(problem.Pooled(period).Deviation[retailer], 2))
                )
            : null;
}
