using Routing.Solving;

namespace Routing.Vehicles.Search;

/// <summary>
/// While a round is hot, keeps a plan of nearly full vehicles from opening a route again once it has closed one.
/// Loose plans far outnumber tight ones, so the search would otherwise cool with a route too many. If that route does
/// pay, there is still heat enough to open it afterwards.
/// </summary>
internal sealed class FleetRatchet(VehicleInstance instance)
{
    private const double HeldShareOfRound = 0.4;

    /// <summary>In emptier vehicles it is not the load that sets the number of routes.</summary>
    private const double LeastFill = 0.88;

    /// <summary>The number of vehicles that the mean deliveries fill.</summary>
    private readonly double vehiclesFilled = instance
        .Loads.Where(load => load.Capacity > 0)
        .Select(load => load.Law.Means.Take(1 + instance.Customers).Sum() / load.Capacity)
        .Append(0)
        .Max();

    /// <summary>
    /// With reloads, prizes or a choice of vehicles, the load does not say how many routes there should be.
    /// </summary>
    private readonly bool applies =
        instance is { HasReloads: false, Orders: null or { HasOptional: false, HasGroups: false } }
        && instance.Model.Fleet.All(type => type.Capacities.SequenceEqual(instance.Model.Fleet[0].Capacities));

    public int MostRoutes(WorkingPlan plan, Cooling cooling)
    {
        var holds =
            applies
            && cooling.Progress < HeldShareOfRound
            && plan.IsFeasible
            && vehiclesFilled >= LeastFill * plan.UsedRoutes;
        return holds ? plan.UsedRoutes : int.MaxValue;
    }
}
