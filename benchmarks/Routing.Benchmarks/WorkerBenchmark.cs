using MathNet.Numerics.Statistics;
using Routing.Cvrp;

namespace Routing.Benchmarks;

/// <summary>One worker against two, as threads and as master replicas of one thread each.</summary>
internal static class WorkerBenchmark
{
    /// <summary>
    /// Rows of the paper's table that take one thread 8 s to a minute. OnReplicas are several, as trees differ from run
    /// to run.
    /// </summary>
    private static readonly (string Instance, string Column)[] Proofs =
    [
        ("A-n63-k9", "ambiguous"),
        ("A-n63-k10", "ambiguous"),
        ("A-n80-k10", "ambiguous"),
        ("B-n50-k8", "ambiguous"),
        ("B-n78-k10", "stochastic"),
        ("E-n76-k8", "stochastic"),
        ("E-n101-k14", "ambiguous"),
        ("P-n76-k5", "stochastic"),
    ];

    public static void Proof(Settings settings)
    {
        Markdown.Header("problem", "workers", "status", "cost", "s");
        var runs = new List<(string Way, double Seconds)>();
        foreach (var (instance, column) in Proofs)
        {
            var problem = PaperProblems.Table(settings.Instance(instance), instance, column);
            foreach (var (way, solve) in Ways(settings, problem, heuristicOnly: false))
            {
                var run = solve(settings.Seconds ?? 300, settings.Seed);
                runs.Add((way, run.Seconds));
                Markdown.Row($"{instance} {column}", way, run.Status, run.Cost, run.Seconds);
            }
        }

        foreach (var way in runs.GroupBy(run => run.Way, run => run.Seconds))
            Markdown.Row("geometric mean", way.Key, "", "", Math.Exp(way.Average(Math.Log)));
    }

    /// <summary>
    /// Annealing spends whatever time it has, so two workers get a share of the time and the costs are compared. One
    /// worker gets that share too, to show what the time is worth.
    /// </summary>
    public static void Search(Settings settings)
    {
        const int Seeds = 30;
        Markdown.Header("workers", "s", "mean cost", "standard error");
        foreach (var (way, solve) in Ways(settings, settings.Instance("X-n1001-k43"), heuristicOnly: true))
        {
            foreach (var share in way == "one" ? [1, 0.63] : new[] { 0.63 })
            {
                var runs = Enumerable
                    .Range(settings.Seed, Seeds)
                    .Select(seed => solve(share * (settings.Seconds ?? 5), seed))
                    .ToList();
                var (mean, deviation) = runs.Select(run => run.Cost).MeanStandardDeviation();
                Markdown.Row(way, runs.Average(run => run.Seconds), mean, deviation / Math.Sqrt(Seeds));
            }
        }
    }

    private static IEnumerable<(string Name, Func<double, int, Run> Solve)> Ways(
        Settings settings,
        CvrpProblem problem,
        bool heuristicOnly
    )
    {
        Run InProcess(int threads, double seconds, int seed)
        {
            var result = problem.Solve(
                new()
                {
                    Threads = threads,
                    TimeLimit = TimeSpan.FromSeconds(seconds),
                    Seed = seed,
                    HeuristicOnly = heuristicOnly,
                }
            );
            return new(Names.Of(result.Status), result.Objective!.Value, result.Seconds);
        }

        Run OnReplicas(double seconds, int seed)
        {
            using var http = new HttpClient { BaseAddress = settings.Server, Timeout = Timeout.InfiniteTimeSpan };

            // The replica that had the last job needs a moment to offer its help again.
            Thread.Sleep(1_500);
            var query = Invariant($"timeLimit={seconds}&threads=1&days=0&seed={seed}&heuristic={heuristicOnly}");
            var job = ServiceBenchmark.Run(http, problem, query).GetAwaiter().GetResult();
            return job["helpers"] is null
                ? throw new InvalidOperationException("No replica helped. Start the services with --masters 2.")
                : new(
                    (string)job["result"]!["status"]!,
                    (double)job["result"]!["objective"]!,
                    ServiceBenchmark.Seconds(job)
                );
        }

        (string Name, Func<double, int, Run>)[] ways =
        [
            ("one", (seconds, seed) => InProcess(1, seconds, seed)),
            ("threads", (seconds, seed) => InProcess(2, seconds, seed)),
            ("replicas", OnReplicas),
        ];
        return ways.Where(way => settings.Only.IsMatch(way.Name));
    }

    private sealed record Run(string Status, double Cost, double Seconds);
}
