using Routing.Formats;
using Routing.Simulation;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Benchmarks;

/// <summary>Time windows under uncertain travel.</summary>
internal static class WindowBenchmark
{
    public static void Twelve(Settings settings)
    {
        Markdown.Header("samples", "method", "status", "objective", "bound", "seconds", "nodes", "cuts");
        (int Samples, ProofMethod Method)[] runs =
        [
            (150, ProofMethod.Paths),
            (3000, ProofMethod.Paths),
            (0, ProofMethod.Paths),
            (150, ProofMethod.Benders),
        ];
        foreach (var (samples, method) in runs.Where(run => settings.Only.IsMatch($"{run.Method}")))
        {
            var result = WindowProblems
                .Twelve(samples, settings.Seed)
                .Solve(settings.Options(60) with { Method = method });
            Markdown.Row(
                samples > 0 ? samples : "moments",
                method,
                result.Status,
                result.Objective,
                result.Bound,
                result.Seconds,
                result.Effort.Nodes,
                result.Effort.Cuts
            );
        }
    }

    public static void Noisy(Settings settings)
    {
        Markdown.Header("instance", "status", "objective", "bound", "seconds", "peak MB so far");
        var paths = Directory.EnumerateFiles(settings.Data, "n*w*.001.txt", SearchOption.AllDirectories);
        foreach (var path in paths.Order())
        {
            if (!settings.Only.IsMatch(Path.GetFileName(path)))
                continue;
            var result = WindowProblems.Noisy(path, settings.Seed).Solve(settings.Options(60));
            Markdown.Row(
                Path.GetFileName(path),
                result.Status,
                Invariant($"{result.Objective:0.####}"),
                result.Bound,
                result.Seconds,
                ThroughputBenchmark.PeakMegabytes
            );
        }
    }

    public static void Solomon(Settings settings)
    {
        Markdown.Header(
            "instance",
            "plan",
            "cost",
            "best known or bound",
            "vehicles",
            "days late",
            "late stops a day",
            "lateness a day"
        );
        string[] names = ["C101", "R101", "RC201"];
        foreach (var name in names.Where(name => settings.Only.IsMatch(name)))
        {
            var problem = (VrptwProblem)ProblemFile.Load(settings.Find($"{name}.txt"));
            var noisy = problem with
            {
                Travel = new() { Spread = 0.3, Draws = 200 },
            };
            void Row(string plan, VrptwResult result, double? beside)
            {
                var found = result.Plan is null
                    ? null
                    : new MonteCarlo(100_000, settings.Seed).Run(
                        ((ISimulated)noisy).NewSimulator(result.Plan, null, null),
                        2
                    );
                Markdown.Row(
                    name,
                    plan,
                    result.Cost,
                    beside,
                    result.Routes.Count,
                    found?.Measures[ArrivalEvaluation.LateDays].Plan.Mean,
                    found?.Measures["lateStops"].Plan.Mean,
                    found?.Measures[ArrivalEvaluation.Lateness].Plan.Mean
                );
            }

            var onMeans = problem.Solve(settings.Options(30));
            var best = problem.Check(PlanFile.Load(settings.Find($"{name}.sol"), problem)).Objective;
            Row("mean times", onMeans, best);
            var cautious = (noisy with { Goal = new(TimeObjective.Cost) { CvarLevel = 0.5 } }).Solve(
                settings.Options(30)
            );
            Row("CVaR at 0.5", cautious, cautious.Bound);
            var budgeted = noisy with { Goal = new(TimeObjective.EssentialRiskiness) { Budget = 1.05 * best } };
            Row("least riskiness at 5% more", budgeted.Solve(settings.Options(30)), null);
        }
    }
}
