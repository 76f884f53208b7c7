using Routing.Pages;

namespace Routing.Stock.Report;

/// <summary>The parts of a report that show orders and stock policies.</summary>
internal static class StockSections
{
    private const int MostCharts = 12;

    public static IEnumerable<Html> OfOrders(NewsvendorProblem problem, NewsvendorResult result)
    {
        const string Caption =
            "The solid line is the samples, the dashed one the worst case, and the upright one the order.";
        if (result.Orders.Count == 0)
            yield break;
        yield return ReportPage.Section("orders", "Orders", ReportPage.Tabulate(StockTables.Orders(problem, result)));
        yield return ReportPage.Section(
            "demand",
            "Demand and its worst case",
            Html.Of(
                $"""
                <div class="charts">{result.Orders.Take(MostCharts).Zip(problem.Products, Demand)}</div>
                <p class="caption">{Caption}</p>
                """
            )
        );
    }

    public static IEnumerable<Html> OfLevels(BaseStockProblem problem, BaseStockResult result)
    {
        const string Caption =
            "With stock at or below the dashed line, order up to the solid one. The dots are mean demand.";
        if (result.Periods.Count == 0)
            yield break;
        var means = problem.Samples.Select(samples => samples.Average()).ToList();
        var levels = result
            .Periods.SelectMany(period => new[] { period.ReorderPoint, period.OrderUpTo })
            .OfType<double>();
        var chart = new Chart([1, means.Count], [0, .. means, .. levels]);
        Html Line(string style, Func<StockLevels, double?> of) =>
            chart.Line(
                style,
                result
                    .Periods.Index()
                    .Where(period => of(period.Item) is not null)
                    .Select(period => (period.Index + 1.0, of(period.Item)!.Value))
            );
        var dots = means.Select(
            (mean, period) =>
                Html.Of($"""<circle class="median" cx="{chart.X(period + 1)}" cy="{chart.Y(mean)}" r="2.5"/>""")
        );
        var orderUpTo = Line("line", period => period.OrderUpTo);
        var reorderPoints = Line("line bound", period => period.ReorderPoint);
        var picture = chart.Draw("Period", "Stock", [orderUpTo, reorderPoints, .. dots]);
        yield return ReportPage.Section(
            "levels",
            "Levels",
            Html.Of(
                $"""
                {picture}
                <p class="caption">{Caption}</p>
                """
            ),
            wide: false
        );
        yield return ReportPage.Section(
            "policy",
            "Policy",
            ReportPage.Tabulate(StockTables.Levels(problem, result)),
            wide: false
        );
    }

    private static Html Demand(ScoredOrder order, Product product)
    {
        var samples = new Observations(product.Samples);
        var chart = new Chart([.. samples.Values, order.Quantity, .. order.WorstCase?.Values ?? []], [0, 100]);
        Html Cumulative(string style, IReadOnlyList<double> values, IReadOnlyList<double> chances)
        {
            var total = 0.0;
            return chart.Steps(
                style,
                [(values[0], 0), .. values.Zip(chances, (value, chance) => (value, 100 * (total += chance)))]
            );
        }

        var picture = chart.Draw(
            "Demand",
            "% of days at or below",
            Cumulative("line", samples.Values, samples.Shares),
            order.WorstCase is { } worst ? Cumulative("line bound", worst.Values, worst.Probabilities) : default,
            chart.Line("limit", [(order.Quantity, 0), (order.Quantity, 100)])
        );
        return Html.Of($"<figure><figcaption><b>{order.Id}</b></figcaption>{picture}</figure>");
    }
}
