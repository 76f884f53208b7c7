using Routing.Pages;
using Routing.Simulation;

namespace Routing.Containers.Report;

/// <summary>Moves of containers, and what their simulation found, for a terminal and for a report.</summary>
internal static class FlowTables
{
    public static Table Moves(IEnumerable<Move> moves, string caption) =>
        new(
            [
                new("From", IsNumber: false),
                new("To", IsNumber: false),
                new("Loaded standard"),
                new("Loaded foldable"),
                new("Empty standard"),
                new("Empty foldable"),
            ],
            [.. moves.Select(Row)],
            caption
        );

    public static Table Lanes(ContainerProblem problem, ContainerResult result)
    {
        static ByType Sum(IEnumerable<ByType> pairs) =>
            new(pairs.Sum(pair => pair.Standard), pairs.Sum(pair => pair.Foldable));
        var lanes = (result.Plan is { } plan ? OnMeans(new(problem), plan) : []).GroupBy(move => (move.From, move.To));
        return Moves(
            lanes.Select(lane => new Move(
                lane.Key.From,
                lane.Key.To,
                Sum(lane.Select(move => move.Loaded)),
                Sum(lane.Select(move => move.Empty))
            )),
            $"Containers over all {Names.Count(problem.Periods, "period")}, on mean demand. "
                + "'routing today' gives one period's moves."
        );
    }

    public static Findings Findings(Evaluation evaluation)
    {
        var cost = evaluation.Measures[Evaluation.ExpectedCost];
        var foresight = evaluation.Measures[FlowSimulator.PerfectInformation].Plan.Mean;
        return new(
            $"This plan costs {Figures.Amount(cost.Plan.Mean)}"
                + (
                    EvidenceTables.Relation(cost) is { } relation
                        ? $", which is {relation} the plan for average demand"
                        : ""
                )
                + $". With demand known in advance, the least is {Figures.Amount(foresight)}.",
            EvidenceTables.Of(evaluation, "", "horizon")
        );
    }

    /// <summary>The moves of every lane in every period, on mean demand.</summary>
    public static Move[] OnMeans(Network network, FlowPlan plan) =>
        new FlowRules(network, plan).Follow([.. network.Uses.Select((_, flow) => network.MeanDemand(flow))]);

    private static string[] Row(Move move)
    {
        double[] amounts = [move.Loaded.Standard, move.Loaded.Foldable, move.Empty.Standard, move.Empty.Foldable];
        return [move.From, move.To, .. amounts.Select(amount => Invariant($"{amount:0.#}"))];
    }
}
