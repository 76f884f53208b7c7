using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Pages;

/// <summary>Evaluations and tunings, in tables and in sentences.</summary>
internal static class EvidenceTables
{
    /// <summary>A smaller share of a figure is no real difference.</summary>
    private const double RoundingError = 1e-9;

    public static Table Of(Evaluation evaluation, string remark, string noun = "day") =>
        new(
            [new("", IsNumber: false), new("This plan"), new("Plan for the average"), new("Difference")],
            [
                .. evaluation.Measures.Values.Select(row =>
                    new[]
                    {
                        row.Title,
                        Show(row.Plan, row.IsShare),
                        Show(row.Average, row.IsShare),
                        Show(row.Difference, row.IsShare),
                    }
                ),
            ],
            $"Both plans met the same {Names.Count(evaluation.Days, noun)} {evaluation.Source}. "
                + $"± spans a 95% confidence interval. {remark}"
        );

    public static Table Of(Tuning tuning) =>
        new(
            [
                new("Setting", IsNumber: false),
                new(tuning.Titles.Planned),
                new(tuning.Titles.Expected),
                new(tuning.Titles.Failures),
                new("", IsNumber: false),
            ],
            [
                .. tuning.Points.Select(point =>
                    new[]
                    {
                        point.Setting.Name(),
                        Figures.Amount(point.PlannedCost),
                        Figures.Amount(point.ExpectedCost),
                        Figures.Amount(point.Failures),
                        Standing(point),
                    }
                ),
            ],
            $"Judged by {tuning.Method}. {tuning.Titles.Remark}{WithoutPlan(tuning)}"
        );

    /// <summary>
    /// How the plan's figure stands to the other's, said only as firmly as the interval allows; null without another
    /// plan.
    /// </summary>
    public static string? Relation(Comparison figure)
    {
        if (figure is not { Average: { } average, Difference: { } difference })
            return null;
        var share = Figures.Percent(Math.Abs(difference.Mean) / Math.Max(Math.Abs(average.Mean), double.Epsilon));
        var noise = RoundingError * Math.Abs(average.Mean);
        if (difference.High < -noise)
            return $"{share} less than";
        return difference.Low > noise ? $"{share} more than" : "about the same as";
    }

    public static string Conclusion(Tuning tuning) =>
        tuning.Recommended is { } best
            ? $"Recommended: {best.Setting.Name()}. {tuning.Titles.Expected}: {Figures.Amount(best.ExpectedCost)}. "
                + $"{tuning.Titles.Failures}: {Figures.Amount(best.Failures)}."
            : "No setting had a plan in every fold. Allow more time, or loosen the problem's limits.";

    public static string Show(Interval? interval, bool isShare)
    {
        if (interval is null)
            return "";
        Func<double?, string> format = isShare ? Figures.Percent : Figures.Amount;
        var reach = Math.Max(interval.High - interval.Mean, interval.Mean - interval.Low);
        return format(interval.Mean) + (reach > RoundingError * Math.Abs(interval.Mean) ? $" ±{format(reach)}" : "");
    }

    private static string Standing(FrontierPoint point) =>
        point switch
        {
            { Recommended: true } => "recommended",
            { Efficient: true } => "on the frontier",
            _ => "",
        };

    private static string WithoutPlan(Tuning tuning)
    {
        var names = string.Join("; ", tuning.WithoutPlan.Select(setting => setting.Name()));
        return tuning.WithoutPlan.Count > 0 ? $" No plan was found for: {names}." : "";
    }
}
