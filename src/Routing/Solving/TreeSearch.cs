namespace Routing.Solving;

/// <summary>A part of the solution space, with a lower bound on every plan in it.</summary>
internal interface ITreeNode
{
    double Bound { get; }
}

/// <summary>
/// The open nodes of a branch-and-bound proof. It takes the node with the least bound, which raises the proof's bound,
/// and then stays in that subtree for a while, where each linear program differs little from the last.
/// </summary>
internal sealed class TreeSearch<TNode>(TNode root)
    where TNode : class, ITreeNode
{
    private const int NodesPerVisit = 24;

    private readonly PriorityQueue<TNode, double> waiting = new([(root, root.Bound)]);
    private readonly Stack<TNode> visit = new();
    private int nodesInVisit;
    private double leastDiscarded = double.PositiveInfinity;

    public long Nodes { get; private set; }

    public int Open => waiting.Count + visit.Count;

    /// <summary>A lower bound on every plan, as long as each node taken was branched or discarded.</summary>
    public double Bound =>
        visit
            .Select(node => node.Bound)
            .Append(waiting.TryPeek(out _, out var least) ? least : double.PositiveInfinity)
            .Append(leastDiscarded)
            .Min();

    /// <summary>The next node to work on, which the caller must branch or discard; null when none is left.</summary>
    public TNode? Take()
    {
        if (visit.Count == 0 || nodesInVisit == NodesPerVisit)
        {
            waiting.EnqueueRange(visit.Select(node => (node, node.Bound)));
            visit.Clear();
            nodesInVisit = 0;
            if (!waiting.TryDequeue(out var best, out _))
                return null;
            visit.Push(best);
        }

        Nodes++;
        nodesInVisit++;
        return visit.Pop();
    }

    public void Branch(params IEnumerable<TNode> children)
    {
        foreach (var child in children.OrderByDescending(child => child.Bound))
            visit.Push(child);
    }

    /// <summary>
    /// Gives up plans that cost at least <paramref name="bound"/>. The proof never claims more than that.
    /// </summary>
    public void Discard(double bound) => leastDiscarded = Math.Min(leastDiscarded, bound);
}
