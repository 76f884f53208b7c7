using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>
/// A vehicle serves only the customers for whom it has the skills and the permission. The rule is hard.
/// </summary>
internal readonly struct SkillRule(Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var forbidden = 0;
        if (route.Type.MayServe is { } mayServe)
        {
            foreach (var stop in route.Stops)
                forbidden += mayServe[stop] ? 0 : 1;
        }

        penalty.Report(route, forbidden);
    }

    public float RouteBound(WorkingRoute route, int customer) =>
        route.Type.MayServe?[customer] == false ? float.PositiveInfinity : 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
