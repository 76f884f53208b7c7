using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>Sets what the required orders need in all against what the whole fleet takes.</summary>
internal sealed class FleetTotals(VehicleModel model)
{
    /// <summary>Null if the totals prove nothing.</summary>
    public string? Shortage()
    {
        var stops = Needed(_ => 1);
        var mostStops = OverFleet(type => type.MaxStops);
        if (stops > mostStops)
        {
            return Invariant($"The required orders need {Names.Count((long)stops, "stop")}, ")
                + Invariant($"but the fleet may make {mostStops}. Add vehicles, or raise 'maxStops'.");
        }

        return model.Loads.Select((_, dimension) => LoadShortage(dimension)).FirstOrDefault(text => text is not null);
    }

    private string? LoadShortage(int dimension)
    {
        var load = new CarriedLoad(model, dimension);
        if (!load.MeanMustFit)
            return null;

        // A trip has all its deliveries aboard as it starts, and all its pickups as it ends. Shipments need not add up.
        var amounts = load.Amounts;
        bool IsShipped(int customer) => (model.Orders?.ShippedTo[customer] ?? OrderTerms.None) != OrderTerms.None;
        var deliveries = Needed(amounts.MeanDelivery);
        var pickups = Needed(customer => IsShipped(customer) ? 0 : amounts.MeanPickup(customer));
        var needed = Math.Max(deliveries, pickups);
        var room = OverFleet(type => Room(type, dimension));

        // Rounding is allowed as a share of the whole capacity, of which initial loads take a part.
        var initial = OverFleet(type => type.InitialLoad(dimension));
        if (!SureBounds.Exceeds(needed + initial, room + initial))
            return null;
        var what = deliveries >= pickups ? "deliveries" : "pickups";
        var average = amounts.IsCertain ? "" : " on average";
        return $"The required {what} come to {Wording.Amount(model, dimension, needed, room)}{average}, "
            + $"but the fleet takes {Digits.Against(room, needed)}. "
            + "Add vehicles or reloads, or make some orders optional.";
    }

    /// <summary>What one vehicle can carry on all its trips.</summary>
    private static double Room(VehicleType type, int dimension)
    {
        var capacity = type.Capacities[dimension];
        return Math.Max(0, capacity - type.InitialLoad(dimension)) + capacity * type.MaxReloads;
    }

    /// <summary>The least sum over the customers of a plan that leaves out no required order or group.</summary>
    private double Needed(Func<int, double> amount)
    {
        var required = model.AllCustomers().Where(customer => model.Orders?.IsRequired[customer] ?? true);
        var byGroup = required.GroupBy(customer => model.Orders?.Groups[customer] ?? OrderTerms.None);
        return byGroup.Sum(group => group.Key == OrderTerms.None ? group.Sum(amount) : group.Min(amount));
    }

    /// <summary>No plan needs more vehicles of a type than there are customers.</summary>
    private double OverFleet(Func<VehicleType, double> each) =>
        model.Fleet.Sum(type => (type.Count ?? model.Customers) * each(type));
}
