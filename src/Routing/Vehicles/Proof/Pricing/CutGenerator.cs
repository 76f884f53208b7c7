using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Cuts off the master's optimum without losing a plan: by capacity cuts, by subset-row cuts, and by shrinking the
/// space of routes. Each thread needs its own.
/// </summary>
internal sealed class CutGenerator(Network network, LoadGauge gauge, ISeparator<Flow, CapacityCut> separator)
{
    private const int MostCapacityCuts = 40;
    private const int MostSubsetCuts = 400;

    /// <summary>The largest ng-neighbourhood of a site. Labels multiply with its size.</summary>
    private const int MostMemory = 24;

    /// <summary>A row costs more here than in branch-and-cut, so a cut must be violated by more.</summary>
    private const double LeastViolation = 4 * CapacityCut.LeastViolation;

    private readonly LoadPlanes planes = new(network.Instance.Rule);

    public long Cuts { get; private set; }

    public Flow FlowOf(List<UsedRoute> used) => new(network.Customers, network.AmongCustomers(used).SelectMany(LegsOf));

    /// <summary>
    /// The space without the used routes that have a cycle or break the risk limit, as far as pricing can afford that.
    /// </summary>
    public RouteSpace Shrink(RouteSpace space, List<UsedRoute> used, bool ignoresMemoryLimit)
    {
        var byHasCycle = used.ToLookup(route => BitSet.Of(route.Stops).Count < route.Stops.Length);
        space = space.WithoutCycles(
            byHasCycle[true].Select(route => route.Stops),
            ignoresMemoryLimit ? int.MaxValue : MostMemory
        );
        if (!planes.HasTangents || space.Planes.Length == Loads.MostPlanes)
            return space;
        var plane = DeepestPlane(byHasCycle[false]);
        return plane is null ? space : space with { Planes = [.. space.Planes, plane] };
    }

    /// <summary>
    /// Adds risk capacity cuts; false when none is violated. Those on the used routes' own customers are exact at whole
    /// points.
    /// </summary>
    public bool AddCapacityCuts(MasterProgram master, Flow flow)
    {
        if (!network.VisitsEveryone)
            return false;
        var sets = flow.Groups(Flow.Tolerance)
            .Concat(network.AmongCustomers(master.Used).Select(route => BitSet.Of(route.Stops).ToArray()))
            .Concat(flow.IsWhole ? [] : separator.Separate(flow, urgent: true).Select(cut => cut.Customers));
        var rows = sets.Select(set => new CapacityCut(set, gauge.Vehicles(set)))
            .Select(cut => (Cut: cut, Violation: flow.Violation(cut)))
            .Where(found => found.Violation > LeastViolation)
            .OrderByDescending(found => found.Violation)
            .Select(found => new Row(RowKind.AtLeast, BitSet.Of(found.Cut.Customers), found.Cut.Vehicles))
            .Except(master.Rows)
            .Take(MostCapacityCuts);
        return Add(master, [.. rows]);
    }

    /// <summary>
    /// Adds subset-row cuts; false when none is violated. A new cut on a known set takes over the older cut's memory,
    /// so the older one soon falls idle.
    /// </summary>
    public bool AddSubsetCuts(MasterProgram master, bool remembersAll)
    {
        var known = master.Cuts.Where(cut => cut.Kind == RowKind.Pairs).ToList();
        var most = Math.Min(network.Sites, MostSubsetCuts - known.Count);
        BitSet MemoryOf(BitSet set) =>
            remembersAll ? network.Everyone : known.FindLast(cut => cut.Customers == set)?.Memory ?? set;
        if (most <= 0)
            return false;
        var violated = new SubsetSeparator(network.Customers + 1, network.AmongCustomers(master.Used)).Separate(
            most,
            MemoryOf
        );
        return Add(master, [.. violated.Except(known)]);
    }

    private static IEnumerable<Leg> LegsOf(UsedRoute route)
    {
        const byte Depot = 0;
        return route.Stops.Prepend(Depot).Zip(route.Stops.Append(Depot), (from, to) => new Leg(from, to, route.Amount));
    }

    /// <summary>
    /// The tangent plane of the risk limit that cuts deepest into the overloaded routes; null if none does.
    /// </summary>
    private float[]? DeepestPlane(IEnumerable<UsedRoute> routes)
    {
        var overloaded = routes.Where(route => Excess(route.Stops) > 0).ToList();
        double Depth(float[] plane) =>
            overloaded.Sum(route =>
                route.Amount * Math.Max(0, RouteSpace.Weight(plane, route.Stops) - 1 - 2 * LoadPlanes.Slack)
            );
        return overloaded
            .Select(route => planes.Touching(Network.Widen(route.Stops)))
            .OfType<float[]>()
            .Select(plane => (Plane: plane, Depth: Depth(plane)))
            .Where(found => found.Depth > 0)
            .OrderByDescending(found => found.Depth)
            .Select(found => found.Plane)
            .FirstOrDefault();
    }

    private double Excess(byte[] stops) =>
        gauge.RequiredCapacity(Network.Widen(stops)) - network.Instance.Rule.Capacity;

    private bool Add(MasterProgram master, List<Row> cuts)
    {
        if (cuts.Count == 0)
            return false;
        master.Add(cuts);
        Cuts += cuts.Count;
        return true;
    }
}
