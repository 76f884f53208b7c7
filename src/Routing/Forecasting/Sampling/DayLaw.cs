using System.Numerics;
using Routing.Forecasting.Model;

namespace Routing.Forecasting.Sampling;

/// <summary>The law of one day's demand at all sites, from which whole days are drawn.</summary>
internal sealed class DayLaw
{
    /// <summary>Two years. Older errors say little about today's.</summary>
    private const int MostErrorDays = 730;

    private const int SearchDraws = 400;
    private const int MostUnseenDraws = 2_000;
    private const int MostUnseenValues = 400_000;

    /// <summary>
    /// The search's errors are widened by so many standard errors of a route's spread, since it favours routes whose
    /// spread was low by luck.
    /// </summary>
    private const double StandardErrorsOfLuck = 1.5;

    /// <summary>A day with a larger shared error is never split into its shared and its own errors.</summary>
    private const double ExtremeDeviations = 2.5;

    private readonly PastDays past;
    private readonly Prediction prediction;
    private readonly OrderSizes sizes;

    public DayLaw(int day, PastDays past, DayFacts facts, Replay replay)
    {
        this.past = past;
        Day = day;
        prediction = replay.Model.Predict(day);
        sizes = replay.Model.Sizes;
        var ordinary = replay.Settled.Where(errors => !errors.IsClosed && facts.HolidayOn(errors.Day.Number) is null);
        Pool = new([.. ordinary.TakeLast(MostErrorDays)], prediction);
        Require.That(
            Pool.Days.Count >= 2,
            "",
            $"has too few ordinary days before {Days.Name(day)} to show how far a forecast errs. Give a longer history."
        );
        Holiday = facts.HolidayOn(day) is { } holiday ? new(day, holiday, replay, past, facts) : null;
        var means = past.History.Means();
        NewSites = [.. Enumerable.Range(0, means.Length).Where(site => double.IsNaN(means[site]))];
    }

    public int Day { get; }

    public ErrorPool Pool { get; }

    /// <summary>Null on an ordinary day.</summary>
    public HolidayEffects? Holiday { get; }

    /// <summary>The sites without any value, which take the demand of other sites.</summary>
    public IReadOnlyList<int> NewSites { get; }

    /// <summary>Samples to plan on, from half of the past days.</summary>
    public double[][] ForSearch()
    {
        var days = Half(0);
        var widening = 1 + StandardErrorsOfLuck / Math.Sqrt(2.0 * days.Length);
        return Draw(Mixed(days, SearchDraws, seed: 1), seed: 1, widening);
    }

    /// <summary>Samples to measure a plan's risk on, from the other half.</summary>
    public double[][] Unseen()
    {
        var draws = Math.Clamp(MostUnseenValues / past.History.Sites.Count, SearchDraws, MostUnseenDraws);
        return Draw(Mixed(Half(1), draws, seed: 2), seed: 2, widening: 1);
    }

    /// <summary>A sample for each of these past days, by its errors. Another day stands in for one that has none.</summary>
    public double[][] LikeDays(IEnumerable<int> days)
    {
        var indexes = Pool.Days.Index().ToDictionary(day => day.Item.Day.Number, day => day.Index);
        var random = new SeededRandom(Day);
        var chosen = days.Select(day => indexes.GetValueOrDefault(day, random.Next(Pool.Days.Count)));
        return Draw([.. chosen.Select(day => new Pairing(day, day))], seed: Day, widening: 1);
    }

    /// <summary>The Thue–Morse sequence deals the days out evenly, and keeps step with no weekday.</summary>
    private int[] Half(int which) =>
        [.. Enumerable.Range(0, Pool.Days.Count).Where(day => BitOperations.PopCount((uint)day) % 2 == which)];

    /// <summary>
    /// Pairs each day's own errors with the shared errors of several days. Those are spread evenly over their range,
    /// and come from all days: a search cannot choose routes that escape them.
    /// </summary>
    private Pairing[] Mixed(int[] ownDays, int draws, int seed)
    {
        int[] bySize = [.. Enumerable.Range(0, Pool.Days.Count).OrderBy(day => Pool.Shared[day])];
        int[] sharedDays =
        [
            .. Enumerable.Range(0, draws).Select(i => bySize[(int)((i + 0.5) * bySize.Length / draws)]),
        ];
        new SeededRandom(seed, stream: -2).Shuffle<int>(sharedDays);

        // On a day of snow or a strike, sites differ as they never do on a normal one, so such a day stays whole.
        bool IsExtreme(int day) => Math.Abs(Pool.Shared[day]) > ExtremeDeviations;
        int[] normal = [.. ownDays.Where(day => !IsExtreme(day)).DefaultIfEmpty(ownDays[0])];

        // Other days keep their places, so that a sample is the same day for every load.
        int[] placed = [.. ownDays.Select((day, i) => IsExtreme(day) ? normal[i % normal.Length] : day)];
        return [.. sharedDays.Select((day, i) => new Pairing(day, IsExtreme(day) ? day : placed[i % placed.Length]))];
    }

    private double[][] Draw(Pairing[] pairings, int seed, double widening)
    {
        var sites = past.History.Sites.Count;
        if (!past.IsOpen(Day))
            return [.. pairings.Select(_ => new double[sites])];
        var samples = new DaySampler(prediction, Pool, seed) { Widening = widening }.Draw(pairings);
        Holiday?.ApplyTo(samples, seed);
        int[] known = [.. Enumerable.Range(0, sites).Except(NewSites)];
        var random = new SeededRandom(seed, stream: -3);
        foreach (var sample in samples)
        {
            foreach (var site in known)
                sample[site] = sizes.Nearest(site, sample[site]);
            foreach (var site in NewSites)
                sample[site] = sample[known[random.Next(known.Length)]];
        }

        return samples;
    }
}
