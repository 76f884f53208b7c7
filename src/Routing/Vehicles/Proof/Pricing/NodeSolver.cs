using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Raises one node's bound by pricing, narrowing, listing and cutting, a linear program at a time, until it must
/// branch.
/// </summary>
internal sealed class NodeSolver : IDisposable
{
    // Every column slows every pivot, so a master that outgrows the first number is cut back to the second.
    private const int MostColumns = 1_500;
    private const int KeptColumns = 600;

    /// <summary>
    /// Exact pricing is slow, so the root first takes so many rounds of the cuts that do not make pricing harder.
    /// </summary>
    private const int OpeningRounds = 25;

    /// <summary>Past so many labels, more subset-row cuts would cost pricing more than they save.</summary>
    private const int EasyLabels = 150_000;

    // A node is branched after so many rounds of cuts that each close less than this share of its gap.
    private const int MostSlowRounds = 2;
    private const double SlowGain = 0.03;

    /// <summary>A round ends once pricing could gain no more than this share of the gap.</summary>
    private const double CloseEnough = 0.08;

    /// <summary>Narrowing and listing are tried again once the gap has shrunk to this share.</summary>
    private const double NarrowAgain = 0.8;

    /// <summary>
    /// A node that has taken so long is branched if another worker waits: a few large nodes are most of a proof.
    /// </summary>
    private const double LongSeconds = 1.5;

    /// <summary>A rise in the bound counts as progress from this share of the plan's cost.</summary>
    private const double LeastProgress = 1e-6;

    private readonly PricingContext context;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly PricedNode node;
    private readonly MasterProgram master;
    private readonly ColumnGeneration generation;
    private readonly double planCost;
    private readonly double began;
    private VehicleRoute[]? addedPlan;
    private HashSet<Row>? affordableCuts;
    private double lastRoundBound;
    private double narrowedGap;
    private int slowRounds;
    private int openingRoundsLeft;

    public NodeSolver(PricingContext context, Incumbent<VehicleRoute[]> incumbent, PricedNode node)
    {
        this.context = context;
        this.incumbent = incumbent;
        this.node = node;
        Bound = node.Bound;
        planCost = incumbent.Objective;
        narrowedGap = node.NarrowedGap;
        openingRoundsLeft = node.Bound > 0 ? 0 : OpeningRounds;
        began = context.Clock.Seconds;
        master = new MasterProgram(context.Network, node.Branches, planCost);
        master.StopWhen(() => context.Clock.IsOver);
        master.Add(node.Cuts);
        master.Add(node.Routes);
        generation = new ColumnGeneration(context.Network, master, context.Pricer, node, planCost);
    }

    public double Bound { get; private set; }

    /// <summary>The node with all that has been learned of it.</summary>
    public PricedNode Current =>
        new(Bound, node.Branches, [.. master.Cuts], [.. master.Routes], generation.Space)
        {
            NarrowedGap = narrowedGap,
            Listed = generation.Listed,
        };

    /// <summary>
    /// Null while there is more to do. Then the node's children: none when it needs no more work, or can get none.
    /// </summary>
    public PricedNode[]? Step(bool isAnotherIdle)
    {
        // The tolerances follow from the plan's cost, so a far cheaper plan needs a fresh start.
        if (Bound < incumbent.Cutoff && incumbent.Objective < planCost / 2)
            return [Current];
        AddBestPlan();
        if (Bound >= incumbent.Cutoff || !master.Solve())
            return [];
        if (context.Clock.IsOver)
            return null;
        if (master.Columns > MostColumns)
            master.DropRoutes(new Prices(context.Network, master.Rows, master.Duals), KeptColumns);
        if (generation.AddLikely(incumbent.Cutoff))
            return null;
        var flow = context.CutGenerator.FlowOf(master.Used);
        if (
            master.ServesEveryone
            && flow.IsWhole
            && context.Network.PlanAt(master.Used, flow, context.Gauge) is { } plan
        )
            incumbent.Offer(plan.Routes, plan.Cost);
        var gap = master.ServesEveryone ? Math.Max(0, incumbent.Cutoff - master.Objective) : 0;
        if (gap > 0 && openingRoundsLeft > 0)
        {
            openingRoundsLeft--;
            if (TightenCheaply(flow))
                return null;
        }

        if (generation.AddBest() is not { } added)
            return context.Clock.IsOver || TakeBackCuts() ? null : [];
        Bound = Math.Max(Bound, generation.Bound);
        if (Bound >= incumbent.Cutoff)
            return [];
        if (added && master.Objective - generation.Bound > (flow.IsWhole ? 0 : CloseEnough * gap))
            return null;
        if (master.ServesEveryone)
            return EndRound(flow, isAnotherIdle);
        return master.RaisePenalty() ? null : [];
    }

