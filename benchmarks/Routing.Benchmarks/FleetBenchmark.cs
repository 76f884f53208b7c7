using System.Diagnostics;
using Routing.Formats;

namespace Routing.Benchmarks;

/// <summary>The search on real fleets: the public families of instances, and one large problem.</summary>
internal static class FleetBenchmark
{
    /// <summary>Each is a folder of <c>.vrp</c> and <c>.sol</c> files.</summary>
    private static readonly string[] FamilyNames = ["HFVRP", "MDVRPTW", "MTVRPTWR", "PCVRPTW", "VRPB", "SDVRPTW"];

    public static void Families(Settings settings)
    {
        Markdown.Header("family", "instance", "best known", "cost", "gap %", "iterations");
        foreach (var family in FamilyNames)
        {
            var folder = Directory.EnumerateDirectories(settings.Data, family, SearchOption.AllDirectories).First();
            var files = Directory.EnumerateFiles(folder, "*.vrp").Where(file => settings.Only.IsMatch(file)).Order();
            var gaps = files.Select(file => Gap(family, file, settings)).ToArray();
            if (gaps.Length > 0)
                Markdown.Row(family, "mean", "", "", gaps.Average(), "");
        }
    }

    public static void Large(Settings settings)
    {
        var problem = LargeFleet.Draw(new(settings.Seed));
        var watch = Stopwatch.StartNew();
        double? firstPlan = null;
        var progress = new Observer(report =>
            firstPlan ??= report.Objective is null ? null : watch.Elapsed.TotalSeconds
        );
        var result = problem.Solve(settings.Options(seconds: 10), progress);
        Markdown.Header("orders", "status", "routes", "cost", "first plan, s", "ended, s", "peak MB");
        Markdown.Row(
            problem.Orders.Count,
            result.Status,
            result.Routes.Count,
            result.Objective,
            firstPlan,
            watch.Elapsed.TotalSeconds,
            ThroughputBenchmark.PeakMegabytes
        );
    }

    private static double Gap(string family, string file, Settings settings)
    {
        var problem = ProblemFile.Load(file);
        var best = problem.Check(PlanFile.Load(Path.ChangeExtension(file, ".sol"), problem)).Objective;
        var result = problem.Solve(settings.Options(seconds: 30, threads: 1) with { HeuristicOnly = true });
        var cost = result.Status == SolveStatus.Feasible ? result.Objective!.Value : double.NaN;
        var gap = 100 * (cost / best - 1);
        Markdown.Row(family, Path.GetFileNameWithoutExtension(file), best, cost, gap, result.Effort.Iterations);
        return gap;
    }
}
