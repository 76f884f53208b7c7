using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>A route serves at most some number of customers. The excess is the number beyond that.</summary>
internal readonly struct MostStopsRule(Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
        penalty.Report(route, route.Customers - route.Type.MaxStops);

    public float RouteBound(WorkingRoute route, int customer) =>
        penalty.PriceOfRise(route, route.Customers + 1 - route.Type.MaxStops);

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
