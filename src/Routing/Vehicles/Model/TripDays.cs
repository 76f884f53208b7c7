using System.Numerics.Tensors;
using Routing.Simulation;

namespace Routing.Vehicles.Model;

/// <summary>The days of a table of trips, turned so that one arc's times on all days are quick to give.</summary>
internal sealed class TripDays : ITravelDays
{
    private readonly ScaledDays trips;
    private readonly double[] services;
    private readonly double[] factors;
    private readonly Dictionary<int, (int Day, double Time)[]> observedByArc;

    public TripDays(ScaledDays trips, double[] services)
    {
        this.trips = trips;
        this.services = services;
        factors = Array.ConvertAll(trips.Days, day => day.Factor);
        observedByArc = trips
            .Days.SelectMany((day, number) => day.Columns.Select((arc, i) => (Arc: arc, Trip: (number, day.Values[i]))))
            .GroupBy(observed => observed.Arc, observed => observed.Trip)
            .ToDictionary(arc => arc.Key, arc => arc.ToArray());
    }

    public void Fill(int from, int to, Span<double> times)
    {
        var arc = from * services.Length + to;
        TensorPrimitives.Multiply(factors, trips.Usual[arc], times);
        TensorPrimitives.Min(times, Limits.Magnitude, times);
        foreach (var (day, time) in observedByArc.GetValueOrDefault(arc, []))
            times[day] = time;
        TensorPrimitives.Add(times, services[from], times);
    }

    public void FillMeans(int from, Span<double> means)
    {
        trips.FillMeans(from * services.Length, means);
        TensorPrimitives.Add(means, services[from], means);
    }
}
