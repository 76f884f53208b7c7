namespace Routing.Stock.OnePeriod;

/// <summary>Scarf's orders against every distribution of non-negative demand with the samples' mean and standard deviation.</summary>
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

    /// <summary>The worst case has two points, equally far from the order unless the lower one would be negative.</summary>
    public static Decision At(double order, Observations samples, Loss loss)
    {
        var mean = samples.Mean;
        var deviation = samples.Deviation;
        var reach = double.Hypot(deviation, order - mean);
        var (low, high) =
            deviation == 0 ? (mean, mean)
            : reach <= order ? (order - reach, order + reach)
            : (0, mean + deviation * deviation / mean);
        var chance = high > low ? (mean - low) / (high - low) : 1;
        return new(
            order,
            loss.Unit * order + double.Lerp(loss.Mismatch(order, low), loss.Mismatch(order, high), chance),
            new([(low, 1 - chance), (high, chance)])
        );
    }
}
