using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Solving.Lp;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Proves a plan optimal by branch-and-cut, a step at a time, so that its thread can also search.
/// Whatever it cannot settle, for numerical trouble or lack of time, stays in the bound that it reports.
/// </summary>
internal sealed class BranchAndCut : IProof
{
    public const int MostCustomers = 1_200;

    /// <summary>The tree is started only once a better plan could use no more links than this.</summary>
    private const int MostLinks = 25_000;

    /// <summary>The root takes no cuts past this size, which bounds the memory and the time of one pivot.</summary>
    private const int MostEntries = 600_000;
    private const int MostOpenNodes = 1_000_000;

    // A node is branched after so many rounds of cuts that each close less than this share of its gap.
    private const int MostSlowRounds = 3;
    private const double NodeGain = 0.03;

    // For that test the gap counts as at most this share of the bound, and a gain within rounding counts as none.
    private const double WidestGap = 0.02;
    private const double Rounding = 1e-12;

    // The root stops cutting once so many rounds together raise its bound by less than this share.
    private const int TailRounds = 20;
    private const double TailGain = 1e-4;

    private readonly CvrpInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveClock clock;
    private readonly LoadGauge gauge;
    private readonly LinkPool pool;
    private readonly Relaxation relaxation;
    private readonly CutLoop cuts;
    private readonly SetBranching branching;
    private readonly ProofNode root = new(null, null, 0);
    private readonly List<double> rootBounds = [];
    private TreeSearch<ProofNode>? tree;
    private double[] boundWithLink = [];
    private double stalledAt = double.NaN;

    public BranchAndCut(
        CvrpInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveClock clock,
        ISeparator<Flow, CapacityCut> separator
    )
    {
        this.instance = instance;
        this.incumbent = incumbent;
        this.clock = clock;
        gauge = new LoadGauge(instance.Rule);
        pool = new LinkPool(instance, clock);
        relaxation = new Relaxation(instance, clock, pool.First, instance.FewestVehicles());
        cuts = new CutLoop(instance, relaxation, separator);
        branching = new SetBranching(instance, relaxation, clock);
    }

    public long Nodes => tree?.Nodes ?? 0;

    public long Cuts => cuts.Cuts;

    public long Solves => relaxation.Solves;

    public double Bound => tree?.Bound ?? root.Bound;

    public bool Advance()
    {
        if (tree is null)
            return incumbent.Cutoff != stalledAt && AdvanceRoot();
        if (tree.Open > MostOpenNodes || tree.Take() is not { } node)
            return false;
        var children = node.Bound < incumbent.Cutoff ? Explore(node) : [];
        if (children.Length == 0)
            tree.Discard(node.Bound);
        tree.Branch(children);

        // Links were closed against the cutoff.
        incumbent.RaiseBoundBelowCutoff(tree.Bound);
        return true;
    }

    public void Dispose() => relaxation.Dispose();

    /// <summary>One round of pricing or cutting. The root alone knows of links outside the linear program.</summary>
    private bool AdvanceRoot()
    {
        var status = relaxation.Solve(double.PositiveInfinity);
        if (status == LpStatus.Contradictory)
            incumbent.RaiseBound(double.PositiveInfinity);
        if (status is not (LpStatus.Optimal or LpStatus.Infeasible))
            return Stall();
        relaxation.Price(status);
        var attractive = pool.TakeAttractive(relaxation.Prices);
        root.Bound = Math.Max(root.Bound, relaxation.Prices.Bound);
        incumbent.RaiseBound(root.Bound);
        if (attractive is not null)
        {
            relaxation.AddLinks(attractive);
            return true;
        }

        if (status == LpStatus.Infeasible)
            return Stall();
        var flow = relaxation.TakeFlow();
        rootBounds.Add(root.Bound);
        var tailsOff = rootBounds.Count > TailRounds && root.Bound - rootBounds[^TailRounds] <= TailGain * root.Bound;
        relaxation.DropIdleRows();
        if (!tailsOff && relaxation.Rows.Sum(row => row.Entries) < MostEntries && cuts.Tighten(flow))
            return true;
        return StartTree(relaxation.Prices);
    }

