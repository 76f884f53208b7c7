using System.CommandLine;
using Routing.Formats;
using Routing.Json;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary><c>routing today</c>.</summary>
internal sealed class TodayCommand : Command
{
    private readonly ProblemArguments problemArguments = new();
    private readonly Argument<string> plan = new("PLAN") { Description = "A result file." };
    private readonly Option<string?> seen = Flags.Text(
        "--seen",
        "TABLE",
        "The demand of each period since the plan began. Default: none yet."
    );
    private readonly Option<string?> scenarios = Flags.Text(
        "--scenarios",
        "LIST",
        "Their scenarios, such as 1,2,1. Default: those that fit best."
    );
    private readonly Option<bool> json = Flags.Json();

    public TodayCommand()
        : base("today", "Print the next period's decisions, given the demand seen so far.")
    {
        this.AddAll(seen, scenarios, json);
        problemArguments.AddTo(this);
        Add(plan);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var (_, problem, context) = problemArguments.Load(parsed);
        context.Notes.Clear();
        var orders = KindRegistry
            .Of(problem.Kind)
            .Today(
                problem,
                PlanFile.Load(parsed.GetRequiredValue(plan), problem),
                parsed.GetValue(seen) is { } path ? InputFile.Open(path) : null,
                Names.WholeNumbers(parsed.GetValue(scenarios), scenarios.Name),
                context
            );
        Terminal.Notes(context.Notes);
        Terminal.Present(
            parsed.GetValue(json) ? JsonOutput.Write(JsonOutput.File(problem.Kind, orders.Fields)) : null,
            [orders.Heading],
            orders.Table
        );
        return ExitCode.Success;
    }
}
