using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>
/// A route needs some number of stops, and so does an idle vehicle of a type that must all be used.
/// The excess is the number of stops that it lacks, so an insertion may earn a refund.
/// </summary>
internal readonly struct FewestStopsRule(Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
        penalty.Report(route, Lacking(route, route.Customers));

    public float RouteBound(WorkingRoute route, int customer) =>
        route.Customers >= route.Type.MinStops
            ? 0
            : (float)((Lacking(route, route.Customers + 1) - penalty.Excess(route)) * penalty.RateOf(route));

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    private static int Lacking(WorkingRoute route, int stops) =>
        stops == 0 && !route.Type.UseAll ? 0 : Math.Max(0, route.Type.MinStops - stops);
}
