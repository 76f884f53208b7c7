using Routing.Pages;
using static Routing.Backtesting.Report.BacktestSummary;

namespace Routing.Backtesting.Report;

/// <summary>Each site's forecast against what happened.</summary>
internal static class ForecastSection
{
    private const int ShownAtOnce = 6;

    /// <summary>Days times sites. More would make a page of over about 3 MB.</summary>
    private const int MostPoints = 30_000;

    public static Html Of(BacktestResult result)
    {
        var sites = SiteScore.All(result).OrderByDescending(site => site.Score.Error).ToList();
        if (sites.Count == 0)
            return default;
        var drawn = sites.Take(Math.Max(ShownAtOnce, MostPoints / result.Replayed.Count)).ToList();
        Html Charts(IEnumerable<(int Site, SiteScore Score)> some) =>
            Html.Of($"""<div class="charts">{some.Select(site => Figure(result, site.Site, site.Score))}</div>""");
        var others =
            drawn.Count > ShownAtOnce
                ? Html.Of(
                    $"<details><summary>{drawn.Count - ShownAtOnce} more</summary>"
                        + $"{Charts(drawn.Skip(ShownAtOnce))}</details>"
                )
                : default;
        var scores = sites.ConvertAll(site => site.Score);
        var within = scores.Sum(site => site.WithinRange * site.Days) / scores.Sum(site => site.Days);
        var meant = Percent(ReplayedDay.RangeShare);
        var body = Html.Of(
            $"""
            <p>The band is the range that was to hold at least {meant} of days, and it held {Percent(within)}.
            The line is the forecast, and each dot is what happened: red if it was outside the band.
            The largest errors come first. Of several loads, this is the first.</p>
            {Charts(drawn.Take(ShownAtOnce))}{others}
            <details><summary>All as a table</summary>{ReportPage.Tabulate(Table(scores))}</details>
            """
        );
        return ReportPage.Section("forecasts", "Forecasts and what happened", body);
    }

    private static Table Table(List<SiteScore> sites)
    {
        var table = new TableBuilder<SiteScore>(sites);
        table.Words("Name", site => site.Id);
        table.Amount("Mean forecast", site => site.Forecast);
        table.Amount("Mean that happened", site => site.Actual);
        table.Amount("Mean error", site => site.Error);
        table.Number("Within the band", (site, _) => Percent(site.WithinRange));
        return table.Build();
    }

    private static Html Figure(BacktestResult result, int site, SiteScore score)
    {
        var days = result.Replayed.Select(day => (X: BacktestPage.X(result, day), Site: day.Sites[site])).ToList();
        var chart = BacktestPage.OverDays(
            result,
            [0, .. days.Select(day => Math.Max(Math.Max(day.Site.High, day.Site.Forecast), day.Site.Actual ?? 0))]
        );
        Html Dot(double x, SiteDay day)
        {
            if (day.Actual is not { } actual)
                return default;
            var style = actual < day.Low || actual > day.High ? "over" : "median";
            return Html.Of($"""<circle class="{style}" r="2" cx="{chart.X(x)}" cy="{chart.Y(actual)}"/>""");
        }

        var outline = days.Select(day => (day.X, day.Site.High))
            .Concat(days.Select(day => (day.X, day.Site.Low)).Reverse());
        var picture = chart.Draw(
            "Day",
            "Demand",
            [
                chart.Line("window", outline),
                chart.Line("line thin", days.Select(day => (day.X, day.Site.Forecast))),
                .. days.Select(day => Dot(day.X, day.Site)),
            ]
        );
        var error = Figures.Amount(score.Error);
        return Html.Of($"<figure><figcaption><b>{score.Id}</b>, mean error {error}</figcaption>{picture}</figure>");
    }
}
