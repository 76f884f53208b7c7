using System.Numerics;
using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>How far one type of vehicle may go, in distance or in driving time.</summary>
/// <param name="Exact">The table by which routes are judged.</param>
/// <param name="Quick">The same in single precision, by which places are priced.</param>
/// <param name="Limit">The most that the table's values may sum to, before they are scaled.</param>
internal readonly record struct VehicleRange(TravelCosts Exact, ScaledLegs Quick, double Limit);

/// <summary>
/// The legs of a route sum to no more than its vehicle's range. The excess is what they sum to beyond it.
/// </summary>
/// <param name="ranges">By type of vehicle.</param>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="penalty">Is told of routes that are too long.</param>
internal readonly struct RangeRule(VehicleRange[] ranges, int vehicles, Penalty penalty) : IRule
{
    private const double Tolerance = 1e-13;

    /// <summary>So that single precision never hides a place that just fits.</summary>
    private const double RoundingAllowance = 1e-6;

    private readonly RecentLegs legs = new(ranges[0].Exact.Sites);

    // What the route without each leg is short of its range, or of its own length if that is more.
    private readonly LegValues roomInPlaceOf = new(vehicles);

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var range = ranges[route.TypeNumber];
        var room = roomInPlaceOf.For(route).AsSpan(0, route.Count + 1);
        var sites = route.Sites;
        var length = 0.0;
        for (var leg = 0; leg < room.Length; leg++)
        {
            var value = route.Count == 0 ? 0 : legs.Of(range.Exact, sites[leg], sites[leg + 1]);
            room[leg] = (float)value;
            length += value;
        }

        var spare = (float)Math.Max(0, range.Limit * (1 + RoundingAllowance) - length);
        for (var leg = 0; leg < room.Length; leg++)
            room[leg] += spare;
        penalty.Report(route, range.Quick.Scale * (length - range.Limit * (1 + Tolerance)));
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        var quick = ranges[route.TypeNumber].Quick;
        var detours = route.DetoursIn(quick.Table, position, customer, costs);
        var beyond = detours.Arriving + detours.Leaving - new Vector<float>(roomInPlaceOf[route], position);
        return penalty.PricesOfRises(route, beyond * (float)quick.Scale);
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;
}
