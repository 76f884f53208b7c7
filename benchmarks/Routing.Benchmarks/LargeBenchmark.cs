using System.Diagnostics;

namespace Routing.Benchmarks;

/// <summary>The search and bounds on the instances of Uchoa and others (X) and of Arnold, Gendreau and Sörensen.</summary>
internal static class LargeBenchmark
{
    public static void Gaps(Settings settings)
    {
        Markdown.Header("instance", "best known", "cost", "gap %", "iterations");
        var gaps = new List<double>();
        foreach (var name in XInstances(settings))
        {
            var problem = settings.Instance(name);
            var best = settings.BestKnown(name, problem);
            var result = problem.Solve(settings.Options(30, 1) with { HeuristicOnly = true });
            gaps.Add(100 * (result.Objective!.Value / best - 1));
            Markdown.Row(name, best, result.Objective, gaps[^1], result.Effort.Iterations);
        }

        Markdown.Row("mean", "", "", gaps.Average(), "");
    }

    /// <summary>Sizes rise, so the process's peak memory is that of the latest row.</summary>
    public static void Bounds(Settings settings)
    {
        string[] names = ["X-n251-k28", "X-n351-k40", "X-n895-k37", "X-n1001-k43"];
        Markdown.Header("instance", "best known", "cost", "bound", "below best known %", "peak MB");
        foreach (var name in names.Where(name => settings.Only.IsMatch(name)))
        {
            var problem = settings.Instance(name);
            var best = settings.BestKnown(name, problem);
            var result = problem.Solve(settings.Options(120, 2));
            var shortfall = 100 * (1 - result.Bound / best);
            Markdown.Row(name, best, result.Objective, result.Bound, shortfall, ThroughputBenchmark.PeakMegabytes);
        }
    }

    public static void RiskSpeed(Settings settings)
    {
        double Speed(Problem problem)
        {
            var result = problem.Solve(settings.Options(5, 1) with { HeuristicOnly = true });
            return result.Effort.Iterations / result.Seconds;
        }

        Markdown.Header("instance", "iterations/s", "with CVaR", "ratio");
        foreach (var name in XInstances(settings))
        {
            var plain = Speed(settings.Instance(name));
            var risky = Speed(PaperProblems.WithRisk(settings.Instance(name)));
            Markdown.Row(name, (int)plain, (int)risky, risky / plain);
        }
    }

    /// <summary>Sizes rise, so the process's peak memory is that of the latest row.</summary>
    public static void Scale(Settings settings)
    {
        string[] names = ["X-n101-k25", "X-n1001-k43", "Leuven1", "Ghent1"];
        Markdown.Header("instance", "customers", "first plan s", "limit s", "ended s", "above best known %", "peak MB");
        foreach (var name in names.Where(name => settings.Only.IsMatch(name)))
        {
            var watch = Stopwatch.StartNew();
            var first = (double?)null;
            var options = settings.Options(30);
            var problem = settings.Instance(name);
            var result = problem.Solve(
                options,
                new Observer(progress => first ??= progress.Objective is null ? null : watch.Elapsed.TotalSeconds)
            );
            Markdown.Row(
                name,
                problem.Sites.Count - 1,
                first,
                options.TimeLimit.TotalSeconds,
                watch.Elapsed.TotalSeconds,
                100 * (result.Objective / settings.BestKnown(name, problem) - 1),
                ThroughputBenchmark.PeakMegabytes
            );
        }
    }

    private static IEnumerable<string> XInstances(Settings settings) =>
        Directory
            .EnumerateFiles(settings.Data, "X-n*.vrp", SearchOption.AllDirectories)
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(name => name.Split('-') is [_, _, _] && settings.Only.IsMatch(name))
            .OrderBy(name => int.Parse(name.Split('-')[1].AsSpan(1), provider: null));
}
