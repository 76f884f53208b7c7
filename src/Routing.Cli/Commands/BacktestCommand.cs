using System.CommandLine;
using Routing.Backtesting;
using Routing.Backtesting.Report;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary><c>routing backtest</c>.</summary>
internal sealed class BacktestCommand : Command
{
    private readonly ProblemArguments problemArguments = new();
    private readonly SearchArguments search = new(
        BacktestOptions.UsualTime.TotalSeconds,
        "The wall time of the whole backtest, shared among all plans of all days."
    );
    private readonly Option<string?> from = Flags.Text(
        "--from",
        "DATE",
        "The first day to replay. Default: the start of the history's last quarter."
    );
    private readonly Option<string?> to = Flags.Text("--to", "DATE", "The last day to replay.");
    private readonly Option<int?> every = Flags.Whole<int>(
        "--every",
        "Replay one day in so many. Default: as few as give at most 100 days."
    );
    private readonly Option<string?> buffers = Flags.Text(
        "--buffers",
        "LIST",
        "The shares that the rule of thumb keeps to spare, such as 0.1,0.2."
    );
    private readonly Option<double?> planTime = Flags.Number(
        "--plan-time",
        "SECONDS",
        "The time for each plan. With this or --iterations, there is no time limit unless one is given."
    );
    private readonly Option<string[]> output = new("--output")
    {
        Description = "Write the result as .json, or a row for each day and plan as .csv. May be repeated.",
        HelpName = "FILE",
    };
    private readonly Option<string?> report = Flags.Text(
        "--report",
        "FILE.html",
        "Write a page that draws the findings, and each site's forecast against what happened."
    );
    private readonly Option<bool> json = Flags.Json();

    public BacktestCommand()
        : base("backtest", "Replay the history day by day, to see whether the risk comes true and caution pays.")
    {
        this.AddAll(from, to, every, buffers, planTime, output, report, json);
        search.AddTo(this);
        problemArguments.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var options = ReadOptions(parsed, problemArguments.DateOrderIn(parsed));
        var limits = search.Read(parsed);
        if (options.LimitsEachPlan(limits) && !search.SetsTimeLimit(parsed))
            limits = limits with { TimeLimit = SearchArguments.Span(double.PositiveInfinity) };
        var budget = new Budget(limits);
        var problems = problemArguments.ForEachDay(parsed);
        var survey = problems.Survey();
        var setup = BacktestSetup.Of(Path.GetFileName(problemArguments.PathIn(parsed)), survey, options, limits);
        var paths = parsed.GetValue(output) ?? [];
        var files = Array.ConvertAll(paths, path => new OutputFile(Writable(path), survey.Context.Opened));
        var page = parsed.GetValue(report) is { } name
            ? new OutputFile(name, [.. survey.Context.Opened, .. paths])
            : null;
        Terminal.Notes(setup.Notes);

        using var interruption = new Interruption();
        var result = BacktestResult.Of(setup, Replay(new(problems, setup, budget.Take()), setup, interruption.Token));
        Terminal.Notes(result.Notes.Skip(setup.Notes.Count));
        Terminal.Present(
            parsed.GetValue(json) ? result.ToJson() : null,
            [.. result.Summary],
            BacktestSummary.Tabulate(result)
        );

        // An empty backtest must not replace the files of an earlier one.
        if (result.Replayed.Count == 0)
            return ExitCode.NoPlan;
        foreach (var file in files)
            file.Write(file.Extension == ".csv" ? BacktestFiles.Csv(result) : result.ToJson() + "\n");
        page?.WriteReport(result.ToHtml());
        return result.Plan is null ? ExitCode.NoPlan : ExitCode.Success;
    }

    private static ReplayedDay[] Replay(Backtester backtester, BacktestSetup setup, CancellationToken cancellation)
    {
        using var progress = new DayProgress(setup.Days.Length);
        return backtester.Run(setup.Days, progress, cancellation);
    }

    private static string Writable(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".sol" or ".geojson" or ".html"
            ? throw new InputException(
                null,
                "is not a form that a backtest has. Give .json or .csv, or --report.",
                path
            )
            : path;

    private BacktestOptions ReadOptions(ParseResult parsed, DateOrder? order)
    {
        DateOnly? Date(Option<string?> option) =>
            parsed.GetValue(option) is { } text ? PlannedDay.Parse(text, option.Name, order) : null;
        var options = new BacktestOptions
        {
            From = Date(from),
            To = Date(to),
            Every = parsed.GetValue(every),
            Buffers = parsed.Numbers(buffers),
            PlanTime = parsed.GetValue(planTime) is { } seconds ? SearchArguments.Span(seconds) : null,
        };
        options.Validate();
        return options;
    }
}
