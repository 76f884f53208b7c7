namespace Routing.Solving;

/// <summary>A node that any thread can work on.</summary>
internal interface ISharedNode : ITreeNode
{
    /// <summary>Holds much memory, so it is best finished soon.</summary>
    bool IsBulky { get; }
}

/// <summary>
/// The open nodes of a proof that several workers share. A node stays open, and in the bound, until its holder returns
/// what replaces it. So a worker that is lost takes nothing with it: its node is released for another.
/// </summary>
internal sealed class SharedTree<TNode>
    where TNode : class, ISharedNode
{
    private readonly Lock gate = new();
    private readonly PriorityQueue<TNode, double> light = new();
    private readonly List<TNode> bulky = [];
    private readonly Dictionary<TNode, double> held = new(ReferenceEqualityComparer.Instance);
    private double leastDiscarded = double.PositiveInfinity;

    public SharedTree(TNode root) => Release(root);

    /// <summary>A lower bound on every plan under the root.</summary>
    public double Bound
    {
        get
        {
            lock (gate)
            {
                return held
                    .Values.Concat(bulky.Select(node => node.Bound))
                    .Append(light.TryPeek(out _, out var least) ? least : double.PositiveInfinity)
                    .Append(leastDiscarded)
                    .Min();
            }
        }
    }

    /// <summary>The least bound of the nodes that were given up, settled or not.</summary>
    public double LeastDiscarded => leastDiscarded;

    public int Waiting => light.Count + bulky.Count;

    public int Held => held.Count;

    /// <summary>A node to hold: the latest bulky one, or else the one of least bound. Null when none waits.</summary>
    public TNode? Take()
    {
        lock (gate)
            return bulky.Count > 0 ? TakeBulky(bulky.Count - 1) : TakeLight();
    }

    /// <summary>The node that likely has the most work under it, for a worker that is far away.</summary>
    public TNode? TakeLargest()
    {
        lock (gate)
            return TakeLight() ?? (bulky.Count > 0 ? TakeBulky(0) : null);
    }

    public IEnumerable<TNode> TakeAll()
    {
        while (TakeLargest() is { } node)
            yield return node;
    }

    public void Raise(TNode node, double bound)
    {
        lock (gate)
            held[node] = Math.Max(held[node], bound);
    }

    /// <summary>
    /// Replaces a held node. Its plans are those of <paramref name="successors"/>, or cost at least <paramref
    /// name="discarded"/>.
    /// </summary>
    public void Replace(TNode node, IEnumerable<TNode> successors, double discarded = double.PositiveInfinity)
    {
        lock (gate)
        {
            held.Remove(node);
            leastDiscarded = Math.Min(leastDiscarded, discarded);
            foreach (var successor in successors)
                Release(successor);
        }
    }

    private TNode? TakeLight() => light.TryDequeue(out var node, out _) ? Hold(node) : null;

    private TNode TakeBulky(int index)
    {
        var node = bulky[index];
        bulky.RemoveAt(index);
        return Hold(node);
    }

    private TNode Hold(TNode node)
    {
        held[node] = node.Bound;
        return node;
    }

    private void Release(TNode node)
    {
        if (node.IsBulky)
            bulky.Add(node);
        else
            light.Enqueue(node, node.Bound);
    }
}
