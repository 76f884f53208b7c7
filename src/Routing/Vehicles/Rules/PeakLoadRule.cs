using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>
/// A certain load that rises and falls along a route must fit on every leg. The excess is the sum of each trip's
/// greatest overload. A delivery weighs on the legs of its trip before it, and a pickup on those after it.
/// </summary>
/// <param name="model">The problem.</param>
/// <param name="cargo">The amounts.</param>
/// <param name="rooms">What each type of vehicle holds.</param>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="penalty">Is told of overloads.</param>
internal readonly struct PeakLoadRule(VehicleModel model, Cargo cargo, double[] rooms, int vehicles, Penalty penalty)
    : IRule
{
    /// <summary>So that single precision never hides a place that just fits.</summary>
    private const double RoundingAllowance = 1e-6;

    private readonly double[] loads = new double[model.MostLegs];

    // The load less the capacity on each leg, and the greatest of these up to it and from it within its trip.
    private readonly LegValues overloads = new(vehicles);
    private readonly LegValues peaksBefore = new(vehicles);
    private readonly LegValues peaksAfter = new(vehicles);

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var sites = route.Sites;
        var onLeg = loads.AsSpan(0, route.Count + 1);
        cargo.FillLoads(route.Type, sites, onLeg);
        var room = rooms[route.TypeNumber];
        var allowance = RoundingAllowance * Math.Abs(room);
        var here = overloads.For(route);
        var before = peaksBefore.For(route);
        var after = peaksAfter.For(route);
        var excess = 0.0;
        var peak = 0.0;
        for (var leg = 0; leg < onLeg.Length; leg++)
        {
            peak = model.IsCustomer(sites[leg]) ? double.MaxNative(peak, onLeg[leg]) : onLeg[leg];
            here[leg] = (float)(onLeg[leg] - room - allowance);
            before[leg] = (float)(peak - room - allowance);
            if (!model.IsCustomer(sites[leg + 1]))
                excess += double.MaxNative(peak - room, 0);
        }

        for (var leg = onLeg.Length - 1; leg >= 0; leg--)
            after[leg] = model.IsCustomer(sites[leg + 1]) ? float.MaxNative(after[leg + 1], here[leg]) : here[leg];
        penalty.Report(route, route.Count == 0 ? 0 : excess);
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        var before = new Vector<float>(peaksBefore[route], position);
        var after = new Vector<float>(peaksAfter[route], position);
        var peak = Vector.MaxNative(
            before + new Vector<float>((float)cargo.Deliveries[customer]),
            after + new Vector<float>((float)cargo.Pickups[customer])
        );
        return penalty.PricesOfRises(
            route,
            peak - Vector.MaxNative(Vector.MaxNative(before, after), Vector<float>.Zero)
        );
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    /// <summary>The least that the shipment from this customer adds to the penalty, if it is aboard on a leg.</summary>
    public float PriceOfCarrying(WorkingRoute route, int leg, int customer) =>
        penalty.PriceOfRise(route, overloads[route][leg] + cargo.Shipped[customer]);
}
