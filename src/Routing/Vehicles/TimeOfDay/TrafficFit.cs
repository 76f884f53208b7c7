using MathNet.Numerics.Statistics;
using Routing.Vehicles.Model;
using Routing.Vrp;
using static Routing.Vehicles.TimeOfDay.TripHours;

namespace Routing.Vehicles.TimeOfDay;

/// <summary>
/// Explains the logarithm of each trip's time as a sum of effects, from the coarse to the fine: of its leg, of the
/// hours that it was driven in, of those on its weekday, and of those on its leg. Each is fitted in turn to what the
/// others leave. Huber's weights keep a holiday or a closed road from bending the usual times.
/// </summary>
internal sealed class TrafficFit
{
    private const int Sweeps = 15;
    private const int FirstWeekendDay = 5;
    private const int Decimals = 4;

    /// <summary>A leg with fewer trips has the common factors.</summary>
    private const int FewestTripsForOwnFactors = 30;

    /// <summary>Huber's 1.345 standard deviations, in medians of the absolute error.</summary>
    private const double MediansToOutlier = 2;

    private readonly TripHours trips;
    private readonly Effect ofLeg;
    private readonly Effect[] common;
    private readonly Effect[] own;
    private readonly int[] unseenHours;

    /// <summary>By leg, the logarithm of its distance; 0 where the trips have none.</summary>
    private readonly double[] lengths;

    public TrafficFit(TripHours trips)
    {
        this.trips = trips;
        unseenHours = trips.UnseenHours();
        lengths = trips.HaveDistances ? LengthsOf(trips) : new double[trips.Legs.Count];

        static int Sort(int weekday) => weekday < FirstWeekendDay ? 0 : 1;
        Func<int, int, int>[] byTime =
        [
            (_, hour) => hour,
            (weekday, _) => weekday,
            (weekday, hour) => Sort(weekday) * HoursInDay + hour,
            (weekday, hour) => weekday * HoursInDay + hour,
        ];
        long OnLeg(int leg, int key) =>
            HasOwnFactors(leg) ? (long)leg * SiteTraffic.DaysInWeek * HoursInDay + key : Effect.None;
        ofLeg = new(trips, (leg, _, _) => leg);
        common = Array.ConvertAll(byTime, key => new Effect(trips, (_, weekday, hour) => key(weekday, hour)));
        own = Array.ConvertAll(byTime, key => new Effect(trips, (leg, weekday, hour) =>
            OnLeg(leg, key(weekday, hour))
        ));
    }

    /// <summary>The usual times, from the trips that count. Its legs are those of all trips, in their order.</summary>
    /// <param name="counts">By trip.</param>
    public Traffic From(bool[] counts)
    {
        var levels = LevelsByLength(counts);
        double[] errors = [.. trips.Trips.Select((trip, i) => Math.Log(trip.Minutes) - levels[trips.LegOf[i]])];
        FitEffects(errors, counts);

        // The common factors are 1 for the average trip, so that they suit times that were stated for no hour.
        var ofAll = Week(common, leg: 0);
        var parts = Array.FindAll(trips.Parts, part => counts[part.Trip]);
        var mean = parts.Sum(part => part.Share * ofAll[part.Weekday][part.Hour]) / parts.Sum(part => part.Share);
        LegTraffic Leg((string From, string To) ends, int leg) =>
            new(ends.From, ends.To)
            {
                Time = Math.Round(Math.Exp(levels[leg] + ofLeg.At(leg, 0, 0) + mean), Decimals),
                Factors = HasOwnFactors(leg) ? Factors(Week([.. common, .. own], leg), mean) : null,
            };
        return new() { Factors = Factors(ofAll, mean), Legs = [.. trips.Legs.Select(Leg)] };
    }

    public static double AsFactor(double value) =>
        Math.Round(Math.Clamp(value, TrafficValidation.LeastFactor, TrafficValidation.GreatestFactor), Decimals);

    /// <summary>A leg without a distance counts as one of the usual length.</summary>
    private static double[] LengthsOf(TripHours trips)
    {
        var known = trips
            .LegOf.Zip(trips.Trips)
            .Where(each => each.Second.Distance > 0)
            .ToLookup(each => each.First, each => Math.Log(each.Second.Distance!.Value));
        var usual = known.Average(leg => leg.Average());
        return [.. Enumerable.Range(0, trips.Legs.Count).Select(leg => known[leg].DefaultIfEmpty(usual).Average())];
    }

    private static double[][] Factors(double[][] week, double mean) =>
        Array.ConvertAll(week, day => Array.ConvertAll(day, effect => AsFactor(Math.Exp(effect - mean))));

    private bool HasOwnFactors(int leg) => trips.TripsOnLeg[leg] >= FewestTripsForOwnFactors;

    /// <summary>By leg, what the line through all trips' times and distances gives.</summary>
    private double[] LevelsByLength(bool[] counts)
    {
        var counted = Enumerable.Range(0, counts.Length).Where(trip => counts[trip]).ToArray();
        var xs = Array.ConvertAll(counted, trip => lengths[trips.LegOf[trip]]);
        var ys = Array.ConvertAll(counted, trip => Math.Log(trips.Trips[trip].Minutes));
        var slope = xs.Max() > xs.Min() ? Math.Clamp(xs.Covariance(ys) / xs.Variance(), 0, 1) : 0;
        var start = ys.Average() - slope * xs.Average();
        return Array.ConvertAll(lengths, length => start + slope * length);
    }

    private void FitEffects(double[] errors, bool[] counts)
    {
        Effect[] effects = [ofLeg, .. common, .. own];
        var counted = Enumerable.Range(0, counts.Length).Where(trip => counts[trip]).ToArray();
        var weights = Array.ConvertAll(counts, isCounted => isCounted ? 1.0 : 0);
        foreach (var effect in effects)
            effect.Reset();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var effect in effects)
                effect.Fit(errors, weights);
            var sizes = Array.ConvertAll(counted, trip => Math.Abs(errors[trip]));
            var outlier = MediansToOutlier * ArrayStatistics.MedianInplace(sizes);
            var squares = 0.0;
            foreach (var trip in counted)
            {
                var size = Math.Abs(errors[trip]);
                weights[trip] = size > outlier && outlier > 0 ? outlier / size : 1;
                squares += weights[trip] * size * size;
            }

            var noise = squares / Math.Max(1, counted.Length - effects.Sum(effect => effect.Freedom));
            foreach (var effect in effects)
                effect.AdaptShrinkage(noise);
        }
    }

    /// <summary>The sum of some effects, by weekday and hour.</summary>
    private double[][] Week(Effect[] effects, int leg)
    {
        double[] Day(int weekday) =>
            Bridged([
                .. Enumerable.Range(0, HoursInDay).Select(hour => effects.Sum(each => each.At(leg, weekday, hour))),
            ]);
        return [.. Enumerable.Range(0, SiteTraffic.DaysInWeek).Select(Day)];
    }

    /// <summary>An hour without trips takes the value of the nearest that has some.</summary>
    private double[] Bridged(double[] day)
    {
        var seen = Enumerable.Range(0, HoursInDay).Except(unseenHours).ToArray();
        foreach (var hour in unseenHours)
            day[hour] = day[seen.MinBy(other => Math.Min(Math.Abs(other - hour), HoursInDay - Math.Abs(other - hour)))];
        return day;
    }
}
