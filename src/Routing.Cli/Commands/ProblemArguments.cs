using System.CommandLine;
using Routing.Cvrp;
using Routing.Estimation;
using Routing.Formats;
using Routing.Formats.Json;
using Routing.Formats.Tables;

namespace Routing.Cli.Commands;

/// <summary>A problem as the command line gave it, with what reading it brought to light.</summary>
internal sealed record LoadedProblem(string Title, Problem Problem, ProblemContext Context)
{
    public OutputFile Output(string path, params string?[] otherInputs) => new(path, [.. Context.Opened, .. otherInputs]);
}

/// <summary>The files that make a problem, and every option that changes it.</summary>
internal sealed class ProblemArguments
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "Problem JSON, a table of sites, or a VRPLIB or TSPLIB instance.",
    };
    private readonly Option<string?> history = Flags.Text("--history", "TABLE", "Estimate demand from this table of past days.");
    private readonly Option<string?> distances = Flags.Text("--distances", "TABLE", "Take travel costs from this table.");
    private readonly ModelArguments model = new();
    private readonly HistoryArguments tables = new();

    public void AddTo(Command command)
    {
        command.Add(file);
        command.AddAll(history, distances);
        model.AddTo(command);
        tables.AddTo(command);
    }

    public LoadedProblem Load(ParseResult parsed)
    {
        var input = InputFile.Open(parsed.GetRequiredValue(file));
        var isTable = Sheet.IsTable(input);
        var context = tables.Context(parsed, isTable ? "" : input.Name);
        context.Opened.Add(input.Name);
        var problem = isTable ? FromSiteTable(parsed, input.Name, context) : WithTables(parsed, ProblemFile.Read(input, context), context);
        Require.That(context.Evidence is not null || context.Estimate == new EstimateOptions(), "--by, --clusters and --holdout",
            $"apply to a history, and there is none. Add --history.");
        problem = model.Apply(parsed, problem);
        Terminal.Notes(context.Notes);
        return new(Path.GetFileName(input.Name), problem, context);
    }

    /// <summary>The options stand for a problem file that names the same tables.</summary>
    private Problem FromSiteTable(ParseResult parsed, string sites, ProblemContext context)
    {
        var fields = JsonOutput.Fields(new
        {
            sites,
            Distances = parsed.GetValue(distances),
            Fleet = new { Capacity = model.RequiredCapacity(parsed) },
            Demand = parsed.GetValue(history) is { } path ? new { History = path } : null,
        });
        return InputException.InFile(sites, () =>
            ProblemFile.Read(JsonOutput.Write(JsonOutput.File(CvrpProblem.KindName, fields)), context));
    }

    private Problem WithTables(ParseResult parsed, Problem problem, ProblemContext context)
    {
        InputFile Open(string path)
        {
            context.Opened.Add(path);
            return InputFile.Open(path);
        }

        if (problem is not CvrpProblem cvrp)
            return problem;
        if (parsed.GetValue(distances) is { } matrix)
            cvrp = cvrp with
            {
                Metric = null,
                Distances = MatrixTable.Read(Open(matrix), [.. cvrp.Sites.Select(site => site.Id)], context.Tables, context.Notes),
            };
        return parsed.GetValue(history) is { } days
            ? cvrp with
            {
                Demand = context.DemandFrom(Open(days), cvrp.Sites) with { Ambiguity = cvrp.Demand.Ambiguity },
            }
            : cvrp;
    }
}
