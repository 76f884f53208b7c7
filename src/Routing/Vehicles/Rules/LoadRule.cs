using System.Numerics;
using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>A certain load must fit the vehicle. The excess is the overload.</summary>
/// <param name="demands">Each site's amount.</param>
/// <param name="rooms">What each type of vehicle holds.</param>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="penalty">Is told of overloads.</param>
internal readonly struct LoadRule(double[] demands, double[] rooms, int vehicles, Penalty penalty) : IRule
{
    // Each route's load less its capacity.
    private readonly double[] overloads = new double[WorkingRoute.SlotsPerVehicle * vehicles];

    public void Copy(WorkingRoute from, WorkingRoute to) => overloads[to.Slot] = overloads[from.Slot];

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        // Subtracting would gather rounding errors over millions of steps, so a removal sums anew.
        var sumsAnew = !removed.IsEmpty || route.Count == added.Length;
        var overload = sumsAnew ? -rooms[route.TypeNumber] : overloads[route.Slot];
        foreach (var customer in sumsAnew ? route.Stops : added)
            overload += demands[customer];
        overloads[route.Slot] = overload;
        penalty.Report(route, route.Count == 0 ? 0 : overload);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RouteBound(WorkingRoute route, int customer) =>
        penalty.PriceOfRise(route, overloads[route.Slot] + demands[customer]);

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
