using MathNet.Numerics.Distributions;

namespace Routing.Simulation;

/// <summary>An estimate with its 95% confidence interval.</summary>
internal sealed record Interval(double Mean, double Low, double High)
{
    private const double NormalQuantile = 1.959964;

    public static Interval Exact(double value) => new(value, value, value);

    /// <summary>Student's interval, from the means of the values and of their squares.</summary>
    public static Interval OfMean(double mean, double meanSquare, long days)
    {
        var quantile = days is > 1 and < 2_000 ? StudentT.InvCDF(0, 1, days - 1, 0.975) : NormalQuantile;
        var reach = quantile * Math.Sqrt(Math.Max(0, meanSquare - mean * mean) / Math.Max(1, days - 1));
        return new(mean, mean - reach, mean + reach);
    }

    /// <summary>Wilson's interval, which stays honest for an event that was never seen.</summary>
    public static Interval OfShare(long hits, long days)
    {
        var share = (double)hits / days;
        var pull = NormalQuantile * NormalQuantile / days;
        var reach = Math.Sqrt(pull * share * (1 - share) + pull * pull / 4);
        return new(
            share,
            hits == 0 ? 0 : (share + pull / 2 - reach) / (1 + pull),
            (share + pull / 2 + reach) / (1 + pull)
        );
    }

    public Interval Scaled(double factor, double plus = 0) =>
        new(Mean * factor + plus, Low * factor + plus, High * factor + plus);

    public Interval NotNegative() => this with { Low = Math.Max(0, Low) };
}
