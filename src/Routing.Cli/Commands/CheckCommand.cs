using System.CommandLine;
using Routing.Formats;
using Routing.Pages;

namespace Routing.Cli.Commands;

/// <summary><c>routing check</c>.</summary>
internal sealed class CheckCommand : Command
{
    private readonly ProblemArguments problemArguments = new();
    private readonly Argument<string> plan = new("PLAN")
    {
        Description = "A result file, or a plan as .xlsx, .csv or .sol.",
    };
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<string[]> output = new("--output")
    {
        Description = "Write the verdict as JSON, or the plan, timed anew, as .xlsx, .csv, .geojson or .sol.",
        HelpName = "FILE",
    };

    public CheckCommand()
        : base("check", "Score a plan: its cost, each route's risk, and what it breaks.")
    {
        this.AddAll(output, json);
        problemArguments.AddTo(this);
        Add(plan);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var loaded = problemArguments.Load(parsed);
        var problem = loaded.Problem;
        var planPath = parsed.GetRequiredValue(plan);
        var files = Array.ConvertAll(parsed.GetValue(output) ?? [], path => loaded.Output(path, planPath));
        var exporters = Array.ConvertAll(files, file => loaded.Kind.Exporter(problem, file.Extension));
        var check = problem.Check(loaded.Plan(planPath));
        var scored = check.AsResult();
        Terminal.Present(
            parsed.GetValue(json) ? PlanFile.ToJson(check) : null,
            [
                $"{problem.ObjectiveName} {Figures.Amount(check.Objective)}. "
                    + (check.IsValid ? "The plan keeps every limit." : "The plan is not valid:"),
                .. check.Faults.Select(fault => $"- {fault}"),
                .. loaded.Kind.Overview(problem, scored),
            ],
            loaded.Kind.Tabulate(problem, scored)
        );

        // No driver should get a sheet that breaks a limit, so only the verdict on such a plan is written.
        foreach (var (file, export) in files.Zip(exporters))
        {
            if (export is null)
                file.Write(PlanFile.ToJson(check) + "\n");
            else if (check.KeepsLimits)
                file.Write(export(scored));
            else
                Terminal.Notes([$"No {file.Extension} file was written, since the plan breaks a limit."]);
        }

        return check.IsValid ? ExitCode.Success : ExitCode.NoPlan;
    }
}