    /// <summary>Waits for a better plan, which may let the proof go on.</summary>
    private bool Stall()
    {
        stalledAt = incumbent.Cutoff;
        return false;
    }

    /// <summary>Gives the linear program exactly the links that a better plan could use.</summary>
    private bool StartTree(LinkPrices prices)
    {
        var cutoff = incumbent.Cutoff;
        double BoundWith(Link link) => prices.Bound + Math.Max(0, prices.ReducedCost(link));
        if (pool.Count(link => BoundWith(link) < cutoff) > MostLinks)
            return Stall();
        tree = new(root);
        relaxation.RemoveLinks(link => BoundWith(link) >= cutoff);
        relaxation.AddLinks(pool.Take(link => BoundWith(link) < cutoff));
        boundWithLink = [.. relaxation.Links.Select(BoundWith)];
        return true;
    }

    /// <summary>
    /// Raises the node's bound by cuts, and returns its children; none when it needs no more work, or can get none.
    /// </summary>
    private ProofNode[] Explore(ProofNode node)
    {
        Enter(node);
        var slowRounds = 0;
        var limit = incumbent.Cutoff;
        while (node.Bound < incumbent.Cutoff && !clock.IsOver)
        {
            var before = node.Bound;
            var status = relaxation.Solve(limit);
            node.Bound = Math.Max(before, relaxation.Price(status));
            if (status == LpStatus.PastLimit && double.IsFinite(limit))
            {
                limit = double.PositiveInfinity;
                continue;
            }

            if (status != LpStatus.Optimal || node.Bound >= incumbent.Cutoff)
                break;
            var flow = relaxation.TakeFlow();
            CloseLinks(node);
            relaxation.DropIdleRows();
            var gap = Math.Min(incumbent.Cutoff - before, WidestGap * before);
            var isSlow = node.Bound - before < NodeGain * gap + Rounding * node.Bound || node.Bound == before;
            slowRounds = isSlow ? slowRounds + 1 : 0;
            if ((flow.IsWhole || slowRounds < MostSlowRounds) && cuts.Tighten(flow))
                continue;
            if (!flow.IsWhole)
                return branching.Branch(node, flow, incumbent.Cutoff);
            if (flow.Plan(instance, gauge) is { } plan)
                incumbent.Offer(VehicleRoute.OfOneType(plan), instance.CostOf(plan));
            break;
        }

        return [];
    }

    /// <summary>Sets the linear program to the node's branches and closed links.</summary>
    private void Enter(ProofNode node)
    {
        var cutoff = incumbent.Cutoff;
        var closed = Array.ConvertAll(boundWithLink, bound => bound >= cutoff);
        foreach (var column in node.Lineage().SelectMany(ancestor => ancestor.Closed))
            closed[column] = true;
        for (var column = 0; column < closed.Length; column++)
            relaxation.SetClosed(column, closed[column]);

        SetBranch[] branches = [.. node.Lineage().Select(ancestor => ancestor.Branch).OfType<SetBranch>()];
        var branchRows = relaxation.RowsFor([.. branches.Select(branch => branch.Customers)]);
        var bounds = relaxation.Rows.Select(row => row.Valid).ToArray();
        foreach (var (branch, row) in branches.Zip(branchRows))
            bounds[row.Index] = (
                Math.Max(bounds[row.Index].Lower, branch.Lower),
                Math.Min(bounds[row.Index].Upper, branch.Upper)
            );
        foreach (var row in relaxation.Rows)
            relaxation.SetBounds(row, bounds[row.Index]);
    }

    /// <summary>Closes the links whose reduced cost alone would carry a plan past the cutoff.</summary>
    private void CloseLinks(ProofNode node)
    {
        var cutoff = incumbent.Cutoff;
        var prices = relaxation.Prices;
        int[] closed =
        [
            .. Enumerable
                .Range(0, relaxation.Links.Count)
                .Where(column =>
                    !relaxation.IsClosed(column)
                    && prices.Bound + prices.ReducedCost(relaxation.Links[column]) >= cutoff
                ),
        ];
        foreach (var column in closed)
            relaxation.SetClosed(column, true);
        node.Closed = [.. node.Closed, .. closed];
    }
}
