using System.CommandLine;
using System.Text.Json.Nodes;
using Routing.Formats;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary><c>routing estimate</c>.</summary>
internal sealed class EstimateCommand : Command
{
    private readonly Argument<string> history = new("HISTORY")
    {
        Description = "A table of past demand: CSV, TSV or xlsx, wide or long. Or past trips with times of day.",
    };
    private readonly Option<string?> sites = Flags.Text(
        "--sites",
        "TABLE",
        "Follow the order of this table of sites. Default: the history's own order."
    );
    private readonly Option<string?> output = Flags.Text("--output", "FILE", "Write the block to this file.");
    private readonly Option<bool> json = Flags.Switch("--json", "Has no effect: the block is JSON.");
    private readonly HistoryArguments tables = new();

    public EstimateCommand()
        : base("estimate", "Turn a history into the demand block of a problem, or trips into its traffic.")
    {
        Add(history);
        this.AddAll(sites, output, json);
        tables.AddTo(this);
        SetAction(Run);
    }

    private static JsonObject Demand(InputFile past, string? sitesPath, ProblemContext context)
    {
        var table = sitesPath is null ? null : SiteTable.Read(InputFile.Open(sitesPath), context.Tables, context.Notes);
        context.Notes.AddRange(table?.Source?.Notes() ?? []);
        var block = JsonOutput.Fields(context.DemandFrom(past, table?.Sites));
        context.Notes.Add($"Each list follows the order {Names.List(context.HistorySites, 200)}.");
        return block;
    }

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(history);
        var sitesPath = parsed.GetValue(sites);
        var context = tables.Context(parsed, "");
        var file = parsed.GetValue(output) is { } name ? new OutputFile(name, [path, sitesPath]) : null;
        var past = InputFile.Open(path);
        var ofKind = KindRegistry.All.Select(kind => sitesPath is null ? kind.Estimate(past, context) : null);
        var block = JsonOutput.Write(ofKind.FirstOrDefault(own => own is not null) ?? Demand(past, sitesPath, context));
        Terminal.Notes(context.Notes);
        file?.Write(block + "\n");
        if (file is null || parsed.GetValue(json))
            Console.WriteLine(block);
        return ExitCode.Success;
    }
}
