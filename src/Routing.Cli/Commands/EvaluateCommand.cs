using System.CommandLine;
using Routing.Json;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary><c>routing evaluate</c>.</summary>
internal sealed class EvaluateCommand : Command
{
    /// <summary>The share of the time that goes into the plan for averages. The simulation has the rest.</summary>
    private const double AveragePlanShare = 0.9;

    /// <summary>A report needs time for its own solves too.</summary>
    private const double AveragePlanShareBeforeReport = 0.4;

    private readonly ProblemArguments problemArguments = new();
    private readonly SearchArguments search = new(defaultSeconds: 10);
    private readonly Argument<string> planFile = new("PLAN") { Description = "A result file or a CVRPLIB .sol file." };
    private readonly Option<string?> test = Flags.Text("--test", "TABLE", "Drive the days of this history, each once.");
    private readonly Option<long?> days = Flags.Whole<long>(
        "--days",
        "The days to draw when none are held out. Default: 100000."
    );
    private readonly Option<string?> baseline = Flags.Text(
        "--baseline",
        "PLAN",
        "Take this as the plan made on averages, instead of solving for it."
    );
    private readonly Option<string?> output = Flags.Text("--output", "FILE", "Write the evaluation as JSON.");
    private readonly Option<string?> report = Flags.Report();
    private readonly Option<bool> json = Flags.Json();

    public EvaluateCommand()
        : base("evaluate", "Simulate a plan beside the plan made on averages.")
    {
        this.AddAll(test, days, baseline, output, report, json);
        search.AddTo(this);
        problemArguments.AddTo(this);
        Add(planFile);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var budget = new Budget(search.Read(parsed));
        var loaded = problemArguments.Load(parsed);
        var problem = loaded.Problem;
        var planPath = parsed.GetRequiredValue(planFile);
        var simulated = Evaluator.Simulated(problem);
        var plan = loaded.Plan(planPath);
        var law = Law(parsed, loaded);
        var schedule = Evaluator.Schedule(law, parsed.GetValue(days), budget.Take().Seed);
        string?[] inputs = [planPath, parsed.GetValue(test), parsed.GetValue(baseline)];
        var file = parsed.GetValue(output) is { } path ? loaded.Output(path, inputs) : null;
        var page = parsed.GetValue(report) is { } name
            ? loaded.Output(name, [.. inputs, parsed.GetValue(output)])
            : null;

        // A plan that cannot be driven is refused before the time goes into the other one.
        InputException.InFile(planPath, () => simulated.NewSimulator(plan, null, law));
        using var interruption = new Interruption();
        var average = parsed.GetValue(baseline) is { } other
            ? loaded.Plan(other)
            : Evaluator.AveragePlan(
                problem,
                budget.Take(page is null ? AveragePlanShare : AveragePlanShareBeforeReport) with
                {
                    Start = plan,
                },
                interruption.Token
            );
        var simulator = InputException.InFile(parsed.GetValue(baseline), () =>
            simulated.NewSimulator(plan, average, law)
        );
        var evaluation = schedule.Run(simulator, budget.Take().ThreadCount, interruption.Token);

        var text = JsonOutput.Write(EvidenceJson.Of(problem.Kind, evaluation));
        var findings = loaded.Kind.Describe(evaluation);
        Terminal.Present(
            parsed.GetValue(json) ? text : null,
            [findings.Conclusion],
            [findings.Comparison, .. findings.Details]
        );
        file?.Write(text + "\n");
        page?.WriteReport(
            new Report(loaded.Title, problem, problem.Check(plan).AsResult(), loaded.Context.Notes)
            {
                Evaluation = evaluation,
            }.WithEvidence(loaded.Context.Evidence, budget.Take(), interruption.Token)
        );
        return ExitCode.Success;
    }

    private IDemandLaw? Law(ParseResult parsed, LoadedProblem loaded)
    {
        if (parsed.GetValue(test) is not { } path)
            return loaded.Context.Evidence?.HeldOutLaw();
        var known = loaded.Context.Notes.Count;
        var law = loaded.Kind.TestDays(loaded.Problem, InputFile.Open(path), loaded.Context);
        Terminal.Notes(loaded.Context.Notes.Skip(known));
        return law;
    }
}
