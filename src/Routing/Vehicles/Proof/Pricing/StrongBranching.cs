using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Branches on how often routes enter a set of customers, which leaves pricing as it is. Many sets are tried on the known routes alone,
/// and the best few with heuristic pricing. The trials only steer: no bound comes from them.
/// </summary>
internal sealed class StrongBranching(CvrpInstance instance, SolveClock clock)
{
    private const int TrialPivots = 100;
    private const int PricedTrials = 3;
    private const int PricedRounds = 8;

    private readonly BranchingSets sets = new(instance);

    /// <summary>The two sides of the chosen set; none when the flow is whole.</summary>
    public Row[] Choose(MasterProgram master, ColumnGeneration generation, Flow flow, double cutoff)
    {
        var before = master.Objective;
        var isListed = generation.Listed is not null;
        var trials = isListed ? 6 : 15;
        Row[] Sides(int[] set)
        {
            var below = (int)(flow.Crossing(set) / 2);
            return [new(RowKind.AtMost, BitSet.Of(set), below), new(RowKind.AtLeast, BitSet.Of(set), below + 1)];
        }

        double Score(int[] set, Action solve) =>
            clock.IsOver
                ? 0
                : Math.Sqrt(
                    Sides(set)
                        .Aggregate(1.0, (product, side) =>
                            product
                            * Math.Max(
                                Math.Min(master.Try(side, solve), before + 2 * (cutoff - before)) - before,
                                1e-6 * before
                            )
                        )
                );
        void SolveWithPricing()
        {
            for (var round = 0; master.Solve() && round < PricedRounds && generation.AddQuickly(); )
                round++;
        }

        var ranked = sets.Propose(flow, trials)
            .Concat(BranchingSets.Pairs(flow).Take(trials))
            .DistinctBy(set => BitSet.Of(set))
            .Select(set => (Set: set, Score: Score(set, () => master.Solve(TrialPivots))))
            .OrderByDescending(trial => trial.Score)
            .ToList();
        foreach (var (set, score) in ranked)
            sets.Record(set, score);
        return ranked.Count == 0
            ? []
            : Sides(
                isListed
                    ? ranked[0].Set
                    : ranked.Take(PricedTrials).MaxBy(trial => Score(trial.Set, SolveWithPricing)).Set
            );
    }
}
