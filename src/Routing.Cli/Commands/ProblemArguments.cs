using System.CommandLine;
using Routing.Backtesting;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary>A problem as the command line gave it, with what reading it brought to light.</summary>
internal sealed record LoadedProblem(string Title, Problem Problem, ProblemContext Context)
{
    public ProblemKind Kind => KindRegistry.Of(Problem.Kind);

    /// <summary>A file to write, which may be none of the problem's files and none of the others named.</summary>
    public OutputFile Output(string path, params string?[] otherFiles) => new(path, [.. Context.Opened, .. otherFiles]);

    /// <summary>Reads a plan for the problem, and says what it assumed.</summary>
    public Plan Plan(string path)
    {
        var plan = PlanFile.Read(InputFile.Open(path), Problem, Context.Tables);
        Terminal.Notes(plan.Notes);
        return plan;
    }
}

/// <summary>The file that holds a problem, and a flag for each option that a kind declares.</summary>
internal sealed class ProblemArguments
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "Problem JSON, a table of sites or of sales, or a benchmark instance.",
    };
    private readonly KindFlag[] flags = [.. KindRegistry.Options.Select(option => new KindFlag(option))];
    private readonly HistoryArguments tables = new();

    public void AddTo(Command command)
    {
        command.Add(file);
        foreach (var flag in flags)
            flag.AddTo(command);
        tables.AddTo(command);
    }

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(file);

    public DateOrder? DateOrderIn(ParseResult parsed) => tables.Context(parsed, besidePath: "").Tables.Dates;

    public LoadedProblem Load(ParseResult parsed)
    {
        var request = Request(parsed);
        var context = Context(parsed, request);
        var problem = ProblemLoader.Load(request, context);
        Terminal.Notes(context.Notes);
        return new LoadedProblem(Path.GetFileName(request.File.Name), Validated(problem), context);
    }

    public DailyProblems ForEachDay(ParseResult parsed)
    {
        var request = Request(parsed);
        return new(() => Context(parsed, request), context => Validated(ProblemLoader.Load(request, context)));
    }

    private static Problem Validated(Problem problem) => InputException.InFile("with these options", () =>
        {
            problem.Validate();
            return problem;
        });

    private ProblemRequest Request(ParseResult parsed)
    {
        var input = InputFile.Open(PathIn(parsed));
        return new(input, ProblemLoader.IsTable(input), GivenOptions(parsed));
    }

    /// <summary>A problem file names files beside itself. A table's options name them from the working folder.</summary>
    private ProblemContext Context(ParseResult parsed, ProblemRequest request) =>
        tables.Context(parsed, besidePath: request.IsTable ? "" : request.File.Name);

    private Dictionary<KindOption, string> GivenOptions(ParseResult parsed)
    {
        var given = new Dictionary<KindOption, string>();
        foreach (var flag in flags)
        {
            if (flag.TextIn(parsed) is { } text)
                given.Add(flag.Option, text);
        }

        return given;
    }
}
