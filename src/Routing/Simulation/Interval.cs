using MathNet.Numerics.Distributions;

namespace Routing.Simulation;

/// <summary>An estimate with its 95% confidence interval.</summary>
/// <param name="Mean">The estimate.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">Its upper end.</param>
public sealed record Interval(double Mean, double Low, double High)
{
    // The quantile that leaves 2.5% above it, and its value under the normal law.
    private const double UpperLevel = 0.975;
    private const double NormalQuantile = 1.959964;

    /// <summary>From so many days, Student's law is as good as normal.</summary>
    private const long ManyDays = 2_000;

    internal static Interval Exact(double value) => new(value, value, value);

    /// <summary>Student's interval, from the means of the values and of their squares.</summary>
    internal static Interval OfMean(double mean, double meanSquare, long days)
    {
        var quantile = days is > 1 and < ManyDays ? StudentT.InvCDF(0, 1, days - 1, UpperLevel) : NormalQuantile;
        var halfWidth = quantile * Math.Sqrt(Math.Max(0, meanSquare - mean * mean) / Math.Max(1, days - 1));
        return new(mean, mean - halfWidth, mean + halfWidth);
    }

    /// <summary>Wilson's interval, which has a width even for an event that was never seen.</summary>
    internal static Interval OfShare(long hits, long days)
    {
        var share = (double)hits / days;
        var correction = NormalQuantile * NormalQuantile / days;
        var halfWidth = Math.Sqrt(correction * share * (1 - share) + correction * correction / 4);
        return new(
            share,
            hits == 0 ? 0 : (share + correction / 2 - halfWidth) / (1 + correction),
            hits == days ? 1 : (share + correction / 2 + halfWidth) / (1 + correction)
        );
    }

    internal Interval Scaled(double factor, double plus = 0) =>
        new(Mean * factor + plus, Low * factor + plus, High * factor + plus);

    /// <summary>For the mean of a share, whose interval may reach past both 0 and 1.</summary>
    internal Interval AsShare() => new(Math.Clamp(Mean, 0, 1), Math.Clamp(Low, 0, 1), Math.Clamp(High, 0, 1));

    internal Interval NotNegative() => this with { Low = Math.Max(0, Low) };
}
