using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Benders;

/// <summary>
/// Branch-and-cut on the paper's master program, for one vehicle. It branches on the next customer, since a stop's risk
/// is settled once the path to it is. Whole tours are timed here, so that no cut can let a wrong one through.
/// </summary>
internal sealed class BendersProof : IProof
{
    // The rounds of cuts before a node is branched. The root's cuts serve the whole tree, so it gets more.
    private const int RootRounds = 30;
    private const int NodeRounds = 2;

    /// <summary>The share of a bound that is given up to cover rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly VrptwInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly ISeparator<PathFlows, DelayCut> separator;
    private readonly FlowMaster master;
    private readonly Punctuality punctuality;
    private readonly TreeSearch<TourPrefix> tree;

    public BendersProof(
        VrptwInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveClock clock,
        ISeparator<PathFlows, DelayCut> separator
    )
    {
        this.instance = instance;
        this.incumbent = incumbent;
        this.clock = clock;
        this.separator = separator;
        master = new(instance);
        punctuality = instance.NewPunctuality();
        var loadFits = new LoadGauge(instance.Deliveries.Rule).Fits(instance.Deliveries.AllCustomers());
        tree = new TreeSearch<TourPrefix>(new TourPrefix([], loadFits ? 0 : double.PositiveInfinity));
        foreach (var row in separator.Known.Select(cut => DelayRow.Of(cut, instance)).OfType<DelayRow>())
            master.Add(row);
    }

    public long Nodes => tree.Nodes;

    public long Cuts { get; private set; }

    public long Solves { get; private set; }

    public bool Advance()
    {
        if (tree.Take() is not { } node)
            return false;
        var bound = node.Bound < incumbent.Cutoff ? Math.Max(node.Bound, Relax(node)) : node.Bound;
        if (bound >= incumbent.Cutoff)
        {
            tree.Discard(bound);
        }
        else
        {
            var prefixes = instance
                .Deliveries.AllCustomers()
                .Except(node.Stops)
                .Select(next => (int[])[.. node.Stops, next]);
            TourPrefix[] children = [.. prefixes.Select(stops => new TourPrefix(stops, Math.Max(bound, Score(stops))))];

            // A whole tour needs no more work, but stays in the bound.
            if (children is [var tour])
                tree.Discard(tour.Bound);
            else
                tree.Branch(children);
        }

        incumbent.RaiseBound(tree.Bound);
        return true;
    }

    public void Dispose() => master.Dispose();

    private double Relax(TourPrefix node)
    {
        master.Fix(node.Stops);
        var roundsLeft = node.Stops.Length == 0 ? RootRounds : NodeRounds;
        while (true)
        {
            Solves++;
            var point = master.Solve(() => clock.IsOver);
            if (point is null || master.Bound >= incumbent.Cutoff || clock.IsOver || roundsLeft == 0)
                break;
            if (!AddCuts(point))
                break;
            roundsLeft--;
        }

        return master.Bound * (1 - Rounding);
    }

    private bool AddCuts(PathFlows point)
    {
        var before = Cuts;
        foreach (var cut in separator.Separate(point, urgent: true))
        {
            if (DelayRow.Of(cut, instance) is not { } row || !row.CutsOff(point, instance))
                continue;
            master.Add(row);
            separator.Adopted(cut);
            Cuts++;
        }

        return Cuts > before;
    }

    /// <summary>What the start of a tour has added to the objective. A whole tour is offered.</summary>
    private double Score(int[] stops)
    {
        var timing = punctuality.NewTiming();
        var risk = 0.0;
        var cost = 0.0;
        var isWhole = stops.Length == instance.Customers;
        punctuality.Depart(timing);
        foreach (var site in isWhole ? stops.Append(0) : stops)
        {
            cost += instance.Cost(timing.Site, site);
            risk += punctuality.Visit(timing, site, timing);
        }
        var score = instance.MinimisesCost ? cost : risk;
        if (cost > instance.Budget || !double.IsFinite(risk))
            score = double.PositiveInfinity;
        if (isWhole)
            incumbent.Offer(VehicleRoute.OfOneType([stops]), score);
        return score;
    }

    private sealed record TourPrefix(int[] Stops, double Bound) : ITreeNode;
}
