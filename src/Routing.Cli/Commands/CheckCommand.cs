using System.CommandLine;
using Routing.Formats;
using Routing.Pages;

namespace Routing.Cli.Commands;

/// <summary><c>routing check</c>.</summary>
internal sealed class CheckCommand : Command
{
    private readonly ProblemArguments problemArguments = new();
    private readonly Argument<string> plan = new("PLAN") { Description = "A result file or a CVRPLIB .sol file." };
    private readonly Option<bool> json = Flags.Json();

    public CheckCommand()
        : base("check", "Score a plan: its cost, each route's risk, and what it breaks.")
    {
        Add(json);
        problemArguments.AddTo(this);
        Add(plan);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var problem = problemArguments.Load(parsed).Problem;
        var given = PlanFile.Load(parsed.GetRequiredValue(plan), problem);
        Terminal.Notes(given.Notes);
        var check = problem.Check(given);
        Terminal.Present(
            parsed.GetValue(json) ? PlanFile.ToJson(check) : null,
            [
                $"{problem.ObjectiveName} {Figures.Amount(check.Objective)}. "
                    + (check.IsValid ? "The plan keeps every limit." : "The plan is not valid:"),
                .. check.Faults.Select(fault => $"- {fault}"),
            ],
            KindRegistry.Of(check.Kind).Tabulate(problem, check.AsResult())
        );
        return check.IsValid ? ExitCode.Success : ExitCode.NoPlan;
    }
}
