using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Routing.Simulation;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Simulation;

/// <summary>Draws a day's times for the trips of some routes, each trip once however many routes share it. Threads may share it.</summary>
internal sealed class TripLaw
{
    private readonly Dictionary<(int From, int To), int> numbers = [];
    private readonly (int From, int To)[] trips;
    private readonly IDemandLaw? observed;

    // For moments: each trip's logarithm as a sum of weights times independent normal variables.
    private readonly (int Variable, double Weight)[][] loadings = [];

    /// <param name="times">The problem's times.</param>
    /// <param name="routes">The routes.</param>
    /// <param name="observed">Days to play instead of the problem's, each a matrix of times, row after row.</param>
    public TripLaw(Timetable times, IEnumerable<int[]> routes, IDemandLaw? observed)
    {
        Times = times;
        this.observed = observed;
        foreach (var trip in routes.SelectMany(route => route.Prepend(0).Zip(route.Append(0))))
            numbers.TryAdd(trip, numbers.Count);
        trips = [.. numbers.Keys];
        if (times.Form == TravelForm.Moments && trips.Length > 0)
            loadings = Loadings();
    }

    public Timetable Times { get; }

    public int Trips => trips.Length;

    public int? ObservedDays => observed?.Days;

    public string Description =>
        observed?.Description
        ?? Times.Form switch
        {
            TravelForm.Certain => "of certain times",
            TravelForm.Moments => "drawn from a lognormal law with the stated moments",
            _ when Times.HasRanges => "drawn afresh from the ranges' worst case",
            _ => "drawn from the days that the plan was made for, which flatters it",
        };

    public int NumberOf(int from, int to) => numbers[(from, to)];

    public void Draw(long day, SeededRandom random, Span<double> times, Span<double> scratch)
    {
        var matrix = observed is null ? [] : observed.Draw(day, random, []);
        var sample = random.Next(Times.Days);
        for (var i = 0; i < loadings.Length; i++)
            scratch[i] = Normal.InvCDF(0, 1, Math.Max(random.NextDouble(), 1e-16));
        for (var i = 0; i < trips.Length; i++)
        {
            var (from, to) = trips[i];
            times[i] =
                observed is not null ? matrix[from * Times.Sites + to] + Times.Service(from)
                : loadings.Length > 0 ? Times.Mean(from, to) * Factor(loadings[i], scratch)
                : Times.HasRanges ? Times.Range(from, to).Draw(random)
                : Times.Times(from, to)[sample];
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

    /// <summary>Strong negative correlations may have no lognormal law. The nearest one that exists is taken.</summary>
    private (int, double)[][] Loadings()
    {
        double OfLogs(int i, int j) =>
            Times.Mean(trips[i].From, trips[i].To) * Times.Mean(trips[j].From, trips[j].To) is > 0 and var means
                ? Math.Log(Math.Max(0.01, 1 + Times.Covariance(trips[i], trips[j]) / means))
                : 0;
        var all = Enumerable.Range(0, trips.Length);
        (int, double)[][] result = [.. all.Select(i => new[] { (i, Math.Sqrt(OfLogs(i, i))) })];
        int[] linked = [.. all.Where(i => Times.HasCovariances && all.Any(j => i != j && OfLogs(i, j) != 0))];
        if (linked.Length == 0)
            return result;
        var decomposed = Matrix<double>
            .Build.Dense(linked.Length, linked.Length, (i, j) => OfLogs(linked[i], linked[j]))
            .Evd(Symmetricity.Symmetric);
        for (var i = 0; i < linked.Length; i++)
            result[linked[i]] =
            [
                .. linked.Select(
                    (trip, axis) =>
                        (trip, decomposed.EigenVectors[i, axis] * Math.Sqrt(Math.Max(0, decomposed.D[axis, axis])))
                ),
            ];
        return result;
    }
}
