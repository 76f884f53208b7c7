using System.Numerics;
using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>
/// A fixed cost is saved only with a route's last stop, so nothing tells the search that it is getting there. This
/// preference charges the fixed cost again by the square root of the stops, which draws them off short routes and dear
/// vehicles. Its rate falls to nothing before a round cools.
/// </summary>
internal readonly struct ConsolidationRule(Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
        penalty.Report(route, Charge(route, route.Customers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RouteBound(WorkingRoute route, int customer) =>
        penalty.Rate > 0 ? penalty.PriceOfRise(route, Charge(route, route.Customers + 1)) : 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    private static double Charge(WorkingRoute route, int stops) => route.Type.FixedCost * Math.Sqrt(stops);
}
