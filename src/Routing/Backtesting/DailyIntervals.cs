using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Routing.Simulation;

namespace Routing.Backtesting;

/// <summary>
/// 95% intervals from days that are not independent. Busy days come in runs, so the spread of a mean is taken only from
/// the slowest waves in the series: the equal-weighted cosine estimator, with Student's law for the few waves there are.
/// </summary>
internal static class DailyIntervals
{
    /// <summary>Fewer days say nothing of their own spread.</summary>
    public const int FewestDays = 2;

    private const double Tail = 0.025;

    /// <summary>The number of waves is this times days^(2/3), which weighs coverage against width.</summary>
    private const double WaveFactor = 0.4;

    public static Interval OfMean(IReadOnlyList<double> days) => Around(days.Average(), days);

    /// <summary>
    /// For any smooth figure of the days, by the jackknife: a day's part in the figure is what leaving it out changes.
    /// </summary>
    /// <param name="whole">The figure on all days.</param>
    /// <param name="withoutDay">For each day, the figure on all the others.</param>
    public static Interval OfFigure(double whole, IReadOnlyList<double> withoutDay) =>
        Around(whole, [.. withoutDay.Select(figure => (withoutDay.Count - 1) * (whole - figure))]);

    /// <summary>
    /// Korn and Graubard's interval: the exact binomial one, for as many independent trials as would give the spread
    /// that was seen.
    /// </summary>
    public static Interval OfShare(IReadOnlyList<(double Hits, double Trials)> days)
    {
        var trials = days.Sum(day => day.Trials);
        if (trials == 0)
            return new(0, 0, 1);
        var share = days.Sum(day => day.Hits) / trials;
        double[] surplus = [.. days.Select(day => (day.Hits - share * day.Trials) * days.Count / trials)];
        var normalQuantile = Normal.InvCDF(0, 1, 1 - Tail);
        var variance = Math.Pow(HalfWidth(surplus) / normalQuantile, 2);
        var independent = variance > 0 ? Math.Min(trials, share * (1 - share) / variance) : trials;
        var hits = share * independent;
        var misses = independent - hits;
        var low = hits > 0 ? BetaQuantile(hits, misses + 1, Tail) : 0;
        var high = misses > 0 ? BetaQuantile(hits + 1, misses, 1 - Tail) : 1;

        // The spread of few events misses a rare day on which all fail together. So many days rule out only this much.
        var unseen = 1 - Math.Pow(2 * Tail, 1.0 / days.Count);
        return new(share, Math.Min(low, 1 - unseen), Math.Max(high, unseen));
    }

    private static Interval Around(double value, IReadOnlyList<double> days)
    {
        var halfWidth = HalfWidth(days);
        return new(value, value - halfWidth, value + halfWidth);
    }

    /// <summary>Of the interval for the series' mean.</summary>
    private static double HalfWidth(IReadOnlyList<double> series)
    {
        var days = series.Count;
        var mean = series.Average();
        var waves = Math.Max(1, (int)(WaveFactor * Math.Pow(days, 2.0 / 3)));
        double Amplitude(int wave) =>
            series.Select((value, day) => (value - mean) * Math.Cos(Math.PI * wave * (day + 0.5) / days)).Sum();
        var variance = Enumerable.Range(1, waves).Average(wave => 2 * Math.Pow(Amplitude(wave) / days, 2));
        return StudentT.InvCDF(0, 1, waves, 1 - Tail) * Math.Sqrt(variance);
    }

    /// <summary>By halving, which copes with the shapes near 0 that a fraction of one hit gives.</summary>
    private static double BetaQuantile(double a, double b, double level)
    {
        const int Halvings = 40;
        var (low, high) = (0.0, 1.0);
        for (var step = 0; step < Halvings; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = SpecialFunctions.BetaRegularized(a, b, middle) < level ? (middle, high) : (low, middle);
        }

        return low;
    }
}