    public void Dispose() => master.Dispose();

    /// <summary>Under several resources, heuristic pricing is slow to find routes that fit together so well.</summary>
    private void AddBestPlan()
    {
        var network = context.Network;
        if (!network.HasTypeSites || generation.Listed is not null || incumbent.Best == addedPlan)
            return;
        addedPlan = incumbent.Best!;
        master.Add(network.ColumnsOf(addedPlan).Where(stops => generation.Space.Admits(network, stops)));
    }

    private PricedNode[]? EndRound(Flow flow, bool isAnotherIdle)
    {
        var cutoff = incumbent.Cutoff;
        var wasListed = generation.Listed is not null;
        var takesSubsetCuts =
            context.Techniques.HasFlag(Techniques.SubsetCuts) && (wasListed || context.Pricer.Labels < EasyLabels);
        if (Bound - lastRoundBound < SlowGain * (cutoff - lastRoundBound))
            slowRounds++;

        // Dropping cuts without progress could go round in a circle.
        if (Bound > lastRoundBound + LeastProgress * planCost)
            master.DropIdleCuts();
        lastRoundBound = Bound;
        affordableCuts = [.. master.Cuts];
        openingRoundsLeft = 0;
        master.DropRoutes(generation.Prices, KeptColumns);
        Narrow(generation.Gap(cutoff));
        generation.Restart();
        if (generation.Listed is not null && !wasListed)
        {
            slowRounds = 0;
            return null;
        }

        var shouldBranch =
            slowRounds >= MostSlowRounds || (isAnotherIdle && context.Clock.Seconds - began > LongSeconds);
        if (flow.IsWhole || !shouldBranch)
        {
            var tightened = TightenCheaply(flow);
            var addedSubsetCuts =
                takesSubsetCuts && context.CutGenerator.AddSubsetCuts(master, remembersAll: wasListed);
            if (tightened || addedSubsetCuts)
                return null;
        }

        var current = Current;
        var sides = master.Solve() ? context.Branching.Choose(master, generation, flow, cutoff) : [];

        // A solve that the clock cut short says nothing of where to branch.
        if (context.Clock.IsOver)
            return [current];
        return [.. sides.Select(side => current with { Branches = [.. node.Branches, side] })];
    }

    private bool TightenCheaply(Flow flow)
    {
        var space = generation.Listed is null
            ? context.CutGenerator.Shrink(generation.Space, master.Used, flow.IsWhole)
            : generation.Space;
        var shrinks = space != generation.Space;
        if (shrinks)
            generation.Restrict(space);
        if (!context.CutGenerator.AddCapacityCuts(master, flow) && !shrinks)
            return false;
        generation.Restart();
        return true;
    }

    /// <summary>
    /// Reduced-cost fixing: drops the arcs and routes whose reduced cost alone would carry a plan past the cutoff.
    /// </summary>
    private void Narrow(double gap)
    {
        var prices = generation.Prices;
        if (generation.Listed is { } listed)
        {
            generation.Restrict(Array.FindAll(listed, stops => prices.ReducedCost(stops) < gap));
            return;
        }

        if (gap > NarrowAgain * narrowedGap)
            return;
        narrowedGap = gap;
        List<byte[]>? routes = context.Techniques.HasFlag(Techniques.Listing) ? [] : null;
        for (var type = 0; type < context.Network.Types; type++)
        {
            if (context.Pricer.Narrow(generation.Space, type, prices, gap) is not { } narrowed)
                return;
            generation.Restrict(narrowed);
            if (routes is not null && new RouteLister(context, type, prices, gap).List(node.Branches) is { } ofType)
                routes.AddRange(ofType);
            else
                routes = null;
        }

        if (routes is not null)
            generation.Restrict(routes.ToArray());
    }

    /// <summary>
    /// Drops the subset-row cuts that made pricing too hard, and has the node branched instead; false if there are
    /// none.
    /// </summary>
    private bool TakeBackCuts()
    {
        var rows = master.Rows.Count;
        master.DropCuts(row =>
            master.Rows[row].Kind == RowKind.Pairs && affordableCuts?.Contains(master.Rows[row]) != true
        );
        affordableCuts = null;
        slowRounds = MostSlowRounds;
        return master.Rows.Count < rows;
    }
}
