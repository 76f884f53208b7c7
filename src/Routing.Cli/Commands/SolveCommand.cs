using System.CommandLine;
using Routing.Formats;
using Routing.Pages;

namespace Routing.Cli.Commands;

/// <summary><c>routing solve</c>.</summary>
internal sealed class SolveCommand : Command
{
    /// <summary>A report needs the rest of the time for its own solves.</summary>
    private const double ShareBeforeReport = 0.6;

    private readonly ProblemArguments problemArguments = new();
    private readonly SearchArguments search = new();
    private readonly Option<string?> start = Flags.Text(
        "--start",
        "PLAN",
        "Start from a result, or a plan as .xlsx, .csv or .sol, and end no worse."
    );
    private readonly Option<string?> server = Flags.Text(
        "--server",
        "URL",
        $"Solve on this gateway. Its key, if any, is read from {RemoteSolve.KeyVariable}."
    );
    private readonly Option<string?> report = Flags.Report();
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<string[]> output = new("--output")
    {
        Description = "Write the result as JSON, or the plan as .xlsx, .csv, .geojson or .sol. May be repeated.",
        HelpName = "FILE",
    };

    public SolveCommand()
        : base("solve", "Find the cheapest plan within the risk limit, and prove how good it is.")
    {
        search.AddTo(this);
        var foreign = new ForeignSolve(problemArguments, search, server, output);
        this.AddAll(start, output, report, server, json, foreign.Format);
        problemArguments.AddTo(this);
        SetAction(parsed => parsed.GetValue(foreign.Format) is null ? Run(parsed) : foreign.Run(parsed));
    }

    private int Run(ParseResult parsed)
    {
        var budget = new Budget(search.Read(parsed));
        var loaded = problemArguments.Load(parsed);
        var problem = loaded.Problem;
        var files = Array.ConvertAll(parsed.GetValue(output) ?? [], path => loaded.Output(path));
        var page = parsed.GetValue(report) is { } name
            ? loaded.Output(name, [parsed.GetValue(start), .. parsed.GetValue(output) ?? []])
            : null;
        var first = parsed.GetValue(start) is { } plan ? LoadStart(plan, loaded) : null;

        // An export that this problem cannot have is refused before the time is spent.
        var kind = loaded.Kind;
        var exporters = Array.ConvertAll(files, file => kind.Exporter(problem, file.Extension));

        using var interruption = new Interruption();
        var compares = page is not null && Report.HasComparison(problem, loaded.Context.Evidence);
        var options = budget.Take(compares ? ShareBeforeReport : 1) with { Start = first };
        var result = parsed.GetValue(server) is { } address
            ? RemoteSolve.Run(address, problem, options, interruption.Token).GetAwaiter().GetResult()
            : LiveProgress.Solve(problem, options, interruption.Token);
        Terminal.Present(
            parsed.GetValue(json) ? PlanFile.ToJson(result) : null,
            [.. kind.Overview(problem, result), Figures.Verdict(problem, result)],
            kind.Tabulate(problem, result)
        );

        // Without a plan there is nothing to export, and an empty file would replace yesterday's routes.
        foreach (var (file, export) in files.Zip(exporters))
        {
            if (export is null)
                file.Write(PlanFile.ToJson(result) + "\n");
            else if (result.Plan is not null)
                file.Write(export(result));
        }

        if (page is not null)
        {
            var findings = new Report(loaded.Title, problem, result, loaded.Context.Notes).WithEvidence(
                loaded.Context.Evidence,
                budget.Take(),
                interruption.Token
            );
            if (findings.Evaluation is { } evaluation && !parsed.GetValue(json))
                Terminal.Lines("", kind.Describe(evaluation).Conclusion);
            page.WriteReport(findings);
        }

        return result.Status is SolveStatus.Feasible or SolveStatus.Optimal ? ExitCode.Success : ExitCode.NoPlan;
    }

    private static Plan LoadStart(string path, LoadedProblem loaded)
    {
        var plan = loaded.Plan(path);
        var faults = loaded.Problem.Check(plan).Faults;
        Terminal.Notes(faults.Take(3).Select(fault => $"{path} will be mended first. {fault}"));
        return plan;
    }
}
