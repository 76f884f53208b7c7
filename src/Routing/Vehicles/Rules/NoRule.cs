using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>Allows every route.</summary>
internal readonly struct NoRule : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) { }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
