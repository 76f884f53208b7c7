using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>On each trip, deliveries come before pickups, and pickups may need a delivery. The rule is hard.</summary>
internal readonly struct BackhaulRule(VehicleModel model, int vehicles, Penalty penalty) : IRule
{
    private const float Forbidden = float.PositiveInfinity;

    private readonly bool[] delivers = model.Backhauls!.Delivers;
    private readonly bool[] collects = model.Backhauls.Collects;
    private readonly bool needsDelivery = model.Backhauls.NeedDelivery;

    // Each is 0 or forbidden, on each leg.
    private readonly LegValues afterPickup = new(vehicles);
    private readonly LegValues beforeDelivery = new(vehicles);
    private readonly LegValues withoutDelivery = new(vehicles);

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        MarkLegsBeforeDeliveries(route);
        var sites = route.Sites;
        var late = afterPickup.For(route);
        var early = withoutDelivery.For(route);
        var hasCollected = false;
        var hasDelivered = false;
        var faults = 0;
        for (var leg = 0; leg <= route.Count; leg++)
        {
            var site = sites[leg];
            var isSameTrip = model.IsCustomer(site);
            faults += hasCollected && delivers[site] ? 1 : 0;
            hasCollected = isSameTrip && (hasCollected || collects[site]);
            hasDelivered = isSameTrip && (hasDelivered || delivers[site]);
            var lacksDelivery = needsDelivery && !hasDelivered;
            faults += hasCollected && lacksDelivery ? 1 : 0;
            late[leg] = hasCollected ? Forbidden : 0;
            early[leg] = lacksDelivery ? Forbidden : 0;
        }

        penalty.Report(route, faults);
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        var price = collects[customer] ? new Vector<float>(beforeDelivery[route], position) : Vector<float>.Zero;
        if (delivers[customer])
            return price + new Vector<float>(afterPickup[route], position);
        return collects[customer] ? price + new Vector<float>(withoutDelivery[route], position) : price;
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    private void MarkLegsBeforeDeliveries(WorkingRoute route)
    {
        var sites = route.Sites;
        var marks = beforeDelivery.For(route);
        var deliveryFollows = false;
        for (var leg = route.Count; leg >= 0; leg--)
        {
            var next = sites[leg + 1];
            deliveryFollows = model.IsCustomer(next) && (deliveryFollows || delivers[next]);
            marks[leg] = deliveryFollows ? Forbidden : 0;
        }
    }
}
