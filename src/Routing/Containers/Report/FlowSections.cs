using Routing.Pages;

namespace Routing.Containers.Report;

/// <summary>The parts of a report that show moves of containers.</summary>
internal static class FlowSections
{
    private const string Caption =
        "On mean demand, by the period of sailing. "
        + "The solid line is standard containers, and the dashed one foldables.";

    public static IEnumerable<Html> Of(ContainerProblem problem, ContainerResult result)
    {
        if (result.Plan is not { } plan)
            yield break;
        var periods = FlowTables.OnMeans(new Network(problem), plan).Chunk(problem.Lanes.Count).ToList();
        var charts = problem.Ports.Select(port => PortChart(port, periods));
        var body = Html.Of(
            $"""
            <div class="charts">{charts}</div>
            <p class="caption">{Caption}</p>
            """
        );
        yield return ReportPage.Section("ports", "Empty containers", body);
        yield return ReportPage.Section("lanes", "Lanes", ReportPage.Tabulate(FlowTables.Lanes(problem, result)));
    }

    private static Html PortChart(Port port, List<Move[]> periods)
    {
        int Direction(Move move) => (move.From == port.Id ? 1 : 0) - (move.To == port.Id ? 1 : 0);
        List<(double X, double Y)> NetSent(Func<ByType, double> amount) =>
            [
                .. periods.Select(
                    (moves, period) => (period + 1.0, moves.Sum(move => amount(move.Empty) * Direction(move)))
                ),
            ];

        var standard = NetSent(empties => empties.Standard);
        var foldable = NetSent(empties => empties.Foldable);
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
}
