using MathNet.Numerics;
using Routing.Simulation;

namespace Routing.Vehicles.Files;

/// <summary>A mean time for every arc, from days of trips on which most arcs were never driven.</summary>
internal static class TripMeans
{
    /// <summary>An arc that was never driven takes its time from the line that best fits times to costs.</summary>
    public static double[] Of(ScaledDay[] days, IPlaces places, string file, List<string> notes)
    {
        var sites = places.Sites.Count;
        var arcs = sites * (sites - 1);
        var costs = new TravelCosts(places.Sites, places.Distances, places.Metric);
        var driven = days.SelectMany(day => day.Columns.Zip(day.Values, (arc, time) => (Arc: arc, Time: time)))
            .GroupBy(trip => trip.Arc, trip => trip.Time)
            .Select(times => (Arc: times.Key, Mean: times.Average()))
            .OrderBy(known => known.Arc)
            .ToList();
        if (Array.Exists(days, day => day.Columns.Length < arcs))
            notes.Add(
                $"On a day without some trip in {file}, it took its mean time, "
                    + "scaled by how slow that day's trips were."
            );

        var means = new double[sites * sites];
        if (driven.Count < arcs)
        {
            var (start, pace) = BestLine(
                [.. driven.Select(known => costs[known.Arc / sites, known.Arc % sites])],
                [.. driven.Select(known => known.Mean)]
            );
            for (var from = 0; from < sites; from++)
            {
                for (var to = 0; to < sites; to++)
                    means[from * sites + to] = from == to ? 0 : start + pace * costs[from, to];
            }

            notes.Add(
                Invariant($"{arcs - driven.Count:N0} of the {arcs:N0} trips are not in {file}. ")
                    + Invariant($"Their mean is taken as {start:G3} + {pace:G3} × their cost, ")
                    + "which fits the others best."
            );
        }

        foreach (var (arc, mean) in driven)
            means[arc] = mean;
        return means;
    }

    /// <summary>
    /// No time may be negative, so a line that could give one yields to one through 0, or a level one.
    /// </summary>
    private static (double Start, double Pace) BestLine(double[] costs, double[] times)
    {
        var level = (times.Average(), 0.0);
        if (costs.Distinct().Count() > 1)
        {
            var (start, pace) = Fit.Line(costs, times);
            if (pace < 0)
                return level;
            if (start >= 0)
                return (start, pace);
        }

        return costs.Sum() > 0 ? (0, times.Sum() / costs.Sum()) : level;
    }
}
