using Routing.Pages;
using Routing.Simulation;
using static Routing.Backtesting.Report.BacktestSummary;

namespace Routing.Backtesting.Report;

/// <summary>The report of a backtest.</summary>
internal static class BacktestPage
{
    public static string Render(BacktestResult result)
    {
        var terms = result.Setup.Terms;
        Html[] findings = result.Plan is null
            ? []
            :
            [
                ReportPage.Section("comparison", "Does caution pay?", ReportPage.Tabulate(Tabulate(result))),
                Frontier(result),
                Claims(result, "overloads", $"{Capital(terms.Overload)}s", day => day.Overloads),
                Claims(result, "lateness", "Late routes", day => day.Late),
                DailyCosts(result),
                ForecastSection.Of(result),
            ];
        return ReportPage.Frame(
            $"Backtest of {result.Setup.Title}",
            result.Summary,
            Html.Concat([.. findings, ReportPage.Notes(result.Notes)])
        );
    }

    /// <summary>A chart whose x is the number of days since the first that was replayed.</summary>
    public static Chart OverDays(BacktestResult result, IEnumerable<double> values)
    {
        const int ShortestAxis = 4;
        var first = result.Replayed[0].Date;
        return new([0, Math.Max(ShortestAxis, X(result, result.Replayed[^1]))], values)
        {
            XLabel = days => Invariant($"{first.AddDays((int)days):d MMM}"),
        };
    }

    public static double X(BacktestResult result, ReplayedDay day) =>
        day.Date.DayNumber - result.Replayed[0].Date.DayNumber;

    private static Html Frontier(BacktestResult result)
    {
        var terms = result.Setup.Terms;
        (double Share, double Cost) Point(PlanScore score) =>
            (100 * score.Overloads.Realised!.Mean, terms.PricesOverloads ? score.Cost.Mean : score.PlannedCost);
        var plan = result.Plan!;
        var range = plan.Overloads.Realised!.Scaled(100);
        var points = result.Rules.Append(plan).Select(Point).ToList();
        var chart = new Chart(
            [0, range.High, .. points.Select(point => point.Share)],
            points.Select(point => point.Cost)
        );
        Html Dot(PlanScore score, string style, int radius) =>
            Html.Of(
                $"""
                <circle class="{style}" r="{radius}" cx="{chart.X(Point(score).Share)}" cy="{chart.Y(
                    Point(score).Cost
                )}">
                <title>{NameOf(score.Buffer)}</title></circle>
                """
            );
        var picture = chart.Draw(
            $"{Capital(terms.Overload)}s that happened, % of {terms.Unit}s",
            terms.PricesOverloads ? $"Real cost a {terms.Span}" : "Planned cost a day",
            [
                chart.Line("line", result.Rules.Select(Point)),
                .. result.Rules.Select(rule => Dot(rule, "dot", 4)),
                chart.Line("line bound", [(range.Low, Point(plan).Cost), (range.High, Point(plan).Cost)]),
                Dot(plan, "dot best", 6),
            ]
        );
        return Half(
            "frontier",
            "Beside the rule of thumb",
            picture,
            "Blue: the rule of thumb, from the forecast alone on the right to the largest buffer on the left. "
                + "Green: the plan, with its interval. Below the blue line, caution pays."
        );
    }

    /// <summary>Running totals, over the days that tell what happened.</summary>
    private static Html Claims(BacktestResult result, string id, string subject, Func<DayOutcome, DayCount?> count)
    {
        var days = result.Replayed.Where(day => count(day.Plan!)?.Realised is not null).ToList();
        if (days.Count == 0)
            return default;
        List<(double X, double Y)> Running(Func<DayCount, double> part)
        {
            var total = 0.0;
            return days.ConvertAll(day => (X(result, day), total += part(count(day.Plan!)!)));
        }

        var claimed = Running(day => day.Claimed);
        var realised = Running(day => day.Realised!.Value);
        var chart = OverDays(result, [0, 1, claimed[^1].Y, realised[^1].Y]);
        return Half(
            id,
            $"{subject}: claimed and happened",
            chart.Draw("Day", $"{subject} so far", chart.Line("line bound", claimed), chart.Steps("line", realised)),
            "Dashed: the sum of the plans' stated chances. Solid: what happened."
        );
    }

    private static Html DailyCosts(BacktestResult result)
    {
        List<(double X, double Y)> Costs(Func<ReplayedDay, double> cost) =>
            [.. result.Replayed.Select(day => (X(result, day), cost(day)))];
        var own = Costs(day => day.Plan!.Cost);
        var bare = Costs(day => day.Rules[0].Cost);
        var chart = OverDays(result, own.Concat(bare).Select(point => point.Y));
        return Half(
            "costs",
            $"What each {result.Setup.Terms.Span} cost",
            chart.Draw("Day", "Real cost", chart.Line("line rival", bare), chart.Line("line", own)),
            "Blue: the plan. Grey: the plan for the forecast alone."
        );
    }

    private static Html Half(string id, string title, Html picture, string caption) =>
        ReportPage.Section(id, title, Html.Of($"""{picture}<p class="caption">{caption}</p>"""), wide: false);
}
