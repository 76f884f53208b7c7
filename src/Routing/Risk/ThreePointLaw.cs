namespace Routing.Risk;

/// <summary>
/// One customer's most spread-out demand in one scenario: all mass on the two ends of the range and on the mean.
/// </summary>
internal readonly record struct ThreePointLaw(double Low, double Mean, double High, double LowChance, double HighChance)
{
    /// <summary>The law of the customer at <paramref name="index"/> of the scenario's lists.</summary>
    public static ThreePointLaw Of(Scenario scenario, int index)
    {
        var low = scenario.Low[index];
        var high = scenario.High[index];
        var mean = scenario.Mean?[index] ?? high;
        var below = mean - low;
        var above = high - mean;
        var deviation =
            below > 0 && above > 0
                ? Math.Min(scenario.Mad?[index] ?? double.MaxValue, 2 * below * above / (high - low))
                : 0;
        return deviation > 0
            ? new(low, mean, high, deviation / (2 * below), deviation / (2 * above))
            : new(mean, mean, mean, 0, 0);
    }

    public bool Varies => High > Low;

    /// <summary>The mean of the highest <paramref name="share"/> of outcomes.</summary>
    public double TailMean(double share) =>
        share <= HighChance ? High : Mean + Math.Min(HighChance * (High - Mean), (1 - share) * (Mean - Low)) / share;
}
