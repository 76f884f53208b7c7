using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.TimeOfDay;

/// <summary>
/// Learns traffic from past trips. Its spread is that of the errors on days that a fit did not see: the days are cut
/// into a few runs, and each is forecast from the others.
/// </summary>
internal sealed class TrafficLearner
{
    public const int FewestTrips = 50;
    public const int MostTrips = 1_000_000;
    public const int FewestDaysForSpread = 8;

    /// <summary>In minutes, which is a second.</summary>
    public const double ShortestTrip = 1.0 / 60;

    /// <summary>The share of trips in the range that is stated.</summary>
    public const double StatedShare = 0.9;

    private const double LeastPower = 0.5;
    private const int Halvings = 8;
    private const int Folds = 4;
    private const int Quantiles = 200;

    private readonly Traffic usual;

    /// <summary>For the trips that could be forecast: the logarithm of their time over the forecast.</summary>
    private readonly List<(DateTime Start, double Error)> errors = [];

    public TrafficLearner(PastTrip[] trips)
    {
        Validate(trips);

        // The order of the rows must not change what is learnt.
        Trips = new([
            .. trips
                .OrderBy(trip => trip.Start)
                .ThenBy(trip => trip.From, StringComparer.Ordinal)
                .ThenBy(trip => trip.To, StringComparer.Ordinal)
                .ThenBy(trip => trip.Minutes),
        ]);
        Require.That(
            Trips.HaveDistances || trips.Length - Trips.Legs.Count >= FewestTrips / 2,
            "",
            $"has hardly a leg that was driven twice, so a slow hour looks like a long leg. Add each trip's km."
        );
        Days = [.. Trips.Trips.Select(trip => trip.Start.Date).Distinct()];
        var fit = new TrafficFit(Trips);
        usual = fit.From(Array.ConvertAll(trips, _ => true));
        for (var fold = 0; fold < Folds && Days.Length >= FewestDaysForSpread; fold++)
            AddErrors(fit, Days[Days.Length * fold / Folds], Days[Days.Length * (fold + 1) / Folds - 1]);
    }

    public TripHours Trips { get; }

    /// <summary>The days that have trips, in order.</summary>
    public DateTime[] Days { get; }

    /// <summary>Nights are steadier than days, so the spread is that of the hours of work if they have enough trips.</summary>
    /// <param name="isAtWork">Asked with the minute of the day at which a trip started.</param>
    public Traffic Traffic(Func<double, bool> isAtWork)
    {
        static bool AreEnough(List<(DateTime Start, double Error)> some) =>
            some.Count >= FewestTrips / 2 && some.DistinctBy(trip => trip.Start.Date).Count() >= FewestDaysForSpread;
        var atWork = errors.FindAll(trip => isAtWork(trip.Start.TimeOfDay.TotalMinutes));
        var chosen = AreEnough(atWork) ? atWork : errors;
        if (!AreEnough(chosen))
            return usual;
        var days = chosen.GroupBy(trip => trip.Start.Date, trip => trip.Error);
        var ofDay = days.ToDictionary(day => day.Key, day => day.Average());
        var ofDays = FactorsOf(chosen.Select(trip => ofDay[trip.Start.Date]));
        var ofTrips = FactorsOf(chosen.Select(trip => trip.Error - ofDay[trip.Start.Date]));
        double[] ratios = [.. chosen.Select(trip => Math.Exp(trip.Error))];
        return usual with { DayFactors = ofDays, TripFactors = Calibrated(ofTrips, ofDays, ratios) };
    }

    /// <summary>
    /// Trips scatter most on unusual days, so drawing the two factors apart widens every day's range. The trips' own
    /// are raised to the power at which the stated range holds its share of the errors.
    /// </summary>
    private static double[] Calibrated(double[] ofTrips, double[] ofDays, double[] ratios)
    {
        double[] Raised(double power) =>
            Array.ConvertAll(ofTrips, factor => TrafficFit.AsFactor(Math.Pow(factor, power)));
        var tooNarrow = LeastPower;
        var wideEnough = 1 / LeastPower;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var power = (tooNarrow + wideEnough) / 2;
            var (low, high) = new TrafficDays(ofDays, Raised(power)).Range(StatedShare);
            if (ratios.Count(ratio => ratio >= low && ratio <= high) >= StatedShare * ratios.Length)
                wideEnough = power;
            else
                tooNarrow = power;
        }

        return Raised(wideEnough);
    }

    private static void Validate(PastTrip[] trips)
    {
        Require.AtMost(trips.Length, MostTrips, "trips", "", "Give the latest.");
        Require.That(
            trips.Length >= FewestTrips,
            "",
            $"has {Names.Count(trips.Length, "trip")} to learn from, and needs {FewestTrips}. "
                + $"Give more, or a table of factors by hour."
        );
        foreach (var (i, trip) in trips.Index())
        {
            if (trip is not { From: not null, To: not null, Minutes: >= ShortestTrip and <= SiteTraffic.MinutesInDay })
                throw new InputException($"trips[{i}]", "needs two places, and a time from a second to a day.");
            if (trip.Distance is { } distance && !double.IsFinite(distance))
                throw new InputException($"trips[{i}]", "has a distance that is no number. Correct it.");
        }
    }

    /// <summary>Evenly spaced quantiles, as multiples.</summary>
    private static double[] FactorsOf(IEnumerable<double> errors)
    {
        double[] sorted = [.. errors.Order()];
        var count = Math.Min(Quantiles, sorted.Length);
        double Factor(int rank) => TrafficFit.AsFactor(Math.Exp(sorted[(int)((rank + 0.5) * sorted.Length / count)]));
        return [.. Enumerable.Range(0, count).Select(Factor)];
    }

    private void AddErrors(TrafficFit fit, DateTime firstDay, DateTime lastDay)
    {
        var isKnown = Array.ConvertAll(Trips.Trips, trip => trip.Start.Date < firstDay || trip.Start.Date > lastDay);
        var forecasts = new UsualTimes(fit.From(isKnown));
        var knownLegs = Trips.LegOf.Where((_, trip) => isKnown[trip]).ToHashSet();
        foreach (var (i, trip) in Trips.Trips.Index())
        {
            if (!isKnown[i] && ((Trips.HaveDistances && trip.Distance > 0) || knownLegs.Contains(Trips.LegOf[i])))
                errors.Add((trip.Start, Math.Log(trip.Minutes / forecasts.MinutesOf(trip)!.Value)));
        }
    }
}
