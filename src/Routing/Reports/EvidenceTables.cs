using Routing.Estimation;
using Routing.Risk;
using Routing.Simulation;

namespace Routing.Reports;

/// <summary>Evaluations and tunings, in tables and in sentences.</summary>
internal static class EvidenceTables
{
    public static Table Of(Evaluation evaluation) =>
        new(
            [new("", IsNumber: false), new("This plan"), new("Plan for the average"), new("Difference")],
            [
                .. evaluation.Measures.Values.Select(row =>
                    new[] { row.Title, Show(row.Plan, row.IsShare), Show(row.Average, row.IsShare), Show(row.Difference, row.IsShare) }),
            ],
            $"Both plans drove the same {Names.Count(evaluation.Days, "day")} {evaluation.Source}. ± spans a 95% confidence interval. "
                + "A failure is a trip back to the depot to refill.");

    public static Table Of(IReadOnlyList<RouteOutcome> routes) => new(
        [new("Route"), new("Failures a day"), new("Days overloaded")],
        [.. routes.Select((route, i) => new[] { $"{i + 1}", Show(route.Failures, false), Show(route.OverloadChance, true) })]);

    public static Table Of(Tuning tuning) => new(
        [new("Setting", IsNumber: false), new("Planned cost"), new("Expected cost"), new("Failures a day"), new("", IsNumber: false)],
        [.. tuning.Points.Select(point => new[]
        {
            Name(point.Setting), Figures.Amount(point.PlannedCost), Figures.Amount(point.ExpectedCost), Figures.Amount(point.Failures),
            point.Recommended ? "recommended" : point.Efficient ? "on the frontier" : "",
        })],
        $"Judged by {tuning.Method}. Expected cost adds the detours to refill."
        + (tuning.WithoutPlan.Count > 0 ? $" No plan was found for: {string.Join("; ", tuning.WithoutPlan.Select(Name))}." : ""));

    public static string Name(Setting setting) =>
        setting.Risk.Measure == RiskMeasure.Mean
            ? "average demand"
            : setting.Risk.Describe()
                + (setting.Ambiguity is { } ball ? Invariant($", {Names.Of(ball.Type)} radius {ball.Radius:0.####}") : "");

    /// <summary>Whether caution paid, said only as firmly as the interval allows.</summary>
    public static string Conclusion(Evaluation evaluation)
    {
        var (cost, failures) = (evaluation.Measures[Evaluation.ExpectedCost], evaluation.Measures[Evaluation.Failures]);
        if (cost is not { Average: { } average, Difference: { } difference })
            return $"With detours, the plan costs {Figures.Amount(cost.Plan.Mean)} a day. No plan for average demand was found to compare it with.";
        var share = Figures.Percent(Math.Abs(difference.Mean) / Math.Max(average.Mean, double.Epsilon));
        var verdict =
            difference.High < -1e-9 * average.Mean ? $"{share} less than"
            : difference.Low > 1e-9 * average.Mean ? $"{share} more than"
            : "about the same as";
        return $"With detours, this plan costs {verdict} the plan for average demand, "
            + $"and has {Figures.Amount(failures.Plan.Mean)} failures a day against {Figures.Amount(failures.Average!.Mean)}.";
    }

    public static string Conclusion(Tuning tuning) =>
        tuning.Recommended is { } best
            ? $"Recommended: {Name(best.Setting)}. Its expected cost is {Figures.Amount(best.ExpectedCost)}, with {Figures.Amount(best.Failures)} failures a day."
            : "No setting had a plan in every fold. Allow more time or more vehicles, or raise the capacity.";

    private static string Show(Interval? interval, bool isShare)
    {
        if (interval is null)
            return "";
        Func<double?, string> format = isShare ? Figures.Percent : Figures.Amount;
        var reach = Math.Max(interval.High - interval.Mean, interval.Mean - interval.Low);
        return format(interval.Mean) + (reach > 1e-9 * Math.Abs(interval.Mean) ? $" ±{format(reach)}" : "");
    }
}
