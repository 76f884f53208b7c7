using MathNet.Numerics.Statistics;
using Routing.Estimation;

namespace Routing.Forecasting.Model;

/// <summary>What was expected of all sites on one day.</summary>
/// <param name="Day">The day's number.</param>
/// <param name="Shared">The part of the logarithm of demand that all sites share.</param>
/// <param name="Own">Each site's own part; null for one that has never ordered.</param>
/// <param name="Chances">Each site's chance to order at all.</param>
internal sealed record Prediction(int Day, Expectation Shared, Expectation?[] Own, double[] Chances);

/// <summary>
/// Learns a history one day at a time, so that no forecast has seen its own day. A site orders with some chance, and
/// the logarithm of its order is a part that all sites share plus a part of its own.
/// </summary>
internal sealed class DemandModel
{
    /// <summary>How far the weight of a signal may be from its first value.</summary>
    private const double DoubtOfWeights = 0.15;

    /// <summary>How much a fact of the day may change all demand, and one site's beyond that.</summary>
    private const double DoubtOfSharedEffects = 0.15;
    private const double DoubtOfOwnEffects = 0.1;

    /// <summary>A day without any order counts as closed if that had a smaller chance.</summary>
    private const double ChanceOfClosure = 1e-3;

    /// <summary>In a day's shared part, a site counts only up to so many deviations from the median.</summary>
    private const double MostDeviations = 1.25;

    private readonly DayFacts facts;
    private readonly OnlineRegression sharedWeights = new(Smoother.FirstWeights, DoubtOfWeights);
    private readonly OnlineRegression ownWeights = new(Smoother.FirstWeights, DoubtOfWeights);
    private readonly ScaleChoice sharedScale = new();
    private readonly ScaleChoice ownScale = new();
    private readonly SeriesModel shared;
    private readonly SeriesModel[] own;
    private readonly OrderChance[] chances;
    private int daysLearnt;

    public DemandModel(History history, DayFacts facts)
    {
        this.facts = facts;
        Sizes = new(history);
        var first = history.Days[0].Number;
        var span = history.Days[^1].Number - first + 1;
        shared = new(new(first, span), sharedWeights, sharedScale, new(new double[facts.Count], DoubtOfSharedEffects));
        SeriesModel NewSite() =>
            new(new(first, span), ownWeights, ownScale, new(new double[facts.UsersCount], DoubtOfOwnEffects));
        own = [.. history.Sites.Select(_ => NewSite())];
        chances = [.. history.Sites.Select(_ => new OrderChance())];
    }

    public OrderSizes Sizes { get; }

    /// <summary>What each of the day's facts adds to the logarithm of all demand.</summary>
    public IReadOnlyList<double> SharedEffects => shared.Effects.Weights;

    public Prediction Predict(int day)
    {
        var known = facts.On(day);
        var typical = TypicalDeviation();
        var ofAll = shared.Expect(day, known, ErrorScale.FirstGuess);
        Expectation? OfSite(SeriesModel site)
        {
            if (site.Count == 0)
                return null;

            // Weeks of one pallet do not make a second one any less likely.
            var expected = site.Expect(day, known, typical);
            var least = Sizes.DeviationOfPacking(Math.Exp(ofAll.Value + expected.Value));
            return expected.Deviation < least ? expected with { Deviation = least } : expected;
        }

        return new(day, ofAll, Array.ConvertAll(own, OfSite), Array.ConvertAll(chances, chance => chance.On(day)));
    }

    /// <summary>How a day turned out against its prediction. Holidays and closed days teach nothing.</summary>
    public DayErrors Learn(HistoryDay day, Prediction prediction, bool isHoliday)
    {
        var logs = Array.ConvertAll(day.Amounts, amount => amount > 0 ? Math.Log(amount) : double.NaN);
        var sharedValue = SharedValue(logs, prediction);
        var errors = new DayErrors(day, prediction, sharedValue) { IsClosed = IsClosed(day, prediction) };
        if (isHoliday || errors.IsClosed)
            return errors;

        var known = facts.On(day.Number);
        if (sharedValue is not null || shared.Count == 0)
            shared.Learn(day.Number, known, sharedValue ?? 0, shared.Count == 0 ? null : prediction.Shared);
        for (var site = 0; site < own.Length; site++)
        {
            if (!double.IsNaN(day.Amounts[site]))
                chances[site].Learn(day.Number, day.Amounts[site] > 0);
            if (double.IsNaN(logs[site]))
                continue;
            var value = logs[site] - (sharedValue ?? prediction.Shared.Value);
            own[site].Learn(day.Number, known, value, prediction.Own[site]);
        }

        Refit();
        return errors;
    }

    private static bool IsClosed(HistoryDay day, Prediction prediction)
    {
        var chanceOfNone = 1.0;
        var zeros = 0;
        foreach (var (site, amount) in day.Amounts.Index())
        {
            if (amount > 0)
                return false;
            if (amount == 0)
            {
                chanceOfNone *= 1 - prediction.Chances[site];
                zeros++;
            }
        }

        // One or two sites that have always ordered may simply have had a quiet day.
        const int FewestSites = 3;
        return zeros >= FewestSites && chanceOfNone < ChanceOfClosure;
    }

    /// <summary>A robust mean of what the known sites say, the steady ones most; null if none ordered.</summary>
    private static double? SharedValue(double[] logs, Prediction prediction)
    {
        var values = new List<double>(logs.Length);
        var deviations = new List<double>(logs.Length);
        for (var site = 0; site < logs.Length; site++)
        {
            if (double.IsNaN(logs[site]) || prediction.Own[site] is not { } expected)
                continue;
            values.Add(logs[site] - expected.Value);
            deviations.Add(expected.Deviation);
        }

        if (values.Count == 0)
            return null;
        var median = values.Median();

        // A site that makes the mean has no error against it, and would come to make it alone.
        var least = deviations.Median();
        var sum = 0.0;
        var weights = 0.0;
        for (var i = 0; i < values.Count; i++)
        {
            var deviation = Math.Max(least, deviations[i]);
            var weight = 1 / (deviation * deviation);
            sum += weight * Math.Clamp(values[i] - median, -MostDeviations * deviation, MostDeviations * deviation);
            weights += weight;
        }

        return median + sum / weights;
    }

    /// <summary>A new site is taken to vary as the others do.</summary>
    private double TypicalDeviation()
    {
        var sum = 0.0;
        var count = 0;
        foreach (var site in own)
        {
            sum += site.UsualDeviation;
            count += site.UsualDeviation > 0 ? 1 : 0;
        }

        return count == 0 ? ErrorScale.FirstGuess : sum / count;
    }

    private void Refit()
    {
        sharedWeights.Refit();
        ownWeights.Refit();
        sharedScale.Choose();
        ownScale.Choose();
        shared.Effects.Refit();

        // Each site's own effects change slowly, and there are many sites.
        for (var site = daysLearnt++ % Days.InWeek; site < own.Length; site += Days.InWeek)
            own[site].Effects.Refit();
    }
}
