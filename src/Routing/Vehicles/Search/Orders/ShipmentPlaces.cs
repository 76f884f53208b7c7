using System.Numerics;
using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// Finds the cheapest two places on one route for the ends of a shipment. What each end would add by itself bounds a
/// pair, and the most promising pairs are tried in full.
/// </summary>
internal sealed class ShipmentPlaces(
    VehicleInstance instance,
    WorkingPlan plan,
    ProblemRules rules,
    IPlaceFinder places,
    SeededRandom random
)
{
    private const int MostTrials = 8;

    /// <summary>With no more routes than this, all are tried.</summary>
    private const int FewRoutes = 12;

    private readonly Shortlist shortlist = new(plan.Trial, MostTrials);
    private readonly NearRoutes nearRoutes = new(instance, plan);
    private readonly PeakLoadRule[] loads = [.. rules.PeakLoads];
    private readonly float[] pickups = new float[instance.Model.MostLegs + Vector<float>.Count];
    private readonly float[] deliveries = new float[instance.Model.MostLegs + Vector<float>.Count];
    private readonly float[] carrying = new float[instance.Model.MostLegs];

    public OrderPlace Cheapest(int source, int end, bool triesAllRoutes, double priceToBeat)
    {
        shortlist.Begin(OrderPlace.Below(priceToBeat));
        foreach (var vehicle in plan.Touched)
        {
            if (plan[vehicle].Count > 0)
                List(plan[vehicle], source, end);
        }

        shortlist.TryAll();
        triesAllRoutes |= plan.UsedRoutes <= FewRoutes;
        if (!triesAllRoutes)
        {
            foreach (var vehicle in nearRoutes.Of(random.Next(2) == 0 ? source : end, (uint)random.NextBits()))
                List(plan[vehicle], source, end);
            shortlist.TryAll();
        }

        if (triesAllRoutes || !shortlist.Best.Exists)
        {
            foreach (var route in plan.Routes)
            {
                if (route.Count > 0 && !plan.IsTouched(route.Vehicle))
                    List(route, source, end);
            }

            shortlist.TryAll();
        }

        for (var type = 0; type < instance.Vehicles.Length; type++)
        {
            if (plan.IdleRoute(type) is { } idle)
                List(idle, source, end);
        }

        shortlist.TryAll();
        return shortlist.Best;
    }

    private void List(WorkingRoute route, int source, int end)
    {
        var routePrice = route.OpeningCost + places.PriceRoute(route, source) + places.PriceRoute(route, end);
        if (!(routePrice < shortlist.Bar))
            return;
        places.PricePlaces(route, source, pickups);
        places.PricePlaces(route, end, deliveries);
        PriceCarrying(route, source);
        var sites = route.Sites;
        var legs = route.Legs;
        for (var first = 0; first <= route.Count; first++)
        {
            var pickup = routePrice + pickups[first];
            var load = carrying[first];
            if (!(pickup + load < shortlist.Bar))
                continue;
            var next = sites[first + 1];
            var atOnce = route.Rate * (legs[source, end] + legs[end, next] - legs[source, next]);
            for (var second = first; second <= route.Count && pickup + load < shortlist.Bar; second++)
            {
                load = float.MaxNative(load, carrying[second]);
                var price = pickup + load + (second == first ? atOnce : deliveries[second]);
                if (price < shortlist.Bar)
                    shortlist.Add(new(route.Vehicle, source, first, price) { Second = end, SecondPosition = second });
            }
        }
    }

    private void PriceCarrying(WorkingRoute route, int source)
    {
        Array.Clear(carrying, 0, route.Count + 1);
        foreach (ref var load in loads.AsSpan())
        {
            for (var leg = 0; leg <= route.Count; leg++)
                carrying[leg] += load.PriceOfCarrying(route, leg, source);
        }
    }
}
