using MathNet.Numerics.Statistics;
using Routing.Risk;

namespace Routing.Irp;

/// <summary>Each retailer's demand in one period, with scenarios forgotten. Samples pool all their periods.</summary>
internal sealed record PooledDemand(double[] Low, double[] Mean, double[] High, double[] Deviation)
{
    public static PooledDemand Of(PeriodDemand demand, int period)
    {
        if (demand.Samples is { } samples)
        {
            double[] Each(Func<IEnumerable<double>, double> of) =>
                [.. samples[0].Select((_, i) => of(samples.Select(day => day[i])))];
            return new(
                Each(Enumerable.Min),
                Each(Enumerable.Average),
                Each(Enumerable.Max),
                Each(Statistics.PopulationStandardDeviation)
            );
        }

        var scenarios = demand.ScenariosOf(period);
        var weighted = (
            demand.Paths?.Select(path => (Scenario: scenarios[path.Scenarios[period] - 1], path.Probability))
            ?? scenarios.Select(scenario => (Scenario: scenario, scenario.Probability))
        ).ToList();
        var retailers = Enumerable.Range(0, scenarios[0].Low.Count);
        double Average(Func<Scenario, double> of) =>
            weighted.Sum(entry => entry.Probability * of(entry.Scenario)) / weighted.Sum(entry => entry.Probability);
        double[] means = [.. retailers.Select(i => Average(scenario => Centre(scenario, i)))];

        // A normal law's variance is π / 2 times its squared mean absolute deviation.
        double Square(Scenario scenario, int i) =>
            Math.Pow(Centre(scenario, i) - means[i], 2)
            + Math.PI / 2 * Math.Pow(scenario.Mad?[i] ?? (scenario.High[i] - scenario.Low[i]) / 4, 2);
        return new(
            [.. retailers.Select(i => scenarios.Min(scenario => scenario.Low[i]))],
            means,
            [.. retailers.Select(i => scenarios.Max(scenario => scenario.High[i]))],
            [.. retailers.Select(i => Math.Sqrt(Average(scenario => Square(scenario, i))))]
        );
    }

    /// <summary>The mean, or the middle of a range that has none.</summary>
    public static double Centre(Scenario scenario, int retailer) =>
        scenario.Mean?[retailer] ?? (scenario.Low[retailer] + scenario.High[retailer]) / 2;

    public Scenario Certain() => Within(0);

    /// <summary>The range of so many deviations around the mean; the stated range for null.</summary>
    public Scenario Within(double? deviations) =>
        new()
        {
            Probability = 1,
            Mean = [.. Mean.Select((mean, i) => Math.Clamp(mean, Low[i], High[i]))],
            Low = deviations is { } below
                ? [.. Mean.Select((mean, i) => Math.Max(0, Math.Clamp(mean, Low[i], High[i]) - below * Deviation[i]))]
                : Low,
            High = deviations is { } above
                ? [.. Mean.Select((mean, i) => Math.Clamp(mean, Low[i], High[i]) + above * Deviation[i])]
                : High,
        };
}
