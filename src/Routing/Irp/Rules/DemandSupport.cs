namespace Routing.Irp.Rules;

/// <summary>The demand that can occur.</summary>
internal static class DemandSupport
{
    /// <summary>
    /// Under the goal of least cost, how far a retailer's total over all periods may be from its mean; null for any.
    /// </summary>
    public static double? TotalSwing(IrpProblem problem, int retailer)
    {
        if (problem.AppliedGoal.TotalDeviations is not { } deviations)
            return null;
        var variance = Enumerable
            .Range(0, problem.Periods)
            .Sum(period => Math.Pow(problem.Pooled(period).Deviation[retailer], 2));
        return deviations * Math.Sqrt(variance);
    }
}
