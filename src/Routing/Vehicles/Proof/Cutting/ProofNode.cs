using Routing.Solving;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>A limit on the flow over the boundary of a set of customers. That flow is even in every plan.</summary>
internal readonly record struct SetBranch(int[] Customers, double Lower, double Upper);

/// <summary>A node of the branch-and-cut tree: the plans that keep the branches from the root down to here.</summary>
internal sealed class ProofNode(ProofNode? parent, SetBranch? branch, double bound) : ITreeNode
{
    public ProofNode? Parent => parent;

    public SetBranch? Branch => branch;

    public double Bound { get; set; } = bound;

    /// <summary>Columns that no plan worth finding uses here or below.</summary>
    public int[] Closed { get; set; } = [];

    public IEnumerable<ProofNode> Lineage()
    {
        for (var node = this; node is not null; node = node.Parent)
            yield return node;
    }
}
