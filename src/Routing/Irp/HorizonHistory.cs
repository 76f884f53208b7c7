using Routing.Estimation;
using Routing.Forecasting;
using Routing.Risk;

namespace Routing.Irp;

/// <summary>Turns a history of days into demand over a horizon, and into whole horizons to play.</summary>
internal static class HorizonHistory
{
    private const int Week = 7;

    /// <summary>
    /// By default all days are pooled. By weekday, each period has its own scenario, from the weekday after the
    /// history's last.
    /// </summary>
    public static PeriodDemand Estimate(Evidence evidence, int periods, List<string> notes)
    {
        var history = evidence.Training;
        var options = evidence.Options;
        var by = options.By?.ToLowerInvariant()
            ?? (options.Clusters is null ? EstimateOptions.Pooled : EstimateOptions.Clustering);
        var means = history.Means();
        if (by == EstimateOptions.Samples)
        {
            var horizons = history.Runs(means, periods);
            Require.That(
                horizons.Count > 0,
                "demand.by",
                $"'samples' needs at least one horizon of {periods} days. Give a longer history."
            );
            notes.Add($"Demand is {Names.Count(horizons.Count, "horizon")} of {periods} consecutive days.");
            return new() { Samples = [.. horizons.SelectMany(horizon => horizon.Amounts.Chunk(history.Sites.Count))] };
        }

        if (by != EstimateOptions.Weekday)
        {
            var estimate = DemandEstimator.Estimate(history, options with { By = options.By ?? by });
            notes.AddRange(estimate.Notes);
            return new() { Scenarios = estimate.Demand.Scenarios };
        }

        var byWeekday = history
            .Days.GroupBy(day => day.Number % Week)
            .ToDictionary(
                days => days.Key,
                days =>
                    DemandEstimator
                        .Estimate(history with { Days = [.. days] }, new(EstimateOptions.Pooled), means)
                        .Demand.Scenarios!
            );
        var last = (evidence.HeldOut ?? history).Days[^1];
        notes.Add(
            "Each period has its weekday's range, mean and deviation. "
                + $"Period 1 is the first such day after {history.NameOf(last)}."
        );
        return new()
        {
            Periods =
            [
                .. Weekdays(evidence).Take(periods).Select(weekday => (IReadOnlyList<Scenario>)byWeekday[weekday]),
            ],
        };
    }

    /// <summary>Each period has the range, mean and deviation of its forecast, unless samples are asked for.</summary>
    public static PeriodDemand OfForecast(DemandForecast forecast, EstimateOptions options)
    {
        var periods = forecast.Periods;
        if (EstimateOptions.Samples.Equals(options.By, StringComparison.OrdinalIgnoreCase))
            return new() { Samples = [.. periods[0].SelectMany((_, sample) => periods.Select(days => days[sample]))] };
        IReadOnlyList<Scenario> ScenarioOf(double[][] samples)
        {
            var days = new History(forecast.Sites, [.. samples.Select((day, i) => new HistoryDay(i, day))], false);
            return DemandEstimator.Estimate(days, new(EstimateOptions.Pooled)).Demand.Scenarios!;
        }

        return new() { Periods = [.. periods.Select(ScenarioOf)] };
    }

    /// <summary>
    /// Runs of days that do not overlap, each as one long row. By weekday, each starts on the plan's first weekday.
    /// </summary>
    public static History ToPlay(History days, double[] means, int periods, Evidence? evidence)
    {
        var isWeekly = EstimateOptions.Weekday.Equals(evidence?.Options.By, StringComparison.OrdinalIgnoreCase);
        return days.Horizons(means, periods, isWeekly ? Weekdays(evidence!).First() : null);
    }

    private static IEnumerable<int> Weekdays(Evidence evidence)
    {
        var open = evidence.Training.Days.Select(day => day.Number % Week).ToHashSet();
        return Enumerable
            .Range((evidence.HeldOut ?? evidence.Training).Days[^1].Number + 1, 500)
            .Select(day => day % Week)
            .Where(open.Contains);
    }
}
