using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;
using Routing.Vrptw;

namespace Routing.Vrp;

/// <summary>
/// Gives a fleet's problem the exact methods of <c>cvrp</c> or <c>vrptw</c>, if that kind could hold it. They run only
/// once a plan serves every order, since a proof that none does would end the search for the best partial plan.
/// </summary>
internal sealed class PlainProofs(
    VehicleInstance instance,
    Incumbent<VehicleRoute[]> incumbent,
    SolveOptions options,
    SolveClock clock
) : IExactMethods
{
    /// <summary>Rates and fixed costs are put into a whole matrix, for problems up to this size.</summary>
    private const int MostCustomersPriced = 1_000;

    // Separators in other processes know only the two older kinds.
    private readonly CvrpProofs? ofLoads = instance.Model.Times is null
        ? new(new(instance), incumbent, options with { Host = null }, clock, () => options.ThreadCount)
        : null;

    private readonly WindowProofs? ofTimes = instance.Model.Times is null
        ? null
        : new(new(instance), incumbent, options, clock);

    /// <summary>Null where the exact methods do not apply.</summary>
    public static PlainProofs? For(
        VehicleInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveOptions options,
        SolveClock clock
    )
    {
        if (!Suit(instance))
            return null;
        if (instance.Model.CostsOnlyLegs)
            return new(instance, incumbent, options, clock);
        return instance.Customers <= MostCustomersPriced && PricedByLeg(instance.Model) is { CostsOnlyLegs: true } model
            ? new(new(model), incumbent, options, clock)
            : null;
    }

    public double ShareOf(int thread) => ofLoads?.ShareOf(thread) ?? ofTimes!.ShareOf(thread);

    public IProof? NewProof(int thread)
    {
        if (ofLoads is not null)
            return incumbent.Best is null ? null : ofLoads.NewProof(thread);
        return ofTimes!.NewProof(thread);
    }

    private static bool Suit(VehicleInstance instance) =>
        instance.Model is { Fleet: [{ Start: 0, End: 0, InitialLoads: [] }] }
        && instance.Model.Sites.Count == instance.Customers + 1
        && instance.Model.Loads is [] or [{ Pickups: null }]
        && instance.Loads.All(load => load.Capacity > 0)
        && (instance.Orders is null || instance.Orders.All.Count(instance.Orders.IsRequired) == instance.Customers)
        && !new ProblemRules(instance).HasFleetRules;

    /// <summary>The same plans at the same costs. Each leg to or from the depot bears half the fixed cost.</summary>
    private static VehicleModel PricedByLeg(VehicleModel model)
    {
        var type = model.Fleet[0];
        double Cost(int from, int to) =>
            model.LegCost(type, from, to) + (from == 0 || to == 0 ? type.FixedCost / 2 : 0);
        int[] sites = [0, .. model.AllCustomers()];
        var matrix = Array.ConvertAll(sites, from => Array.ConvertAll(sites, to => Cost(from, to)));
        var costs = new TravelCosts(model.Sites, matrix, null);
        var travel = new VehicleTravel(costs, type.Travel!.Times) { Speed = type.Travel.Speed };
        return model with { Costs = costs, Fleet = [type with { FixedCost = 0, Travel = travel }] };
    }
}
