using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;
using Routing.Vehicles.Proof.Pricing.Fleets;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Branches on how often routes enter a set of customers, which leaves pricing as it is. Many sets are tried on the
/// known routes alone, and the best few with heuristic pricing. The trials only steer: no bound comes from them.
/// </summary>
internal sealed class StrongBranching(Network network, SolveClock clock)
{
    // The sets of each kind that are tried on the known routes alone, and the pivots for each side.
    private const int Trials = 15;
    private const int TrialsWhenListed = 6;
    private const int TrialPivots = 100;

    // The best sets that are tried again with pricing, and the rounds of pricing for each side.
    private const int PricedTrials = 3;
    private const int PricedRounds = 8;

    // A side's rise in cost counts as at most this multiple of the gap, and at least this share of the bound, so that
    // neither side alone decides the score.
    private const double MostRise = 2;
    private const double LeastRise = 1e-6;

    private readonly BranchingSets? sets = network.HasTypeSites ? null : new(network.Instance);

    /// <summary>The two sides of the chosen set; none when the flow is whole.</summary>
    public Row[] Choose(MasterProgram master, ColumnGeneration generation, Flow flow, double cutoff)
    {
        var before = master.Objective;
        var isListed = generation.Listed is not null;
        var trials = isListed ? TrialsWhenListed : Trials;
        var used = master.Used;
        Row[] Sides(int[] set)
        {
            var below = (int)(sets is null ? FleetBranches.Entries(set, used) : flow.Crossing(set) / 2);
            return [new(RowKind.AtMost, BitSet.Of(set), below), new(RowKind.AtLeast, BitSet.Of(set), below + 1)];
        }

        // The geometric mean of the rises on the two sides.
        double Score(int[] set, Action solve)
        {
            if (clock.IsOver)
                return 0;
            var product = 1.0;
            foreach (var side in Sides(set))
            {
                var after = Math.Min(master.Try(side, solve), before + MostRise * (cutoff - before));
                product *= Math.Max(after - before, LeastRise * before);
            }

            return Math.Sqrt(product);
        }

        void SolveWithPricing()
        {
            var round = 0;
            while (master.Solve() && round < PricedRounds && generation.AddQuickly())
                round++;
        }

        var proposed = sets?.Propose(flow, trials).Concat(BranchingSets.Pairs(flow).Take(trials))
            ?? FleetBranches.Propose(network, used, trials);
        var ranked = proposed
            .DistinctBy(set => BitSet.Of(set))
            .Select(set => (Set: set, Score: Score(set, () => master.Solve(TrialPivots))))
            .OrderByDescending(trial => trial.Score)
            .ToList();
        foreach (var (set, score) in ranked)
            sets?.Record(set, score);
        if (ranked.Count == 0)
            return [];
        var best = isListed ? ranked[0] : ranked.Take(PricedTrials).MaxBy(trial => Score(trial.Set, SolveWithPricing));
        return Sides(best.Set);
    }
}
