using Routing.Cvrp;
using Routing.Solving;
using Routing.Solving.Lp;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>Branches on the flow over the boundary of a set of customers, chosen by trying several.</summary>
internal sealed class SetBranching(CvrpInstance instance, Relaxation relaxation, SolveClock clock)
{
    private const int Trials = 6;
    private const int TrialPivots = 40;

    // A choice near the root shapes the whole tree, so it gets more trials.
    private const int TopLevels = 4;
    private const int TopTrials = 3 * Trials;

    /// <summary>
    /// A side's rise counts as at least this share of the bound, so that the other side still tells sets apart.
    /// </summary>
    private const double LeastRise = 1e-6;

    private readonly BranchingSets sets = new(instance);

    public ProofNode[] Branch(ProofNode node, Flow flow, double cutoff)
    {
        var trials = node.Lineage().Count() <= TopLevels ? TopTrials : Trials;
        var rows = relaxation.RowsFor([.. sets.Propose(flow, trials)]);
        var basis = relaxation.Basis;
        var best = Array.Empty<ProofNode>();
        var bestScore = -1.0;
        foreach (var row in rows.TakeWhile(_ => best.Length == 0 || !clock.IsOver))
        {
            var below = 2 * Math.Floor(flow.Crossing(row.Customers) / 2);
            ProofNode[] children =
            [
                Try(node, row, new(row.Customers, double.NegativeInfinity, below), cutoff, basis),
                Try(node, row, new(row.Customers, below + 2, double.PositiveInfinity), cutoff, basis),
            ];
            var ceiling = node.Bound > 0 ? Math.Min(cutoff, 2 * node.Bound) : cutoff;
            double Rise(ProofNode child) =>
                Math.Max(Math.Min(child.Bound, ceiling) - node.Bound, LeastRise * node.Bound);
            var score = Math.Sqrt(Rise(children[0]) * Rise(children[1]));
            sets.Record(row.Customers, score);
            if (children.Any(child => child.Bound >= cutoff))
                return children;
            if (score > bestScore)
            {
                best = children;
                bestScore = score;
            }
        }

        return best;
    }

    private ProofNode Try(ProofNode node, SetRow row, SetBranch branch, double cutoff, LpBasis basis)
    {
        var before = row.Bounds;
        relaxation.SetBounds(row, (Math.Max(before.Lower, branch.Lower), Math.Min(before.Upper, branch.Upper)));
        var bound = relaxation.Price(relaxation.Solve(cutoff, TrialPivots));
        relaxation.SetBounds(row, before);
        relaxation.Basis = basis;
        return new(node, branch, Math.Max(node.Bound, bound));
    }
}
