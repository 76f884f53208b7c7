using Routing.Estimation;

namespace Routing.Pages;

/// <summary>
/// A report as one page. It has no script and loads nothing, so it can be mailed and opened anywhere.
/// </summary>
internal static class ReportPage
{
    public const string Policy = "default-src 'none'; style-src 'unsafe-inline'";

    public static string Render(
        Report report,
        string[] overview,
        Findings? findings,
        IEnumerable<Html> planSections,
        PlanSheets? sheets
    )
    {
        var convergence = Convergence(report.Result, report.Problem.ObjectiveName);
        var sections = Html.Of(
            $"""
            {Comparison(findings)}{planSections}{Frontier(report)}{convergence}{Notes(report.Notes)}
            {sheets?.ToSection() ?? default}
            """
        );
        return Frame(report.Title, [.. overview, Figures.Verdict(report.Problem, report.Result)], sections);
    }

    /// <summary>A whole page, with some sentences under its title.</summary>
    public static string Frame(string title, IEnumerable<string> lines, Html sections)
    {
        var metadata = Html.Of(
            $"""<meta charset="utf-8">""" + $"""<meta name="viewport" content="width=device-width, initial-scale=1">"""
        );
        var top = lines.Select(
            (line, i) => i == 0 ? Html.Of($"""<p class="lead">{line}</p>""") : Html.Of($"<p>{line}</p>")
        );
        var page = Html.Of(
            $"""
            <!doctype html>
            <html lang="en"><head>{metadata}
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{title} · Routing</title><style>{Html.Resource("report.css")}</style></head>
            <body><header><h1>{title}</h1>{top}</header><main>
            {sections}
            </main></body></html>

            """
        );
        return page.ToString();
    }

    public static Html Section(string id, string title, Html body, bool wide = true) =>
        Html.Of($"""<section id="{id}" class="{(wide ? "wide" : "half")}"><h2>{title}</h2>{body}</section>""");

    public static Html Tabulate(Table table)
    {
        string Style(int column) => table.Columns[column].IsNumber ? "number" : "words";
        Html Heading(Column column, int index) => Html.Of($"""<th class="{Style(index)}">{column.Title}</th>""");
        Html Cell(string text, int column) => Html.Of($"""<td class="{Style(column)}">{text}</td>""");
        Html Row(string[] cells) => Html.Of($"<tr>{cells.Select(Cell)}</tr>");
        return Html.Of(
            $"""
            <div class="scroll" tabindex="0"><table><thead><tr>{table.Columns.Select(Heading)}</tr></thead>
            <tbody>{table.Rows.Select(Row)}</tbody></table></div>
            <p class="caption">{table.Caption}</p>
            """
        );
    }

    private static Html Comparison(Findings? findings) =>
        findings is null
            ? default
            : Section(
                "comparison",
                "Does caution pay?",
                Html.Of($"""<p class="lead">{findings.Conclusion}</p>{Tabulate(findings.Comparison)}""")
            );

    private static Html Frontier(Report report)
    {
        if (report.Tuning is not { Points: [_, ..] points } tuning)
            return default;
        var chart = new Chart(
            points.Select(point => point.PlannedCost),
            points.Select(point => point.Failures).Append(0)
        );
        Html Dot(FrontierPoint point)
        {
            var best = point.Recommended ? " best" : "";
            var chosen = point.Setting.IsChosenIn(report.Problem) ? " chosen" : "";
            var radius = point.Recommended ? 6 : 4;
            var x = chart.X(point.PlannedCost);
            var y = chart.Y(point.Failures);
            return Html.Of(
                $"""
                <circle class="dot{best}{chosen}" r="{radius}" cx="{x}" cy="{y}">
                <title>{point.Setting.Name()}</title></circle>
                """
            );
        }

        var line = chart.Line(
            "line",
            points.Where(point => point.Efficient).Select(point => (point.PlannedCost, point.Failures)).Order()
        );
        var dots = points.OrderBy(point => point.Recommended).Select(Dot);
        var picture = chart.Draw(tuning.Titles.Planned, tuning.Titles.Failures, [line, .. dots]);
        var ring = points.Any(point => point.Setting.IsChosenIn(report.Problem)) ? ", and this plan's has a ring" : "";
        return Section(
            "frontier",
            "The price of safety",
            Html.Of(
                $"""
                <p>{EvidenceTables.Conclusion(tuning)}</p>
                {picture}
                <p class="caption">Each dot is a setting. The green one is recommended{ring}.</p>
                <details><summary>All settings</summary>{Tabulate(EvidenceTables.Of(tuning))}</details>
                """
            ),
            wide: false
        );
    }

    private static Html Convergence(Result result, string objectiveName)
    {
        if (result.Objective is not { } cost || result.Convergence.Count == 0)
            return default;
        IEnumerable<(double, double)> Steps(Func<SolveProgress, double?> of) =>
            result
                .Convergence.Zip(result.Convergence.Skip(1).Append(result.Convergence[^1]))
                .Where(pair => of(pair.First) is not null)
                .SelectMany(pair =>
                    new[] { (pair.First.Seconds, of(pair.First)!.Value), (pair.Second.Seconds, of(pair.First)!.Value) }
                );

        // The first bounds lie far below, and would flatten the part that matters.
        var values = result.Convergence.SelectMany(point => new[] { point.Objective, point.Bound }).OfType<double>();
        var chart = new Chart(
            [0, result.Seconds],
            values.Select(value => Math.Clamp(value, 0.9 * Math.Min(cost, result.Bound ?? cost), 1.25 * cost))
        );
        var words = result.Bound is null
            ? "The best plan over time."
            : "The best plan (solid) falls, and the bound under every plan (dashed) rises.";
        Html[] lines =
        [
            chart.Line("line", Steps(point => point.Objective)),
            chart.Line("line bound", Steps(point => point.Bound)),
        ];
        return Section(
            "convergence",
            "How the solve went",
            Html.Of($"<p>{words}</p>{chart.Draw("Seconds", objectiveName, lines)}"),
            wide: false
        );
    }

    public static Html Notes(IReadOnlyList<string> notes) =>
        notes.Count == 0
            ? default
            : Section(
                "notes",
                "What was assumed",
                Html.Of($"<ul>{notes.Select(note => Html.Of($"<li>{note}</li>"))}</ul>")
            );
}
