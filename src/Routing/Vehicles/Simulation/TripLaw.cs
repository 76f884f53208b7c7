using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Routing.Simulation;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Draws a day's times for the trips of some routes, each trip once however many routes share it. Threads may share it.
/// </summary>
internal sealed class TripLaw
{
    /// <summary>The normal quantile of 0 is infinite.</summary>
    private const double LeastQuantile = 1e-16;

    /// <summary>The mean product of two lognormal factors is positive, whatever covariance was stated.</summary>
    private const double LeastMeanProduct = 0.01;

    private readonly Timetable timetable;
    private readonly IDemandLaw? observed;
    private readonly Dictionary<(int From, int To), int> numbers = [];
    private readonly (int From, int To)[] trips;

    // At most one of these three is set, by the form of the times, with an entry for each trip.
    private readonly TwoPointLaw[]? ranges;
    private readonly double[][]? samples;

    /// <summary>For moments: each trip's logarithm as a sum of weights times independent normal variables.</summary>
    private readonly (int Variable, double Weight)[][]? loadings;

    /// <param name="timetable">The problem's times.</param>
    /// <param name="paths">Each route's sites, with its start and its end.</param>
    /// <param name="observed">Days to play instead of the problem's, each a matrix of times, row after row.</param>
    public TripLaw(Timetable timetable, IEnumerable<int[]> paths, IDemandLaw? observed)
    {
        this.timetable = timetable;
        this.observed = observed;
        foreach (var trip in paths.SelectMany(path => path.Zip(path.Skip(1))))
            numbers.TryAdd(trip, numbers.Count);
        trips = [.. numbers.Keys];
        if (timetable.Form == TravelForm.Moments)
            loadings = Loadings();
        else if (timetable.HasRanges)
            ranges = Array.ConvertAll(trips, trip => timetable.Range(trip.From, trip.To));
        else
            samples = Array.ConvertAll(trips, trip => timetable.Times(trip.From, trip.To).ToArray());
    }

    public int Trips => trips.Length;

    public int? ObservedDays => observed?.Days;

    public string Description =>
        observed?.Description
        ?? timetable.Form switch
        {
            TravelForm.Certain => "of certain times",
            TravelForm.Moments => "drawn from a lognormal law with the stated moments",
            _ when timetable.HasRanges => "drawn afresh from the ranges' worst case",
            _ => "drawn from the days that the plan was made for, which flatters it",
        };

    /// <summary>The position of a trip among a day's times.</summary>
    public int NumberOf(int from, int to) => numbers[(from, to)];

    public void Draw(long day, SeededRandom random, Span<double> times, Span<double> scratch)
    {
        // Drawn under every form, since leaving it out would change what a seed gives.
        var sample = random.Next(timetable.Days);
        if (observed is not null)
        {
            ReadObserved(observed, day, random, times);
        }
        else if (ranges is not null)
        {
            for (var trip = 0; trip < ranges.Length; trip++)
                times[trip] = ranges[trip].Draw(random);
        }
        else if (samples is not null)
        {
            for (var trip = 0; trip < samples.Length; trip++)
                times[trip] = samples[trip][sample];
        }
        else
        {
            for (var trip = 0; trip < trips.Length; trip++)
                scratch[trip] = Normal.InvCDF(0, 1, Math.Max(random.NextDouble(), LeastQuantile));
            for (var trip = 0; trip < trips.Length; trip++)
                times[trip] = MeanOf(trip) * Factor(loadings![trip], scratch);
        }
    }

    /// <summary>A lognormal variable of mean 1.</summary>
    private static double Factor((int Variable, double Weight)[] loading, ReadOnlySpan<double> normals)
    {
        var log = 0.0;
        foreach (var (variable, weight) in loading)
            log += weight * (normals[variable] - weight / 2);
        return Math.Exp(log);
    }

    /// <summary>A table of trips is asked for single times, which spares a whole matrix a day.</summary>
    private void ReadObserved(IDemandLaw days, long day, SeededRandom random, Span<double> times)
    {
        var table = days as ScaledDays;
        var matrix = table is null ? days.Draw(day, random, []) : [];
        for (var trip = 0; trip < trips.Length; trip++)
        {
            var (from, to) = trips[trip];
            var arc = from * timetable.Sites + to;
            times[trip] = (table?.Value((int)day, arc) ?? matrix[arc]) + timetable.Service(from);
        }
    }

    private double MeanOf(int trip) => timetable.Mean(trips[trip].From, trips[trip].To);

    private double CovarianceOfLogs(int first, int second)
    {
        var means = MeanOf(first) * MeanOf(second);
        var covariance = timetable.Covariance(trips[first], trips[second]);
        return means > 0 ? Math.Log(Math.Max(LeastMeanProduct, 1 + covariance / means)) : 0;
    }

    /// <summary>Strong negative correlations may have no lognormal law. The nearest one that exists is taken.</summary>
    private (int, double)[][] Loadings()
    {
        var all = Enumerable.Range(0, trips.Length);
        (int, double)[][] result = [.. all.Select(trip => new[] { (trip, Math.Sqrt(CovarianceOfLogs(trip, trip))) })];
        bool IsCorrelated(int trip) => all.Any(other => other != trip && CovarianceOfLogs(trip, other) != 0);
        int[] linked = timetable.HasCovariances ? [.. all.Where(IsCorrelated)] : [];
        if (linked.Length == 0)
            return result;
        var decomposed = Matrix<double>
            .Build.Dense(linked.Length, linked.Length, (i, j) => CovarianceOfLogs(linked[i], linked[j]))
            .Evd(Symmetricity.Symmetric);
        double Weight(int row, int axis) =>
            decomposed.EigenVectors[row, axis] * Math.Sqrt(Math.Max(0, decomposed.D[axis, axis]));
        for (var row = 0; row < linked.Length; row++)
            result[linked[row]] = [.. linked.Select((trip, axis) => (trip, Weight(row, axis)))];
        return result;
    }
}
