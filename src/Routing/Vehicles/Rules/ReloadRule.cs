using System.Numerics;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>A vehicle reloads only at its own depots, and only so often. The rule is hard.</summary>
internal readonly struct ReloadRule(VehicleModel model, Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var forbidden = Math.Max(0, route.Reloads - route.Type.MaxReloads);
        foreach (var stop in route.Stops)
        {
            if (!model.IsCustomer(stop) && !route.Type.Reloads.AsSpan().Contains(stop))
                forbidden++;
        }

        penalty.Report(route, forbidden);
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
