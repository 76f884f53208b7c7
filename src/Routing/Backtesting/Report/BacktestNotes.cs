namespace Routing.Backtesting.Report;

/// <summary>What to know of how the days went, beyond the summary.</summary>
internal static class BacktestNotes
{
    private const int MostDatesNamed = 5;

    public static IEnumerable<string> Of(BacktestResult result)
    {
        bool UsedUp(double seconds) => result.Replayed.Average(day => day.SearchSeconds) >= seconds;
        var skipped = result.Done.Where(day => day.Skipped is not null).ToList();
        if (skipped.Count > 0)
        {
            var dates = Names.List(skipped.Select(day => Invariant($"{day.Date:O}")), MostDatesNamed);
            yield return $"{Names.Count(skipped.Count, "day")} could not be replayed: {dates}. "
                + $"The last of them: {skipped[^1].Skipped}";
        }

        if (result.Replayed.Count(day => day.HadShortHistory) is > 0 and var early)
            yield return $"On {Names.Count(early, "day")}, the history before it was too short for the risk level.";
        if (result.Replayed.Average(day => day.PlanSeconds) is { } seconds && UsedUp(seconds))
            yield return Invariant($"Each cautious plan had about {seconds:0.##} s. ")
                + "If its solves need longer, it looks dearer here than it is: raise --time-limit or --every.";
        var gaps = result.Replayed.Sum(day => day.Gaps);
        if (gaps > 0)
            yield return $"On the replayed days, {Names.Count(gaps, "gap")} took the site's forecast, "
                + "scaled by how busy the other sites were. Many gaps hide overloads.";
        if (result.Rules.FirstOrDefault(rule => rule.Fallbacks > 0) is { Buffer: { } buffer } first)
            yield return $"On {Names.Count(first.Fallbacks, "day")}, no plan with a buffer of "
                + $"{BacktestSummary.Percent(buffer)} served all orders. On such days the next smaller buffer stands in.";
    }
}
