using Routing.Forecasting.Model;

namespace Routing.Forecasting.Sampling;

/// <summary>One sample's sources in an <see cref="ErrorPool"/>.</summary>
/// <param name="SharedDay">The day that gives the error that all sites share.</param>
/// <param name="OwnDay">The day that gives every site's own error, and whether it orders.</param>
internal readonly record struct Pairing(int SharedDay, int OwnDay);

/// <summary>Makes samples of a whole day from its forecast and the errors of past days.</summary>
/// <param name="prediction">The forecast.</param>
/// <param name="pool">The errors.</param>
/// <param name="seed">The same seed gives several loads the same days, and the same sites that order.</param>
internal sealed class DaySampler(Prediction prediction, ErrorPool pool, int seed)
{
    /// <summary>A site with fewer errors of its own borrows those of others.</summary>
    private const int FewestOwnErrors = 8;

    /// <summary>Widens every error by this factor.</summary>
    public double Widening { get; init; } = 1;

    public double[][] Draw(IReadOnlyList<Pairing> pairings)
    {
        int[] ownDays = [.. pairings.Select(pairing => pairing.OwnDay).Distinct()];
        var shared = SharedErrors(pairings);
        var ofAllSites = new Lazy<float[]>(() => [.. pool.Own.SelectMany(errors => Known(errors, ownDays))]);
        double[][] samples = [.. pairings.Select(_ => new double[pool.Own.Length])];
        foreach (var (site, expected) in prediction.Own.Index())
        {
            if (expected is null)
                continue;
            var errors = pool.Own[site];
            var known = Known(errors, ownDays);
            var isBorrowed = known.Length < Math.Min(FewestOwnErrors, ownDays.Length);
            var spare = isBorrowed ? ofAllSites.Value : known;
            var (shift, stretch) = isBorrowed ? (0, 1) : Matching(known, errors);
            var centre = prediction.Shared.Value + expected.Value;
            var random = new SeededRandom(seed, site + 1);
            for (var sample = 0; sample < samples.Length; sample++)
            {
                var day = pairings[sample].OwnDay;
                var standIn = random.Next(spare.Length);
                if (Rank(pool.Days[day], site, random.NextDouble()) >= prediction.Chances[site])
                    continue;
                var error = isBorrowed || float.IsNaN(errors[day]) ? spare.ElementAtOrDefault(standIn) : errors[day];
                var matched = error + shift + (stretch - 1) * ErrorPool.Limited(error);
                var own = matched + pool.Responses[site] * ErrorPool.Limited(shared[sample]);
                var deviation = shared[sample] * prediction.Shared.Deviation + own * expected.Deviation;
                samples[sample][site] = Math.Exp(centre + Widening * deviation);
            }
        }

        return samples;
    }

    private static float[] Known(float[] errors, int[] days) =>
        [.. days.Select(day => errors[day]).Where(error => !float.IsNaN(error))];

    /// <summary>
    /// What gives some of a site's errors the mean and the spread of all of them. A part of the days then differs from
    /// the rest in how sites move together, and not by the luck of each site.
    /// </summary>
    private static (double Shift, double Stretch) Matching(float[] some, float[] all)
    {
        var (mean, spread) = MeanAndSpread(some);
        var (meanOfAll, spreadOfAll) = MeanAndSpread(all);
        var stretch = spread > spreadOfAll / 2 ? spreadOfAll / spread : 1;
        return (meanOfAll - stretch * mean, stretch);
    }

    private static (double Mean, double Spread) MeanAndSpread(float[] errors)
    {
        var limited = errors.Where(error => !float.IsNaN(error)).Select(error => ErrorPool.Limited(error)).ToList();
        var mean = limited.Average();
        return (mean, Math.Sqrt(limited.Average(error => (error - mean) * (error - mean))));
    }

    /// <summary>
    /// A number that is uniform over the days, and below a day's chance exactly if the site ordered. Set against
    /// another chance, it keeps which sites order together.
    /// </summary>
    private static double Rank(DayErrors day, int site, double uniform)
    {
        var amount = day.Day.Amounts[site];
        double chance = day.Chances[site];
        if (double.IsNaN(amount) || chance is 0 or 1)
            return uniform;
        return amount > 0 ? uniform * chance : chance + uniform * (1 - chance);
    }

    /// <summary>A day without any order has no shared error, and takes another day's.</summary>
    private double[] SharedErrors(IReadOnlyList<Pairing> pairings)
    {
        var known = Array.FindAll(pool.Shared, error => !float.IsNaN(error));
        var random = new SeededRandom(seed);
        double ErrorOf(Pairing pairing)
        {
            var standIn = known.ElementAtOrDefault(random.Next(known.Length));
            return float.IsNaN(pool.Shared[pairing.SharedDay]) ? standIn : pool.Shared[pairing.SharedDay];
        }

        return [.. pairings.Select(ErrorOf)];
    }
}
