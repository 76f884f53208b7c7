using Routing.Solving;
using Routing.Solving.Lp;

namespace Routing.Cvrp.Proof;

/// <summary>
/// Branches on a set of customers whose crossing flow lies between two even numbers (Lysgaard, Letchford and Eglese), chosen
/// by trying several. Two customers joined by a fractional leg are such a set, so one exists until the flow is whole.
/// </summary>
internal sealed class SetBranching(CvrpInstance instance, Relaxation relaxation, SolveClock clock)
{
    private const int Trials = 6;
    private const int TrialPivots = 40;
    private const double Target = 2.85;
    private const double Offset = 0.1;

    private readonly VehicleShares shares = new(instance);

    // How each set did when it was last tried: the geometric mean of the two rises in the bound.
    private readonly Dictionary<ulong, double> history = [];

    public ProofNode[] Branch(ProofNode node, Flow flow, double cutoff)
    {
        var rows = relaxation.RowsFor([.. Candidates(flow, node.Lineage().Count())]);
        var basis = relaxation.Basis;
        var (best, bestScore) = (Array.Empty<ProofNode>(), -1.0);
        foreach (var row in rows.TakeWhile(_ => best.Length == 0 || !clock.IsOver))
        {
            var below = 2 * Math.Floor(flow.Crossing(row.Customers) / 2);
            ProofNode[] children =
            [
                Try(node, row, new(row.Customers, double.NegativeInfinity, below), cutoff, basis),
                Try(node, row, new(row.Customers, below + 2, double.PositiveInfinity), cutoff, basis),
            ];
            var ceiling = Math.Min(cutoff, 2 * node.Bound + 1);
            var score = Math.Sqrt(children.Aggregate(1.0, (product, child) =>
                product * Math.Max(Math.Min(child.Bound, ceiling) - node.Bound, 1e-6 * node.Bound)));
            history[shares.KeyOf(row.Customers)] = score;
            if (children.Any(child => child.Bound >= cutoff))
                return children;
            if (score > bestScore)
                (best, bestScore) = (children, score);
        }

        return best;
    }

    private static bool IsOpen(double crossing, double margin) => Math.Abs(crossing - 2 * Math.Round(crossing / 2)) > margin;

    private ProofNode Try(ProofNode node, SetRow row, SetBranch branch, double cutoff, LpBasis basis)
    {
        var before = row.Bounds;
        relaxation.SetBounds(row, (Math.Max(before.Lower, branch.Lower), Math.Min(before.Upper, branch.Upper)));
        var bound = relaxation.Price(relaxation.Solve(cutoff, TrialPivots));
        relaxation.SetBounds(row, before);
        relaxation.Basis = basis;
        return new(node, branch, Math.Max(node.Bound, bound));
    }

    private List<int[]> Candidates(Flow flow, int depth)
    {
        var found = new Dictionary<ulong, (int[] Customers, double Distance)>();
        var set = new ClusterSet(flow, shares);
        for (var seed = 0; seed < set.Clusters; seed++)
        {
            set.Restart(seed);
            while (set.Grow() && set.Crossing < 4.5)
            {
                if (set.Crossing is > 2.2 and < 3.8 && !found.ContainsKey(set.Key))
                    found[set.Key] = (set.Customers(), (Math.Abs(set.Crossing - Target) + Offset) / (set.Load + 1e-3 * set.Count));
            }
        }

        var trials = depth <= 4 ? 3 * Trials : Trials;
        var proven = found.Where(pair => history.ContainsKey(pair.Key)).OrderByDescending(pair => history[pair.Key]).Take(trials / 2);
        var fresh = found.Where(pair => !history.ContainsKey(pair.Key)).OrderBy(pair => pair.Value.Distance);
        var sets = proven.Concat(fresh).Take(trials).Select(pair => pair.Value.Customers).ToList();
        if (IsOpen(flow.Crossing(instance.AllCustomers()), 0.2))
            sets.Add(instance.AllCustomers());
        if (sets.Count < trials)
        {
            sets.AddRange(flow.Legs.Where(leg => leg.From > 0 && IsOpen(2 * leg.Amount, Flow.Tolerance / 10))
                .OrderBy(leg => Math.Abs(leg.Amount - 0.5)).Take(1).Select(leg => new[] { leg.From, leg.To }));
        }

        return sets;
    }
}
