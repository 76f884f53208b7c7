using System.Numerics;
using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>Two rules as one. Nested, it holds any number.</summary>
internal readonly struct BothRules<TFirst, TSecond>(TFirst first, TSecond second) : IRule
    where TFirst : struct, IRule
    where TSecond : struct, IRule
{
    public void Copy(WorkingRoute from, WorkingRoute to)
    {
        first.Copy(from, to);
        second.Copy(from, to);
    }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        first.Update(route, removed, added);
        second.Update(route, removed, added);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RouteBound(WorkingRoute route, int customer) =>
        first.RouteBound(route, customer) + second.RouteBound(route, customer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        first.PlaceBounds(route, position, customer, costs) + second.PlaceBounds(route, position, customer, costs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RouteSurcharge(WorkingRoute route, int customer) =>
        first.RouteSurcharge(route, customer) + second.RouteSurcharge(route, customer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff)
    {
        var surcharge = first.PlaceSurcharge(route, position, customer, cutoff);
        return surcharge + second.PlaceSurcharge(route, position, customer, cutoff - surcharge);
    }
}
