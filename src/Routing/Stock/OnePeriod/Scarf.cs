namespace Routing.Stock.OnePeriod;

/// <summary>
/// Scarf's orders against every distribution of non-negative demand with the samples' mean and standard deviation.
/// </summary>
internal static class Scarf
{
    public static Decision Best(Observations samples, Loss loss)
    {
        var ratio = loss.CriticalRatio;
        var mean = samples.Mean;
        var deviation = samples.Deviation;
        var isWorthIt = ratio * (mean * mean + deviation * deviation) > deviation * deviation;
        return At(isWorthIt ? mean + deviation * (ratio - 0.5) / Math.Sqrt(ratio * (1 - ratio)) : 0, samples, loss);
    }

    /// <summary>
    /// The worst case has two points, equally far from the order unless the lower one would be negative.
    /// </summary>
    public static Decision At(double order, Observations samples, Loss loss)
    {
        var mean = samples.Mean;
        var deviation = samples.Deviation;
        var (low, high) = WorstPoints(order, mean, deviation);
        var chance = high > low ? (mean - low) / (high - low) : 1;
        return new(
            order,
            loss.Unit * order + double.Lerp(loss.Mismatch(order, low), loss.Mismatch(order, high), chance),
            new([(low, 1 - chance), (high, chance)])
        );
    }

    private static (double Low, double High) WorstPoints(double order, double mean, double deviation)
    {
        if (deviation == 0)
            return (mean, mean);
        var distance = double.Hypot(deviation, order - mean);
        return distance <= order ? (order - distance, order + distance) : (0, mean + deviation * deviation / mean);
    }
}
