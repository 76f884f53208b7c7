using Routing.Forecasting.Model;

namespace Routing.Forecasting.Sampling;

/// <summary>What past holidays did to each site's demand, as factors on the forecast of an ordinary day.</summary>
internal sealed class HolidayEffects
{
    /// <summary>A holiday that the history has not seen may be a working day, with this chance.</summary>
    private const double ChanceOfNoEffect = 0.25;

    /// <summary>No order on a holiday is its doing, if the site would otherwise have ordered with this chance.</summary>
    private const double LikelyToOrder = 0.5;

    private readonly List<double[]> factors;

    public HolidayEffects(int day, Holiday holiday, Replay replay, PastDays past, DayFacts facts)
    {
        var sites = past.History.Sites.Count;
        var settled = replay.Settled.ToHashSet();
        var closed = replay.Errors.Where(errors => errors.IsClosed).Select(errors => errors.Day.Number);
        var all = closed.Concat(past.AbsentDays).Select(other => (Day: other, Factors: new double[sites])).ToList();

        // A holiday on a weekend takes less from an ordinary day than one in the week.
        var open = replay.Errors.Where(errors =>
            settled.Contains(errors)
            && !errors.IsClosed
            && facts.HolidayOn(errors.Day.Number) is not null
            && Days.IsWeekend(errors.Day.Number) == Days.IsWeekend(day)
        );
        all.AddRange(open.Select(errors => (errors.Day.Number, FactorsOf(errors))));

        var same = all.FindAll(other => facts.HolidayOn(other.Day)?.Name == holiday.Name);
        IsSeen = same.Count > 0;
        var alike = holiday.IsDayOff
            ? all.FindAll(other => facts.HolidayOn(other.Day) is { IsDayOff: true })
            : all.FindAll(other => facts.HolidayOn(other.Day) is not null && other.Day > day - Days.InWeek);
        factors = (IsSeen ? same : alike).ConvertAll(other => other.Factors);
    }

    /// <summary>Whether the history has this very holiday, and not only others.</summary>
    public bool IsSeen { get; }

    /// <summary>The number of past days that it rests on.</summary>
    public int Count => factors.Count;

    public void ApplyTo(double[][] samples, int seed)
    {
        var random = new SeededRandom(seed, stream: -1);
        foreach (var sample in factors.Count > 0 ? samples : [])
        {
            var chosen = factors[random.Next(factors.Count)];
            if (!IsSeen && random.NextDouble() < ChanceOfNoEffect)
                continue;
            for (var site = 0; site < sample.Length; site++)
                sample[site] *= chosen[site];
        }
    }

    /// <summary>A site's own error counts as the holiday's doing only as far as it outweighs its everyday noise.</summary>
    private static double[] FactorsOf(DayErrors errors)
    {
        var shared = double.IsNaN(errors.Shared) ? 0 : errors.Shared;
        var excesses = errors.Own.Zip(errors.OwnDeviations, (own, noise) => own * own - noise * noise);
        var variance = Math.Max(0, excesses.Where(excess => !float.IsNaN(excess)).DefaultIfEmpty().Average());
        double FactorOf(float own, int site)
        {
            if (errors.Day.Amounts[site] == 0 && errors.Chances[site] > LikelyToOrder)
                return 0;
            var noise = errors.OwnDeviations[site];
            return Math.Exp(shared + (float.IsNaN(own) ? 0 : own * variance / (variance + noise * noise)));
        }

        return [.. errors.Own.Select(FactorOf)];
    }
}
