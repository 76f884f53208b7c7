using System.Diagnostics;
using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Benchmarks;

/// <summary>How fast days are simulated and histories read.</summary>
internal static class ThroughputBenchmark
{
    public static long PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 >> 20;

    public static void Simulation(Settings settings)
    {
        var problem = PaperProblems.WithRisk(settings.Instance("X-n101-k25"));
        var search = settings.Options(1) with { HeuristicOnly = true };
        var plan = problem.Solve(search).Plan!;
        var average = Evaluator.AveragePlan(problem, search, default);
        Markdown.Header("days, each driven by two plans", "s", "peak MB");
        foreach (var days in (int[])[1_000_000, 20_000_000])
        {
            var watch = Stopwatch.StartNew();
            new MonteCarlo(days, settings.Seed).Run(
                Evaluator.Simulated(problem).NewSimulator(plan, average, null),
                settings.Threads ?? Environment.ProcessorCount
            );
            Markdown.Row(days, watch.Elapsed.TotalSeconds, PeakMegabytes);
        }
    }

    public static void History(Settings settings)
    {
        const int Sites = 1_000;
        const int Days = 1_000;
        var path = Path.GetTempFileName();
        var random = new SeededRandom(settings.Seed);
        string Line(int row)
        {
            var date = new DateOnly(2020, 1, 1).AddDays(row / Sites);
            return Invariant($"{date:dd/MM/yyyy},Store {row % Sites},{100 * random.NextDouble():0.00}");
        }

        File.WriteAllLines(path, Enumerable.Range(0, Sites * Days).Select(Line).Prepend("date,site,quantity"));
        var watch = Stopwatch.StartNew();
        var demand = ProblemContext.Closed.DemandFrom(InputFile.Open(path), null);
        Markdown.Header("rows", "file MB", "s", "peak MB");
        Markdown.Row(
            demand.Samples!.Sum(day => day.Count),
            new FileInfo(path).Length >> 20,
            watch.Elapsed.TotalSeconds,
            PeakMegabytes
        );
        File.Delete(path);
    }
}
