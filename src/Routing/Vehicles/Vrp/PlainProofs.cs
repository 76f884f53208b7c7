using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Paths;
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
    private const double PathShareOfOnlyThread = 0.6;

    // Separators in other processes know only the two older kinds.
    private readonly CvrpProofs? ofLoads = instance.Model.Times is null
        ? new(new(instance), incumbent, options with { Host = null }, clock, () => options.ThreadCount)
        : null;

    public static bool Suit(VehicleInstance instance) =>
        instance.Model is { Fleet: [{ Start: 0, End: 0, InitialLoads: [] }], CostsOnlyLegs: true }
        && instance.Model.Sites.Count == instance.Customers + 1
        && instance.Model.Loads is [] or [{ Pickups: null }]
        && instance.Loads.All(load => load.Capacity > 0)
        && (instance.Orders is null || instance.Orders.All.Count(instance.Orders.IsRequired) == instance.Customers)
        && !new ProblemRules(instance).HasFleetRules;

    public double ShareOf(int thread) =>
        ofLoads?.ShareOf(thread) ?? (options.ThreadCount > 1 ? 1 : PathShareOfOnlyThread);

    public IProof? NewProof(int thread)
    {
        if (ofLoads is not null)
            return incumbent.Best is null ? null : ofLoads.NewProof(thread);
        var timed = new VrptwInstance(instance);
        return thread == 0 && PathSearch.Bounds(timed, clock) ? new PathSearch(timed, incumbent, clock) : null;
    }
}
