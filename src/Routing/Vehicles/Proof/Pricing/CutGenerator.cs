using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>The ways to cut off the master's optimum without losing a plan. Each thread needs its own.</summary>
internal sealed class CutGenerator(Network network, LoadGauge gauge, ISeparator<Flow, CapacityCut> separator)
{
    private const int MostCapacityCuts = 40;
    private const int MostMemory = 24;
    private const int MostSubsetCuts = 400;

    private readonly LoadPlanes planes = new(network.Instance.Rule);

    public long Cuts { get; private set; }

    public Flow FlowOf(IEnumerable<UsedRoute> used) =>
        new(
            network.Sites - 1,
            used.SelectMany(route =>
                route
                    .Stops.Prepend((byte)0)
                    .Zip(route.Stops.Append((byte)0), (from, to) => new Leg(from, to, route.Amount))
            )
        );

    /// <summary>The space without the used routes that circle or break the risk limit, as far as pricing can afford that.</summary>
    public RouteSpace Shrink(RouteSpace space, List<UsedRoute> used, bool atAnyPrice)
    {
        var circling = used.ToLookup(route => BitSet.Of(route.Stops).Count < route.Stops.Length);
        space = space.WithoutCycles(
            circling[true].Select(route => route.Stops),
            atAnyPrice ? int.MaxValue : MostMemory
        );
        if (!planes.HasTangents || space.Planes.Length == Loads.MostPlanes)
            return space;
        var overloads = circling[false]
            .Select(route => (route.Stops, route.Amount, Excess: Excess(route.Stops)))
            .Where(route => route.Excess > 0)
            .ToList();
        var best = overloads
            .Select(route => planes.Touching(Network.Widen(route.Stops)))
            .OfType<float[]>()
            .Select(plane =>
                (
                    Plane: plane,
                    Removed: overloads.Sum(route =>
                        route.Amount * Math.Max(0, RouteSpace.Weight(plane, route.Stops) - 1 - 2 * LoadPlanes.Slack)
                    )
                )
            )
            .Where(found => found.Removed > 0)
            .OrderByDescending(found => found.Removed)
            .FirstOrDefault();
        return best.Plane is null ? space : space with { Planes = [.. space.Planes, best.Plane] };
    }

    /// <summary>
    /// Adds risk capacity cuts; false when none is violated. Those on the used routes' own customers are exact at whole points.
    /// </summary>
    public bool AddCapacityCuts(MasterProgram master, Flow flow)
    {
        var sets = flow.Groups(Flow.Tolerance)
            .Concat(master.Used.Select(route => BitSet.Of(route.Stops).ToArray()))
            .Concat(flow.IsWhole ? [] : separator.Separate(flow, urgent: true).Select(cut => cut.Customers));
        return Add(
            master,
            [
                .. sets.Select(set => new CapacityCut(set, gauge.Vehicles(set)))
                    .Select(cut =>
                        (
                            Row: new Row(RowKind.AtLeast, BitSet.Of(cut.Customers), cut.Vehicles),
                            Violation: flow.Violation(cut)
                        )
                    )
                    .Where(found => found.Violation > 4 * CapacityCut.LeastViolation)
                    .OrderByDescending(found => found.Violation)
                    .Select(found => found.Row)
                    .Except(master.Rows)
                    .Take(MostCapacityCuts),
            ]
        );
    }

    /// <summary>A cut on a set that already has one remembers what both do, so the older one soon falls idle.</summary>
    public bool AddSubsetCuts(MasterProgram master, bool remembersAll)
    {
        var known = master.Cuts.Where(cut => cut.Kind == RowKind.Pairs).ToList();
        var most = Math.Min(network.Sites, MostSubsetCuts - known.Count);
        BitSet MemoryOf(BitSet set) =>
            remembersAll ? network.Everyone : known.FindLast(cut => cut.Customers == set)?.Memory ?? set;
        return most > 0
            && Add(master, [.. new SubsetSeparator(network.Sites, master.Used).Separate(most, MemoryOf).Except(known)]);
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
