using Routing.Risk;

namespace Routing.Estimation;

/// <summary>Demand estimated from a history, with what was assumed.</summary>
internal sealed record Estimate(Demand Demand, IReadOnlyList<string> Notes);

/// <summary>
/// Turns a history into samples, or into scenarios with each site's range, mean and mean absolute deviation.
/// </summary>
internal static class DemandEstimator
{
    /// <summary>
    /// Fewer days say little about a tail, so the default then falls back on the cautious scenario model.
    /// </summary>
    private const int EnoughForSamples = 30;
    private const int EnoughForScenario = 10;
    private const int DefaultClusters = 4;

    public static string MethodFor(History history, EstimateOptions options)
    {
        if (options.By is { } stated)
            return options.Column is null ? stated.ToLowerInvariant() : stated;
        if (options.Clusters is not null)
            return EstimateOptions.Clustering;
        return history.Days.Count >= EnoughForSamples ? EstimateOptions.Samples : EstimateOptions.Pooled;
    }

    /// <param name="history">The days to learn from.</param>
    /// <param name="options">How to summarise them.</param>
    /// <param name="fallback">
    /// Means for sites that these days never observe; without them, such a site is an error.
    /// </param>
    public static Estimate Estimate(History history, EstimateOptions options, double[]? fallback = null)
    {
        var means = history
            .Means()
            .Select((mean, site) => double.IsNaN(mean) ? fallback?[site] ?? mean : mean)
            .ToArray();
        var unseen = history.Sites.Where((_, site) => double.IsNaN(means[site])).ToList();
        Require.That(
            unseen.Count == 0,
            "",
            $"has no value for {Names.List(unseen)} from {history.Period}. Add values, or remove the site."
        );
        var method = MethodFor(history, options);
        List<string> notes =
        [
            $"Demand rests on {Names.Count(history.Days.Count, "day")} ({history.Period}) "
                + $"at {Names.Count(means.Length, "site")}.",
        ];
        var demand =
            method == EstimateOptions.Samples
                ? AsSamples(history, means, notes)
                : AsScenarios(history, Groups(history, method, options, means), means, notes);
        return new(demand, notes);
    }

    private static Demand AsSamples(History history, double[] means, List<string> notes)
    {
        notes.Add(
            history.Days.Count > Limits.Samples
                ? Invariant($"Each of the latest {Limits.Samples:N0} days is taken as equally likely to come again.")
                : "Each day is taken as equally likely to come again."
        );
        if (history.Gaps > 0)
            notes.Add(
                $"{Names.Count(history.Gaps, "gap")} took the site's mean, "
                    + "scaled by how busy the other sites were that day."
            );
        return new() { Samples = [.. history.Filled(means).TakeLast(Limits.Samples)] };
    }

    private static List<(string Name, HistoryDay[] Days)> Groups(
        History history,
        string method,
        EstimateOptions options,
        double[] means
    )
    {
        var clusters =
            method == EstimateOptions.Clustering
                ? DayClusters.Of(history.Filled(means), options.Clusters ?? DefaultClusters)
                : [];
        (int Rank, string Name) GroupOf(HistoryDay day, int index) =>
            method switch
            {
                EstimateOptions.Pooled => (0, "all days"),
                EstimateOptions.Clustering => (clusters[index], $"cluster {clusters[index] + 1}"),
                EstimateOptions.Weekday => (
                    day.Number % 7,
                    history.HasDates
                        ? DateOnly.FromDayNumber(day.Number).DayOfWeek.ToString()
                        : $"day number mod 7 = {day.Number % 7}"
                ),
                _ => (0, string.IsNullOrEmpty(day.Label) ? "(blank)" : day.Label.ToLowerInvariant()),
            };
        var groups = history
            .Days.Select((day, index) => (Group: GroupOf(day, index), Day: day))
            .GroupBy(entry => entry.Group, entry => entry.Day)
            .OrderBy(group => group.Key.Rank)
            .ThenBy(group => group.Key.Name, StringComparer.Ordinal)
            .ToList();
        Require.AtMost(
            groups.Count,
            Limits.Scenarios,
            "different values",
            $"column {Names.Quote(method)}",
            "Sort them into a few kinds of day first."
        );
        return [.. groups.Select(group => (group.Key.Name, group.ToArray()))];
    }

    private static Demand AsScenarios(
        History history,
        List<(string Name, HistoryDay[] Days)> groups,
        double[] means,
        List<string> notes
    )
    {
        notes.Add(
            "Within a scenario, demand is taken to keep its observed range, mean and mean absolute deviation, "
                + "and may rise everywhere at once."
        );
        if (history.Gaps > 0)
            notes.Add(
                $"{Names.Count(history.Gaps, "gap")} did not count. "
                    + "A site with no value in a scenario took its figures over all days."
            );
        var scenarios = new List<Scenario>();
        foreach (var (name, days) in groups)
        {
            var own = means.Select((_, site) => Observed(days, site)).ToArray();
            var fewest = own.Select(values => values.Length).DefaultIfEmpty().Min();
            var sites = own.Select(
                    (values, site) =>
                        values.Length > 0 ? values : [.. Observed(history.Days, site).DefaultIfEmpty(means[site])]
                )
                .ToArray();
            double[] siteMeans =
            [
                .. sites.Select(values => Math.Clamp(Tidy(values.Average()), values.Min(), values.Max())),
            ];
            scenarios.Add(
                new()
                {
                    Probability = (double)days.Length / history.Days.Count,
                    Low = [.. sites.Select(values => values.Min())],
                    Mean = siteMeans,
                    High = [.. sites.Select(values => values.Max())],
                    Mad =
                    [
                        .. sites.Zip(siteMeans, (values, mean) =>
                            Tidy(values.Average(value => Math.Abs(value - mean)))
                        ),
                    ],
                }
            );
            notes.Add(
                $"Scenario {scenarios.Count}, {Names.Quote(name)}: {Names.Count(days.Length, "day")} "
                    + Invariant($"({100 * scenarios[^1].Probability:0.#}%), ")
                    + $"at least {Names.Count(fewest, "value")} a site"
                    + (fewest < EnoughForScenario ? ". That is few: its ranges are likely too narrow." : ".")
            );
        }

        return new() { Scenarios = scenarios };
    }

    private static double[] Observed(IEnumerable<HistoryDay> days, int site) =>
        [.. days.Select(day => day.Amounts[site]).Where(amount => !double.IsNaN(amount))];

    /// <summary>Twelve digits read better in a file than seventeen.</summary>
    private static double Tidy(double value) =>
        value == 0 ? 0 : Math.Round(value, Math.Clamp(11 - (int)Math.Floor(Math.Log10(value)), 0, 15));
}
