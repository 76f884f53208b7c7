using Routing.Pages;
using Routing.Simulation;

namespace Routing.Containers.Report;

/// <summary>Moves of containers, and what their simulation found, for a terminal and for a report.</summary>
internal static class FlowTables
{
    public static Table Moves(IEnumerable<Move> moves, string caption) =>
        new(
            [
                new("From", false),
                new("To", false),
                new("Loaded standard"),
                new("Loaded foldable"),
                new("Empty standard"),
                new("Empty foldable"),
            ],
            [
                .. moves.Select(move =>
                    (string[])
                        [
                            move.From,
                            move.To,
                            .. new[]
                            {
                                move.Loaded.Standard,
                                move.Loaded.Foldable,
                                move.Empty.Standard,
                                move.Empty.Foldable,
                            }.Select(amount => Invariant($"{amount:0.#}")),
                        ]
                ),
            ],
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
            $"Containers over all {Names.Count(problem.Periods, "period")}, on mean demand. 'routing today' gives one period's moves."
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

    public static IEnumerable<Html> Sections(Pages.Report report)
    {
        var problem = (ContainerProblem)report.Problem;
        var result = (ContainerResult)report.Result;
        if (result.Plan is not { } plan)
            yield break;
        var periods = OnMeans(new(problem), plan).Chunk(problem.Lanes.Count).ToList();
        Html Port(Port port)
        {
            List<(double X, double Y)> Net(Func<ByType, double> of) =>
                [
                    .. periods.Select(
                        (moves, period) =>
                            (
                                period + 1.0,
                                moves.Sum(move =>
                                    of(move.Empty) * ((move.From == port.Id ? 1 : 0) - (move.To == port.Id ? 1 : 0))
                                )
                            )
                    ),
                ];
            var standard = Net(pair => pair.Standard);
            var foldable = Net(pair => pair.Foldable);
            var chart = new Chart(
                [1, periods.Count],
                standard.Concat(foldable).Select(point => point.Y).Append(0).Append(1)
            );
            var picture = chart.Draw(
                "Period",
                "Empties sent out, less those sent in",
                chart.Line("line", standard),
                chart.Line("line bound", foldable)
            );
            return Html.Of($"<figure><figcaption><b>{port.Id}</b></figcaption>{picture}</figure>");
        }

        yield return ReportPage.Section(
            "ports",
            "Empty containers",
            Html.Of(
                $"""
                <div class="charts">{problem.Ports.Select(Port)}</div>
                <p class="caption">On mean demand, by the period of sailing. The solid line is standard containers, and the dashed one foldables.</p>
                """
            )
        );
        yield return ReportPage.Section("lanes", "Lanes", ReportPage.Tabulate(Lanes(problem, result)));
    }

    private static Move[] OnMeans(Network network, FlowPlan plan) =>
        new FlowRules(network, plan).Follow([.. network.Uses.Select((_, flow) => network.MeanDemand(flow))]);
}
