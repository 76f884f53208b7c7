using System.CommandLine;
using System.Diagnostics;
using Routing.Formats;
using Routing.Reports;

namespace Routing.Cli.Commands;

/// <summary><c>routing solve</c>.</summary>
internal sealed class SolveCommand : Command
{
    private readonly ProblemArguments problemArguments = new();
    private readonly SearchArguments search = new();
    private readonly Option<string?> start = Flags.Text("--start", "PLAN", "Start from a result or .sol file, and end no worse.");
    private readonly Option<string?> output = Flags.Text("--output", "FILE", "Write the result to this file.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print the result as JSON, and nothing else.");

    public SolveCommand() : base("solve", "Find the cheapest plan within the risk limit, and prove how good it is.")
    {
        search.AddTo(this);
        this.AddAll(start, output, json);
        problemArguments.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var watch = Stopwatch.StartNew();
        var options = search.Read(parsed);
        var problem = problemArguments.Load(parsed);
        var file = parsed.GetValue(output) is { } path ? new OutputFile(path, [problemArguments.Path(parsed)]) : null;
        options = options with { Start = parsed.GetValue(start) is { } plan ? LoadStart(plan, problem) : null };

        Result result;
        using var interruption = new Interruption();
        using (var progress = new LiveProgress())
        {
            var left = options.TimeLimit > watch.Elapsed ? options.TimeLimit - watch.Elapsed : TimeSpan.Zero;
            result = problem.Solve(options with { TimeLimit = left }, progress, interruption.Token);
        }

        if (parsed.GetValue(json))
        {
            Console.WriteLine(PlanFile.ToJson(result));
        }
        else
        {
            Terminal.Line(Figures.Verdict(result));
            Terminal.Print(ModelFormat.Of(result.Kind).Tabulate(problem, result));
        }

        file?.Write(PlanFile.ToJson(result) + "\n");
        return result.Plan is null ? ExitCode.NoPlan : ExitCode.Success;
    }

    private static Plan LoadStart(string path, Problem problem)
    {
        var plan = PlanFile.Load(path, problem);
        foreach (var fault in problem.Check(plan).Faults.Take(3))
            Console.Error.WriteLine(Names.Printable($"note: {path} will be mended first. {fault}"));
        return plan;
    }
}
