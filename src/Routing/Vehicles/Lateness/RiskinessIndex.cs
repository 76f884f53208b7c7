namespace Routing.Vehicles.Lateness;

/// <summary>
/// The two indices of a delay. Newton's method reaches both from below, so it can stop at a cutoff with a lower bound.
/// </summary>
internal static class RiskinessIndex
{
    private const int MostNewtonSteps = 200;

    /// <summary>A step that changes the aversion by less than this share is the last.</summary>
    private const double Precision = 1e-12;

    /// <summary>
    /// The least α for which the samples' max(delay + α, 0) add up to at most α × <paramref name="tailDays"/>. With all
    /// days in the tail, that is the essential riskiness. With fewer, it is finite exactly when the CVaR of the delay
    /// over that many days is at most 0.
    /// </summary>
    public static double Essential(ReadOnlySpan<double> starts, double deadline, double tailDays, double cutoff)
    {
        var index = 0.0;
        while (true)
        {
            var (count, delays) = SampleVectors.Above(starts, deadline - index, deadline);
            if (delays <= index * (tailDays - count))
                return index;
            var next = count < tailDays ? delays / (tailDays - count) : double.PositiveInfinity;
            if (next <= index || next >= cutoff)
                return next;
            index = next;
        }
    }

    /// <summary>Aumann and Serrano's index of a delay that has a negative mean and may be positive.</summary>
    /// <param name="aversion">An aversion at which the cumulant is not negative.</param>
    /// <param name="cumulant">The log of the mean of exp(aversion × delay), and its slope.</param>
    /// <param name="cutoff">The index that is too much.</param>
    public static double Exponential(
        double aversion,
        Func<double, (double Value, double Slope)> cumulant,
        double cutoff
    )
    {
        for (var step = 0; step < MostNewtonSteps && 1 / aversion < cutoff; step++)
        {
            var (value, slope) = cumulant(aversion);
            if (value <= Precision * aversion * slope || slope * aversion <= value)
                break;
            aversion -= value / slope;
        }

        return 1 / aversion;
    }
}
