using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// One thread's part in a proof by branch-cut-and-price. Whatever it cannot settle, for numerical trouble or lack of
/// time or memory, stays in the bound that it reports.
/// </summary>
internal sealed class BranchAndPrice(PricingContext context, Incumbent<VehicleRoute[]> incumbent, SharedProof shared)
    : IProof
{
    private const int MostOpenNodes = 20_000;

    private (PricedNode Node, NodeSolver Solver)? work;

    public long Nodes { get; private set; }

    public long Cuts => context.CutGenerator.Cuts;

    public long Solves { get; private set; }

    public bool IsBetweenNodes => work is null;

    public double Bound => shared.Tree?.Bound ?? 0;

    /// <summary>True when no worker can raise the bound: there is no plan yet, or what is left was given up.</summary>
    public bool IsStuck => shared.Tree is not { } tree || tree.LeastDiscarded < incumbent.Cutoff;

    public bool Advance()
    {
        if (shared.Tree is not { } tree)
            return false;
        if (work is null)
        {
            if (tree.Waiting > MostOpenNodes || tree.Take() is not { } next)
                return context.Worker.Help();
            work = (next, new NodeSolver(context, incumbent, next));
            Nodes++;
        }

        var (node, solver) = work.Value;
        context.StepDeadline = context.Clock.Seconds + shared.LongestStep();
        var children = solver.Step(isAnotherIdle: tree.Waiting + tree.Held < shared.Workers());
        Solves++;
        if (children is null)
            tree.Raise(node, solver.Bound);
        else
            ReturnToTree(children, children.Length == 0 ? solver.Bound : double.PositiveInfinity);

        // Routes were dropped against the cutoff. A fleet has no bound until one says something.
        if (tree.Bound > 0 || incumbent.Cutoff <= 0 || !context.Network.HasTypeSites)
            incumbent.RaiseBoundBelowCutoff(tree.Bound);
        return true;
    }

    /// <summary>Hands an unfinished node back to the tree.</summary>
    public void Dispose()
    {
        if (work is { } unfinished)
            ReturnToTree([unfinished.Solver.Current], double.PositiveInfinity);
    }

    private void ReturnToTree(PricedNode[] successors, double discarded)
    {
        var (node, solver) = work!.Value;
        shared.Tree!.Replace(node, successors, discarded);
        solver.Dispose();
        work = null;
    }
}
