namespace Routing.Backtesting;

/// <summary>How well one site was forecast, over the days on which it has a value.</summary>
/// <param name="Id">The site.</param>
/// <param name="Days">The number of those days.</param>
/// <param name="Forecast">The mean forecast.</param>
/// <param name="Actual">The mean of what happened.</param>
/// <param name="Error">The mean absolute error.</param>
/// <param name="WithinRange">The share of the days that were within their range.</param>
internal sealed record SiteScore(string Id, int Days, double Forecast, double Actual, double Error, double WithinRange)
{
    /// <summary>With each site's number. Sites without any value are left out.</summary>
    public static IEnumerable<(int Site, SiteScore Score)> All(BacktestResult result)
    {
        foreach (var (site, id) in result.Setup.Sites.Index())
        {
            var days = result.Replayed.Select(day => day.Sites[site]).Where(day => day.Actual is not null).ToList();
            if (days.Count > 0)
                yield return (site, Of(id, days));
        }
    }

    private static SiteScore Of(string id, List<SiteDay> days) =>
        new(
            id,
            days.Count,
            days.Average(day => day.Forecast),
            days.Average(day => day.Actual!.Value),
            days.Average(day => Math.Abs(day.Actual!.Value - day.Forecast)),
            days.Average(day => day.Low <= day.Actual && day.Actual <= day.High ? 1.0 : 0)
        );
}
