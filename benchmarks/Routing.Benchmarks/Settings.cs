using System.Text.RegularExpressions;
using Routing.Cvrp;
using Routing.Formats;

namespace Routing.Benchmarks;

/// <summary>What the command line asked of a benchmark.</summary>
internal sealed record Settings(
    string Data,
    Regex Only,
    double? Seconds,
    int? Threads,
    int Seed,
    Uri Server,
    ProofMethod Method
)
{
    public SolveOptions Options(double seconds, int? threads = null) =>
        new()
        {
            TimeLimit = TimeSpan.FromSeconds(Seconds ?? seconds),
            Threads = Threads ?? threads,
            Seed = Seed,
            Method = Method,
        };

    public string Find(string file) =>
        Directory.EnumerateFiles(Data, file, SearchOption.AllDirectories).FirstOrDefault()
        ?? throw new FileNotFoundException($"{file} is not under {Data}. docs/benchmarks.md lists the files.");

    public CvrpProblem Instance(string name) => (CvrpProblem)ProblemFile.Load(Find($"{name}.vrp"));

    public double BestKnown(string name, CvrpProblem problem) =>
        problem.Check(PlanFile.Load(Find($"{name}.sol"), problem)).Objective;
}
