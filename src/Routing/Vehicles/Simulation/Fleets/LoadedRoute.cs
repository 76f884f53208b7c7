using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Plays the loads of one of a fleet's routes. A vehicle that runs out or runs full at a stop goes to its trip's depot
/// and comes back. A shipment for which even that makes no room is left behind. Each is a failure.
/// Threads may share it.
/// </summary>
internal sealed class LoadedRoute
{
    private readonly Hold[] atStart;
    private readonly Stop[] stops;

    /// <param name="model">The problem.</param>
    /// <param name="type">The vehicle.</param>
    /// <param name="path">Its start, its stops and its end. Every shipment on it is collected and then brought.</param>
    /// <param name="law">Says where the amounts are.</param>
    public LoadedRoute(VehicleModel model, VehicleType type, int[] path, LoadLaw law)
    {
        atStart =
        [
            .. type.Capacities.Select(
                (capacity, load) => new Hold(capacity * (1 + LoadLaw.Tolerance), type.InitialLoad(load))
            ),
        ];
        var sites = path[1..^1];
        stops = new Stop[sites.Length];
        var depot = path[0] == model.Costs.OpenEnd ? path.Skip(1).First(site => !model.IsCustomer(site)) : path[0];
        foreach (var (position, site) in sites.Index())
        {
            if (!model.IsCustomer(site))
            {
                depot = site;
                stops[position] = new(IsReload: true, [], Source: -1, RoundTrip: 0);
                continue;
            }

            var source = model.Orders?.ShippedFrom[site] ?? OrderTerms.None;
            stops[position] = new(
                IsReload: false,
                [.. atStart.Select((_, load) => PlacesOf(model, law, site, load))],
                Source: source == OrderTerms.None ? -1 : Array.IndexOf(sites, source),
                RoundTrip: model.LegCost(type, site, depot) + model.LegCost(type, depot, site)
            );
        }
    }

    /// <summary>The greatest share of its capacity that any load would take on any leg.</summary>
    public double Fullest(double[] amounts)
    {
        var fullest = 0.0;
        for (var load = 0; load < atStart.Length; load++)
        {
            var hold = atStart[load];
            foreach (var stop in stops)
            {
                if (stop.IsReload)
                {
                    fullest = Math.Max(fullest, hold.Fill);
                    hold.Reload();
                    continue;
                }

                var places = stop.Places[load];
                hold.Unload(amounts[places.Delivery], amounts[places.Brought]);
                hold.Load(amounts[places.Pickup], amounts[places.Shipped]);
            }

            fullest = Math.Max(fullest, hold.Fill);
        }

        return fullest;
    }

    /// <summary>Drives a day on which something does not fit.</summary>
    public (double Failures, double Detours) Mend(double[] amounts)
    {
        Hold[] holds = [.. atStart];
        var isLeftBehind = new bool[stops.Length];
        var failures = 0.0;
        var detours = 0.0;
        foreach (var (position, stop) in stops.Index())
        {
            if (stop.IsReload)
            {
                for (var load = 0; load < holds.Length; load++)
                    holds[load].Reload();
                continue;
            }

            var returns = Unload(holds, stop, amounts, hasShipment: stop.Source >= 0 && !isLeftBehind[stop.Source]);
            for (var load = 0; load < holds.Length; load++)
                isLeftBehind[position] |= !holds[load].CanShip(amounts[stop.Places[load].Shipped]);
            returns += Load(holds, stop, amounts, takesShipment: !isLeftBehind[position]);
            failures += returns + (isLeftBehind[position] ? 1 : 0);
            detours += returns * stop.RoundTrip;
        }

        return (failures, detours);
    }

    private static Places PlacesOf(VehicleModel model, LoadLaw law, int site, int load)
    {
        var ships = (model.Orders?.ShippedTo[site] ?? OrderTerms.None) != OrderTerms.None;
        var source = model.Orders?.ShippedFrom[site] ?? OrderTerms.None;
        return new(
            Delivery: law.DeliveryOf(load, site),
            Brought: source == OrderTerms.None ? law.Nothing : law.PickupOf(load, source),
            Pickup: ships ? law.Nothing : law.PickupOf(load, site),
            Shipped: ships ? law.PickupOf(load, site) : law.Nothing
        );
    }

    /// <summary>Returns the number of returns to the depot.</summary>
    private static double Unload(Hold[] holds, Stop stop, double[] amounts, bool hasShipment)
    {
        var returns = 0.0;
        for (var load = 0; load < holds.Length; load++)
        {
            var places = stop.Places[load];
            holds[load].Unload(amounts[places.Delivery], hasShipment ? amounts[places.Brought] : 0);
            returns = Math.Max(returns, holds[load].ReturnsNeeded);
        }

        for (var load = 0; load < holds.Length && returns > 0; load++)
            holds[load].Return(returns, pickup: 0);
        return returns;
    }

    /// <inheritdoc cref="Unload"/>
    private static double Load(Hold[] holds, Stop stop, double[] amounts, bool takesShipment)
    {
        var returns = 0.0;
        for (var load = 0; load < holds.Length; load++)
        {
            var places = stop.Places[load];
            holds[load].Load(amounts[places.Pickup], takesShipment ? amounts[places.Shipped] : 0);
            returns = Math.Max(returns, holds[load].ReturnsNeeded);
        }

        for (var load = 0; load < holds.Length && returns > 0; load++)
            holds[load].Return(returns, amounts[stop.Places[load].Pickup]);
        return returns;
    }

    /// <summary>An order or a reload.</summary>
    /// <param name="IsReload">Whether it is a reload.</param>
    /// <param name="Places">For each load, where an order's amounts are.</param>
    /// <param name="Source">The position of the stop whose shipment ends here, or -1.</param>
    /// <param name="RoundTrip">The cost of going to the depot and coming back.</param>
    private sealed record Stop(bool IsReload, Places[] Places, int Source, double RoundTrip);

    /// <summary>Places among a day's amounts.</summary>
    /// <param name="Delivery">What comes from the depot.</param>
    /// <param name="Brought">The shipment that ends here.</param>
    /// <param name="Pickup">What goes to the depot.</param>
    /// <param name="Shipped">The shipment that starts here.</param>
    private readonly record struct Places(int Delivery, int Brought, int Pickup, int Shipped);
}
