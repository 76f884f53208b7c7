using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>
/// The goal's measure of lateness when travel times are uncertain. The excess is the route's risk, which is infinite
/// where a stop is less punctual than the goal demands. <see cref="TimeWindowRule"/> gives the bounds, on mean times.
/// </summary>
internal readonly struct LatenessRule(RouteTimings timings, Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
        penalty.Report(route, timings.Update(route));

    public float RouteBound(WorkingRoute route, int customer) => 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff)
    {
        var rate = penalty.RateOf(route);
        return rate * timings.AddedRisk(route, position, customer, cutoff / rate);
    }
}
