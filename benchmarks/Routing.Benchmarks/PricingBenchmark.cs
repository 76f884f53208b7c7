using Routing.Formats;

namespace Routing.Benchmarks;

/// <summary>Proofs and bounds by pricing, on public instances with windows or fleets, on two threads.</summary>
internal static class PricingBenchmark
{
    private static readonly string[] SolomonNames =
    [
        "C101",
        "C104",
        "C203",
        "R101",
        "R102",
        "R109",
        "R112",
        "R202",
        "R205",
        "RC101",
        "RC103",
        "RC107",
        "RC201",
        "RC205",
    ];

    /// <summary>Those of the families that are small enough, and have no reloads.</summary>
    private static readonly string[] FleetNames = ["X115-HVRP", "PR04"];

    public static void Solomon(Settings settings) => Run(settings, SolomonNames, ".txt");

    public static void Fleets(Settings settings) => Run(settings, FleetNames, ".vrp");

    private static void Run(Settings settings, string[] names, string extension)
    {
        Markdown.Header("instance", "best known", "status", "cost", "bound", "nodes", "seconds");
        foreach (var name in names.Where(name => settings.Only.IsMatch(name)))
        {
            var solution = settings.Find($"{name}.sol");
            var problem = ProblemFile.Load(Path.ChangeExtension(solution, extension));
            var best = problem.Check(PlanFile.Load(solution, problem)).Objective;
            var result = problem.Solve(settings.Options(seconds: 120, threads: 2));
            Markdown.Row(
                name,
                best,
                result.Status,
                result.Objective,
                result.Bound,
                result.Effort.Nodes,
                result.Seconds
            );
        }
    }
}
