using System.CommandLine;
using Routing.Estimation;
using Routing.Formats;
using Routing.Json;
using Routing.Pages;

namespace Routing.Cli.Commands;

/// <summary><c>routing tune</c>.</summary>
internal sealed class TuneCommand : Command
{
    /// <summary>With a report, tuning and then the solve each take this share of the time that is left.</summary>
    private const double ShareBeforeReport = 0.6;

    private readonly ProblemArguments problemArguments = new();
    private readonly SearchArguments search = new();
    private readonly Option<int?> folds = Flags.Whole<int>(
        "--folds",
        "The parts into which the days are cut. Default: 5."
    );
    private readonly Option<string?> levels = Flags.Text(
        "--levels",
        "LIST",
        "The risk levels to try, such as 0.5,0.8,0.9."
    );
    private readonly Option<string?> radii = Flags.Text("--radii", "LIST", "The radii to try, such as 0,0.1.");
    private readonly Option<string?> shares = Flags.Text(
        "--shares",
        "LIST",
        "For irp: the multiples of the budgets to try, such as 0.8,1,1.2."
    );
    private readonly Option<double?> failureCost = Flags.Number(
        "--failure-cost",
        "C",
        "What a failure costs beyond its detour. Default: 0."
    );
    private readonly Option<string?> output = Flags.Text(
        "--output",
        "FILE",
        "Write the problem with the recommended setting, ready to solve."
    );
    private readonly Option<string?> report = Flags.Report();
    private readonly Option<bool> json = Flags.Json();

    public TuneCommand()
        : base("tune", "Choose the risk level and radius by cross-validation, or weigh budget against service.")
    {
        this.AddAll(folds, levels, radii, shares, failureCost, output, report, json);
        search.AddTo(this);
        problemArguments.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var budget = new Budget(search.Read(parsed));
        var loaded = problemArguments.Load(parsed);
        var options = new TuneOptions(
            parsed.GetValue(folds) ?? new TuneOptions().Folds,
            parsed.Numbers(levels),
            parsed.Numbers(radii),
            parsed.GetValue(failureCost) ?? 0,
            parsed.Numbers(shares)
        );
        var tuner = Tuner.For(loaded.Problem, loaded.Context.Evidence, options);
        var file = parsed.GetValue(output) is { } path ? loaded.Output(path) : null;
        var page = parsed.GetValue(report) is { } name ? loaded.Output(name, parsed.GetValue(output)) : null;

        using var interruption = new Interruption();
        Terminal.Notes([
            $"Trying {tuner.Settings.Count} settings{(tuner.Folds > 1 ? $" on {tuner.Folds} folds" : "")}.",
        ]);
        var tuning = tuner.Run(budget.Take(page is null ? 1 : ShareBeforeReport), interruption.Token);
        Terminal.Present(
            parsed.GetValue(json) ? JsonOutput.Write(EvidenceJson.Of(loaded.Problem.Kind, tuning)) : null,
            [
                EvidenceTables.Conclusion(tuning),
                .. tuning.Recommended?.Setting.AsOptions() is [_, ..] words
                    ? [$"To use it, solve with: {words}"]
                    : Array.Empty<string>(),
            ],
            EvidenceTables.Of(tuning)
        );
        if (tuning.Recommended is not { } best)
            return ExitCode.NoPlan;

        var tuned = best.Setting.ApplyTo(loaded.Problem);
        file?.Write(ProblemFile.ToJson(tuned) + "\n");
        page?.WriteReport(
            new Report(
                loaded.Title,
                tuned,
                LiveProgress.Solve(tuned, budget.Take(ShareBeforeReport), interruption.Token),
                loaded.Context.Notes
            )
            {
                Tuning = tuning,
            }.WithEvidence(loaded.Context.Evidence, budget.Take(), interruption.Token)
        );
        return ExitCode.Success;
    }
}
