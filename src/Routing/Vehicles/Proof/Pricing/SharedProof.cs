using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// A node for a helper to work on, and the cost and gap from which its cutoff follows. If nodes are scarce, it branches
/// early.
/// </summary>
internal sealed record SubtreeOrder(PricedNode Root, double Objective, double Gap, double Seconds, bool AreNodesScarce);

/// <summary>Every plan of the subtree worth finding is in an open node, or costs at least <c>Discarded</c>.</summary>
internal sealed record SubtreeAnswer(PricedNode[] Open, double Discarded, int[][]? Better);

/// <summary>
/// A proof by branch-cut-and-price whose tree the threads of a solve, and helpers elsewhere, work on together.
/// </summary>
internal sealed class SharedProof(Network network, Incumbent<VehicleRoute[]> incumbent, SolveClock clock)
{
    /// <summary>A helper stops at the first end of a node after this time.</summary>
    private const double HelpSeconds = 1;

    /// <summary>After this time a helper stops wherever it is.</summary>
    private const double LongestHelpSeconds = 20;

    private readonly SharedLoops<Candidates> loops = new();
    private SharedTree<PricedNode>? tree;

    public SharedProof(CvrpInstance instance, Incumbent<VehicleRoute[]> incumbent, SolveClock clock)
        : this(new Network(instance), incumbent, clock) { }

    /// <summary>The seconds after which labelling gives up in the next step, since a search waits for it.</summary>
    public Func<double> LongestStep { get; init; } = () => double.PositiveInfinity;

    /// <summary>The seconds after which a node that a helper holds goes back to the tree.</summary>
    public double Patience { get; init; } = 1.5 * LongestHelpSeconds;

    /// <summary>The threads and helpers that would take a node.</summary>
    public Func<int> Workers { get; init; } = () => 1;

    /// <summary>
    /// Null until a plan is known: its cost scales the linear programs, and decides which routes are worth keeping.
    /// </summary>
    public SharedTree<PricedNode>? Tree
    {
        get
        {
            if (incumbent.Best is null)
                return null;
            return tree ?? LazyInitializer.EnsureInitialized(ref tree, NewTree);
        }
    }

    /// <summary>The replica's side: works on a subtree for a while, and returns what is left of it.</summary>
    public static SubtreeAnswer Help(CvrpInstance instance, SubtreeOrder order, CancellationToken cancellation)
    {
        var clock = new SolveClock(TimeSpan.FromSeconds(LongestHelpSeconds), cancellation);
        var incumbent = new Incumbent<VehicleRoute[]>(clock, order.Gap, instance.Costs.IsWhole, null);
        incumbent.Offer([], order.Objective);
        var proof = new SharedProof(instance, incumbent, clock)
        {
            tree = new(order.Root),
            Workers = () => order.AreNodesScarce ? 2 : 1,
        };
        using (var part = proof.NewPart(new SeededRandom(1)))
        {
            while (!clock.IsOver && part.Advance())
            {
                if (part.IsBetweenNodes && clock.Seconds >= order.Seconds)
                    break;
            }
        }

        var open = proof.tree.TakeAll().Select(node => node.ForTravel());
        return new(
            [.. open],
            Math.Min(proof.tree.LeastDiscarded, double.MaxValue),
            incumbent.Best is [_, ..] better ? VehicleRoute.StopsOf(better) : null
        );
    }

    /// <summary>The proof as one thread runs it.</summary>
    public BranchAndPrice NewPart(SeededRandom random, Techniques techniques = Techniques.All)
    {
        var worker = new PricingWorker(loops, network.Sites);
        var context = new PricingContext(network, clock, worker, random, techniques);
        return new BranchAndPrice(context, incumbent, this);
    }

    /// <summary>A node that the solve's own threads are too busy for; null if there is none.</summary>
    public RemoteTask<SubtreeOrder, SubtreeAnswer>? Delegate(Func<int[][], bool> isPlan)
    {
        if (tree is not { Held: > 0 } || tree.TakeLargest() is not { } node)
            return null;
        var order = new SubtreeOrder(
            node.ForTravel(),
            incumbent.Objective,
            incumbent.Gap,
            HelpSeconds,
            tree.Waiting <= Workers()
        );
        return new(order, Patience, answer =>
        {
            // A helper's bounds may rest on its better plan, so they count only with it.
            if (answer is null || (answer.Better is { } claimed && !isPlan(claimed)))
            {
                tree.Replace(node, [node]);
                return;
            }

            if (answer.Better is { } better)
                incumbent.Offer(VehicleRoute.OfOneType(better), network.Instance.CostOf(better));
            tree.Replace(node, answer.Open, answer.Discarded);
            incumbent.RaiseBoundBelowCutoff(tree.Bound);
        });
    }

    private SharedTree<PricedNode> NewTree() => new(PricedNode.Root(network, incumbent.Best!, incumbent.Cutoff));
}
