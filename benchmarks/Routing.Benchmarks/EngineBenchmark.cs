using System.Diagnostics;
using MathNet.Numerics.Distributions;
using Routing.Cvrp;
using Routing.Formats;
using Routing.Risk;
using Routing.Vrptw;

namespace Routing.Benchmarks;

/// <summary>The search at 1,000 customers, with windows, with a year of demand and with uncertain travel.</summary>
internal static class EngineBenchmark
{
    private const int Days = 365;

    /// <summary>From Gehring and Homberger, one of each class.</summary>
    private static readonly string[] WindowInstances =
    [
        "C1_10_2",
        "C2_10_4",
        "R1_10_1",
        "R2_10_3",
        "RC1_10_5",
        "RC2_10_6",
    ];

    private static readonly History[] Histories =
    [
        new("independent", DailyDeviation: 0, OrderChance: 1),
        new("busy and quiet days", DailyDeviation: 0.1, OrderChance: 1),
        new("no order on 30% of days", DailyDeviation: 0.1, OrderChance: 0.7),
    ];

    public static void Windows(Settings settings)
    {
        Markdown.Header("instance", "best known", "cost", "gap %", "iterations");
        var gaps = new List<double>();
        foreach (var name in WindowInstances.Where(name => settings.Only.IsMatch(name)))
        {
            var problem = ProblemFile.Load(settings.Find($"{name}.vrp"));
            var best = problem.Check(PlanFile.Load(settings.Find($"{name}.sol"), problem)).Objective;
            var result = problem.Solve(Search(settings, seconds: 30));
            gaps.Add(100 * (result.Objective!.Value / best - 1));
            Markdown.Row(name, best, result.Objective, gaps[^1], result.Effort.Iterations);
        }

        Markdown.Row("mean", "", "", gaps.Average(), "");
    }

    /// <summary>Each history runs right after certain demand, since the machine's speed drifts.</summary>
    public static void Year(Settings settings)
    {
        long Steps(Problem problem) => problem.Solve(Search(settings, seconds: 10)).Effort.Iterations;
        var certain = settings.Instance("X-n1001-k43");
        Markdown.Header("history", "steps on certain demand", "share under cvar", "share under chance");
        foreach (var history in Histories.Where(history => settings.Only.IsMatch(history.Name)))
        {
            var uncertain = certain with { Demand = history.Draw(certain, new(settings.Seed)) };
            var plain = (double)Steps(certain);
            var cvar = Steps(uncertain with { Risk = new(RiskMeasure.Cvar) { Level = 0.9 } });
            var chance = Steps(uncertain with { Risk = new(RiskMeasure.Chance) { Level = 0.95 } });
            Markdown.Row(history.Name, (long)plain, cvar / plain, chance / plain);
        }
    }

    public static void Spread(Settings settings)
    {
        Markdown.Header("instance", "chance of lateness", "cost", "iterations", "seconds", "peak MB so far");
        foreach (var name in WindowInstances.Where(name => settings.Only.IsMatch(name)))
        {
            var watch = Stopwatch.StartNew();
            var problem = (VrptwProblem)ProblemFile.Load(settings.Find($"{name}.vrp")) with
            {
                Travel = new() { Spread = 0.2, Draws = 200 },
                Goal = new(TimeObjective.LateProbability),
            };
            var result = problem.Solve(Search(settings, seconds: 5));
            Markdown.Row(
                name,
                result.Objective,
                result.Cost,
                result.Effort.Iterations,
                watch.Elapsed.TotalSeconds,
                ThroughputBenchmark.PeakMegabytes
            );
        }
    }

    private static SolveOptions Search(Settings settings, double seconds) =>
        settings.Options(seconds, threads: 1) with
        {
            HeuristicOnly = true,
        };

    /// <summary>Orders that vary about an instance's demands, each by itself and all together by the day.</summary>
    private sealed record History(string Name, double DailyDeviation, double OrderChance)
    {
        private const double OwnDeviation = 0.3;

        public Demand Draw(CvrpProblem certain, SeededRandom random)
        {
            double Factor(double deviation) => Math.Max(0, 1 + deviation * Normal.InvCDF(0, 1, random.NextDouble()));
            double Order(double mean) =>
                random.NextDouble() < OrderChance ? mean * Factor(OwnDeviation) / OrderChance : 0;
            double[] Day(double factor) => [.. certain.Demand.Values!.Select(mean => factor * Order(mean))];
            return new() { Samples = [.. Enumerable.Range(0, Days).Select(_ => Day(Factor(DailyDeviation)))] };
        }
    }
}
