using System.Numerics;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>A route pays a fee for each customer that another vehicle had. The excess is their number.</summary>
internal readonly struct MoveFeeRule(MoveFees moves, Penalty penalty) : IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var moved = 0;
        foreach (var stop in route.Stops)
            moved += moves.IsAway(stop, route.TypeNumber) ? 1 : 0;
        penalty.Report(route, moved);
    }

    public float RouteBound(WorkingRoute route, int customer) =>
        moves.IsAway(customer, route.TypeNumber) ? (float)moves.Fee : 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
