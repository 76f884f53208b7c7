using Routing.Pages;
using Routing.Solving;

namespace Routing.Irp.Report;

/// <summary>The parts of a report that show a calendar of visits.</summary>
internal static class CalendarSections
{
    /// <summary>With more periods, a chart takes the page's whole width.</summary>
    private const int MostPeriodsAtHalfWidth = 14;

    public static IEnumerable<Html> Of(IrpProblem problem, IrpResult result, StockEvaluation? evaluation)
    {
        if (result.Periods.Count == 0)
            yield break;
        var wide = problem.Periods > MostPeriodsAtHalfWidth;
        yield return ReportPage.Section("calendar", "Visits", Calendar(problem, result), wide);
        if (evaluation is not null)
            yield return ReportPage.Section("stocks", "Stock against its window", Stocks(problem, evaluation), wide);

        var maps = result
            .Periods.Index()
            .Where(period => period.Item.Plan.Stops.Count > 0)
            .Select(period => (Number: period.Index + 1, Map: RouteMap.Draw(problem, [period.Item.Plan.Stops])))
            .ToList();
        if (maps is [{ Map: not null }, ..])
        {
            var figures = maps.Select(tour =>
                Html.Of($"<figure><figcaption><b>Period {tour.Number}</b></figcaption>{tour.Map!.Value}</figure>")
            );
            yield return ReportPage.Section(
                "tours",
                "Tours",
                Html.Of($"""<div class="tours" tabindex="0">{figures}</div>""")
            );
        }

        yield return ReportPage.Section("stops", "Stops", ReportPage.Tabulate(CalendarTables.Periods(problem, result)));
    }

    private static Html Stocks(IrpProblem problem, StockEvaluation evaluation)
    {
        const string Caption =
            "The pale area is the window. Each bar spans nine in ten of the stocks at a period's end, "
            + "and is red where it leaves the window.";
        var charts = evaluation.Stocks.Select((band, retailer) => Band(band, problem.Windows[retailer]));
        return Html.Of(
            $"""
            <div class="loads" tabindex="0">{charts}</div>
            <p class="caption">{Caption}</p>
            """
        );
    }

    private static Html Calendar(IrpProblem problem, IrpResult result)
    {
        const double Left = 120;
        const double Row = 18;
        var step = Math.Max(18, 340.0 / problem.Periods);
        double X(int period) => Left + step * (period + 0.5);
        Html Retailer(Site site, int retailer)
        {
            var name = Figures.Label(site.Id, most: 18);
            var y = Row * (retailer + 1.5);
            var visits = result
                .Periods.Index()
                .Where(period => period.Item.Plan.Stops.Contains(site.Id))
                .Select(period => Html.Of($"""<circle class="visit" cx="{X(period.Index)}" cy="{y}" r="5"/>"""));
            return Html.Of(
                $"""
                <g><title>{site.Id}</title><text x="{Left - 6}" y="{y + 4}" text-anchor="end">{name}</text>
                <path class="grid" d="M{Left} {y}h{step * problem.Periods}"/>{visits}</g>
                """
            );
        }

        var width = Left + step * problem.Periods;
        var height = Row * (problem.Retailers + 1);
        var numbers = result.Periods.Select(
            (_, period) => Html.Of($"""<text x="{X(period)}" y="12" text-anchor="middle">{period + 1}</text>""")
        );
        return Html.Of(
            $"""
            <svg class="calendar" viewBox="0 0 {width} {height}" role="img"
            aria-label="Who is visited in each period">{numbers}{problem.Sites.Skip(1).Select(Retailer)}</svg>
            """
        );
    }

    private static Html Band(StockBand band, StockWindow window)
    {
        const double Width = 200;
        const double Left = 34;
        const double Top = 6;
        const double Bottom = 70;
        var least = window.MinLevel.Min();
        var most = window.MaxLevel.Max();
        var step = (Width - Left) / band.Periods.Count;
        var low = Math.Min(least, band.Periods.Min(stock => stock.Low));
        var high = Math.Max(most, band.Periods.Max(stock => stock.High));
        double Y(double stock) => double.Lerp(Bottom, Top, (stock - low) / Magnitudes.OrOne(high - low));
        Html Bar(string style, int period, double inset, double from, double to)
        {
            var x = Left + step * (period + inset);
            var width = step * (1 - 2 * inset);
            var height = Math.Max(1, Y(from) - Y(to));
            return Html.Of($"""<rect class="{style}" x="{x}" y="{Y(to)}" width="{width}" height="{height}"/>""");
        }

        IEnumerable<Html> Period(Simulation.Spread stock, int period)
        {
            var floor = window.MinLevel.InPeriod(period);
            var ceiling = window.MaxLevel.InPeriod(period);

            // Simulated quantiles come from a histogram, so a stock at the very edge may seem just past it.
            var tolerance = 0.015 * window.Scale;
            var isOutside = stock.Low < floor - tolerance || stock.High > ceiling + tolerance;
            yield return Bar("window", period, 0, floor, ceiling);
            yield return Bar(isOutside ? "over" : "band", period, 0.25, stock.Low, stock.High);
            yield return Bar("median", period, 0.15, stock.Median, stock.Median);
        }

        Html Label(double stock) =>
            Html.Of($"""<text x="{Left - 4}" y="{Y(stock) + 4}" text-anchor="end">{Invariant($"{stock:G4}")}</text>""");
        return Html.Of(
            $"""
            <figure><figcaption><b>{Figures.Label(band.Site, 28)}</b></figcaption>
            <svg viewBox="0 0 {Width} {Bottom + Top}" role="img" aria-label="The stock of {band.Site}">
            {band.Periods.SelectMany(Period)}{Label(least)}{Label(most)}</svg></figure>
            """
        );
    }
}
