using System.Globalization;
using Routing.Cvrp;

namespace Routing.Benchmarks;

/// <summary>The CVRP paper's table: 90 instances, each deterministic, stochastic and ambiguous.</summary>
internal static class TableBenchmark
{
    public static void Proofs(Settings settings, bool quickOnly)
    {
        Markdown.Header("instance", "column", "paper", "paper s", "cost", "bound", "s", "nodes", "verdict");
        var runs = new List<(Row Row, CvrpResult Result, string Verdict)>();
        foreach (var row in Rows(settings).Where(row => !quickOnly || (row.IsProved && row.PaperSeconds <= 10)))
        {
            var result = row.Problem(settings).Solve(settings.Options(quickOnly ? 60 : 300));
            var verdict = Verdict(row, result);
            runs.Add((row, result, verdict));
            Markdown.Row(
                row.Instance,
                row.Column,
                row.PaperCost,
                row.PaperSeconds,
                result.Objective,
                result.Bound,
                result.Seconds,
                result.Effort.Nodes,
                verdict
            );
        }

        Markdown.Header("verdict", "rows", "median s", "slowest s");
        foreach (var group in runs.GroupBy(run => run.Verdict, run => run.Result.Seconds))
            Markdown.Row(group.Key, group.Count(), group.Order().ElementAt(group.Count() / 2), group.Max());

        // A row that stays open counts with the time that it was given, which flatters the mean; so they are counted
        // too.
        var slow = runs.FindAll(run => run.Row is { IsProved: true, PaperSeconds: > 100 });
        Markdown.Header(
            "rows that took the paper over 100 s",
            "left open",
            "geometric mean of its time over ours",
            "peak MB"
        );
        Markdown.Row(
            slow.Count,
            slow.Count(run => run.Result.Status != SolveStatus.Optimal),
            Math.Exp(
                slow.Select(run => Math.Log(run.Row.PaperSeconds!.Value / run.Result.Seconds))
                    .DefaultIfEmpty()
                    .Average()
            ),
            ThroughputBenchmark.PeakMegabytes
        );
    }

    /// <summary>
    /// A run ends once it reaches the best known cost. That saves time, and cannot change whether it does.
    /// </summary>
    public static void Heuristic(Settings settings)
    {
        Markdown.Header("instance", "column", "best known", "cost", "s");
        var runs = new List<(bool Reached, double Seconds)>();
        foreach (var row in Rows(settings))
        {
            using var reached = new CancellationTokenSource();
            var watcher = new Observer(progress =>
                reached.CancelAfter(progress.Objective <= row.BestKnown ? 0 : Timeout.Infinite)
            );
            var result = row.Problem(settings)
                .Solve(settings.Options(10) with { HeuristicOnly = true }, watcher, reached.Token);
            runs.Add((result.Objective <= row.BestKnown, result.Seconds));
            if (result.Objective != row.BestKnown)
                Markdown.Row(row.Instance, row.Column, row.BestKnown, result.Objective, result.Seconds);
        }

        Markdown.Header("rows", "reached the best known cost", "median s");
        Markdown.Row(
            runs.Count,
            runs.Count(run => run.Reached),
            runs.Select(run => run.Seconds).Order().ElementAt(runs.Count / 2)
        );
    }

    /// <summary>A result that contradicts a published figure is written in capitals.</summary>
    private static string Verdict(Row row, CvrpResult result)
    {
        var isOptimal = result.Status == SolveStatus.Optimal;
        if (result.Bound > row.BestKnown)
            return isOptimal ? "PROVED ABOVE A STATED COST" : "BOUND ABOVE A STATED COST";
        if (row.IsProved && result.Objective < row.PaperCost)
            return "BELOW THE PAPER'S OPTIMUM";
        if (!isOptimal)
            return "open";
        return row.IsProved ? "proved" : "proved, open in the paper";
    }

    private static IEnumerable<Row> Rows(Settings settings)
    {
        static double? Number(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : null;
        return File.ReadLines(settings.Find("cvrp-paper-table.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(cells => new Row(
                cells[0],
                cells[1],
                Number(cells[2]),
                cells[3] == "yes",
                Number(cells[4]),
                Number(cells[6])
            ))
            .Where(row => settings.Only.IsMatch($"{row.Instance} {row.Column}"));
    }

    private sealed record Row(
        string Instance,
        string Column,
        double? PaperCost,
        bool IsProved,
        double? PaperSeconds,
        double? OtherCost
    )
    {
        public double BestKnown => Math.Min(PaperCost ?? double.MaxValue, OtherCost ?? double.MaxValue);

        public CvrpProblem Problem(Settings settings) =>
            PaperProblems.Table(settings.Instance(Instance), Instance, Column);
    }
}
