using MathNet.Numerics;
using Routing.Estimation;

namespace Routing.Vehicles.Files;

/// <summary>A mean time for every arc, from a history of trips in which most arcs were never driven.</summary>
internal static class TripMeans
{
    /// <summary>
    /// An arc that was never driven takes its time from the straight line that best fits the others' times to their costs.
    /// </summary>
    public static double[] Of(History trips, IPlaces places, string file, List<string> notes)
    {
        var means = trips.Means();
        var sites = places.Sites.Count;
        var costs = new TravelCosts(places.Sites, places.Distances, places.Metric);
        double Cost(int arc) => costs[arc / sites, arc % sites];
        var arcs = Enumerable
            .Range(0, means.Length)
            .Where(arc => arc / sites != arc % sites)
            .ToLookup(arc => double.IsNaN(means[arc]));
        if (trips.Gaps == 0)
            return means;
        notes.Add(
            $"On a day without some trip in {file}, it took its mean time, scaled by how slow that day's trips were."
        );
        if (!arcs[true].Any())
            return means;

        double[] known = [.. arcs[false].Select(Cost)];
        double[] times = [.. arcs[false].Select(arc => means[arc])];
        var (start, pace) = known.Distinct().Count() > 1 ? Fit.Line(known, times) : (-1, 0);
        if (start < 0 || pace < 0)
            (start, pace) = known.Sum() > 0 && pace >= 0 ? (0.0, times.Sum() / known.Sum()) : (times.Average(), 0.0);
        foreach (var arc in arcs[true])
            means[arc] = start + pace * Cost(arc);
        notes.Add(
            Invariant($"{arcs[true].Count():N0} of the {sites * (sites - 1):N0} trips are not in {file}. ")
                + Invariant($"Their mean is taken as {start:G3} + {pace:G3} × their cost, which fits the others best.")
        );
        return means;
    }
}
