using System.CommandLine;
using System.Text.Json.Nodes;
using Routing.Containers;
using Routing.Cvrp;
using Routing.Estimation;
using Routing.Formats;
using Routing.Irp;
using Routing.Irp.Files;
using Routing.Json;
using Routing.Kinds;
using Routing.Stock;
using Routing.Tables;
using Routing.Vrptw;

namespace Routing.Cli.Commands;

/// <summary>A problem as the command line gave it, with what reading it brought to light.</summary>
internal sealed record LoadedProblem(string Title, Problem Problem, ProblemContext Context)
{
    public OutputFile Output(string path, params string?[] otherInputs) =>
        new(path, [.. Context.Opened, .. otherInputs]);
}

/// <summary>The files that make a problem, and every option that changes it. An option that its kind has no use for is refused.</summary>
internal sealed class ProblemArguments
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "Problem JSON, a table of sites or of sales, or a benchmark instance.",
    };
    private readonly Option<string?> history = Flags.Text(
        "--history",
        "TABLE",
        "Estimate demand from this table of past days."
    );
    private readonly Option<string?> distances = Flags.Text(
        "--distances",
        "TABLE",
        "Take travel costs from this table."
    );
    private readonly Option<string?> trips = Flags.Text(
        "--trips",
        "TABLE",
        "Keep time windows, with travel times from these past trips."
    );
    private readonly ModelArguments model = new();
    private readonly TimeArguments time = new();
    private readonly Option<string?> policy = Flags.Text(
        "--policy",
        "NAME",
        "What decisions may depend on, as the kind's 'policy' field."
    );
    private readonly CalendarArguments calendar = new();
    private readonly Option<bool> noFoldables = Flags.Switch(
        "--no-foldables",
        "Plan as if every container were a standard one."
    );
    private readonly HistoryArguments tables = new();
    private readonly StockArguments stock;

    public ProblemArguments() => stock = new(model.OnCaution);

    private Option[] ForRoutes => [history, distances, .. model.Options];

    private Option[] ForWindows => [trips, .. time.Options];

    private Option[] All => [.. ForRoutes, .. ForWindows, .. calendar.Options, policy, .. stock.Own, noFoldables];

    public void AddTo(Command command)
    {
        command.Add(file);
        command.AddAll(All);
        tables.AddTo(command);
    }

    public LoadedProblem Load(ParseResult parsed)
    {
        var input = InputFile.Open(parsed.GetRequiredValue(file));
        var isTable = Sheet.IsTable(input);
        var context = tables.Context(parsed, isTable ? "" : input.Name);
        context.Opened.Add(input.Name);
        var problem = isTable ? FromTable(parsed, input.Name, context) : ProblemFile.Read(input, context);
        Option[] usable = problem switch
        {
            CvrpProblem => ForRoutes,
            VrptwProblem => [.. ForRoutes.Except(model.FleetRules), .. ForWindows],
            IrpProblem => [history, distances, policy, .. calendar.Options],
            NewsvendorProblem => stock.ForNewsvendor,
            BaseStockProblem => [.. stock.ForBaseStock, .. isTable ? calendar.Options[..1] : []],
            _ => [policy, noFoldables],
        };
        foreach (var option in All.Except(usable).Where(option => parsed.Has(option)))
            throw new InputException(option.Name, $"does not apply to the kind '{problem.Kind}'. Leave it out.");
        var changed = problem switch
        {
            CvrpProblem cvrp => model.Apply(parsed, isTable ? cvrp : WithTables(parsed, cvrp, context)),
            VrptwProblem timed => time.Apply(parsed, Changed(parsed, timed, isTable, context)),
            IrpProblem irp => calendar.Apply(parsed, Changed(parsed, irp, isTable, context)),
            NewsvendorProblem newsvendor => stock.Apply(parsed, newsvendor),
            BaseStockProblem levels => stock.Apply(parsed, levels),
            ContainerProblem boxes => boxes with
            {
                Policy = parsed.Choice<ContainerPolicy>(policy) ?? boxes.Policy,
                Foldables = boxes.Foldables && !parsed.GetValue(noFoldables),
            },
            _ => problem,
        };
        Require.That(
            context.Evidence is not null
                || (
                    context.Estimate.Holdout is null
                    && (context.HasEstimated || context.Estimate == new EstimateOptions())
                ),
            "--by, --clusters and --holdout",
            $"apply to a history, and there is none. Add {(problem is VrptwProblem ? "--trips" : "--history")}."
        );
        Terminal.Notes(context.Notes);
        return new(Path.GetFileName(input.Name), InputException.InFile("with these options", () =>
            {
                changed.Validate();
                return changed;
            }), context);
    }

    private static InputFile Open(string path, ProblemContext context)
    {
        context.Opened.Add(path);
        return InputFile.Open(path);
    }

    private static Problem Read(string table, string kind, JsonObject fields, ProblemContext context) =>
        InputException.InFile(table, () => ProblemFile.Read(JsonOutput.Write(JsonOutput.File(kind, fields)), context));

    /// <summary>The options stand for a problem file that names the same tables, and choose its kind.</summary>
    private Problem FromTable(ParseResult parsed, string sites, ProblemContext context)
    {
        var isTimed = ForWindows.Any(option => parsed.Has(option));
        var periods = calendar.Periods(parsed);
        if (stock.Costs(parsed) is { } costs)
        {
            var history = JsonOutput.Fields(
                new
                {
                    Samples = sites,
                    periods,
                    costs,
                }
            );
            return Read(
                sites,
                periods is null ? NewsvendorProblem.KindName : BaseStockProblem.KindName,
                history,
                context
            );
        }

        var kind =
            periods is not null ? IrpProblem.KindName
            : isTimed ? VrptwProblem.KindName
            : CvrpProblem.KindName;
        var fields = JsonOutput.Fields(
            new
            {
                sites,
                periods,
                Distances = parsed.GetValue(distances),
                Fleet = periods is null
                    ? new { Capacity = model.Capacity(parsed, isRequired: !isTimed || parsed.Has(history)) }
                    : null,
                Demand = parsed.GetValue(history) is { } path ? new { History = path } : null,
            }
        );
        return Read(sites, kind, fields, context);
    }

    private VrptwProblem Changed(ParseResult parsed, VrptwProblem problem, bool isTable, ProblemContext context)
    {
        var hasLoads = problem.Demand is not null || parsed.Has(history);
        foreach (var option in model.OnLoads.Where(option => !hasLoads && parsed.Has(option)))
            throw new InputException(
                option.Name,
                "applies to demand, and this problem has none. Add --history, or leave it out."
            );
        var deliveries = problem.Deliveries;
        deliveries = model.Apply(
            parsed,
            isTable ? deliveries : context.WithoutEvidence(() => WithTables(parsed, deliveries, context))
        );
        problem = problem with
        {
            Distances = deliveries.Distances,
            Metric = deliveries.Metric,
            Vehicles = deliveries.Fleet.Vehicles,
            Capacity = problem.Capacity is null ? model.Capacity(parsed, hasLoads) : deliveries.Fleet.Capacity,
            Demand = hasLoads ? deliveries.Demand : null,
            Risk = hasLoads ? deliveries.Risk : null,
        };
        return parsed.GetValue(trips) is { } path
            ? problem with
            {
                Travel = new() { Samples = context.TravelFrom(Open(path, context), problem) },
            }
            : problem;
    }

    private IrpProblem Changed(ParseResult parsed, IrpProblem problem, bool isTable, ProblemContext context)
    {
        problem = problem with
        {
            Periods = calendar.Periods(parsed) ?? problem.Periods,
            Policy = parsed.Choice<DeliveryPolicy>(policy) ?? problem.Policy,
        };
        if (!isTable && Costs(parsed, problem, context) is { } costs)
            problem = problem with { Metric = null, Distances = costs };
        return !isTable && parsed.GetValue(history) is { } days
            ? problem with
            {
                Demand = PeriodDemandJson.FromHistory(Open(days, context), problem.Sites, problem.Periods, context),
            }
            : problem;
    }

    private double[][]? Costs(ParseResult parsed, IPlaces places, ProblemContext context) =>
        parsed.GetValue(distances) is { } matrix
            ? MatrixTable.Read(
                Open(matrix, context),
                [.. places.Sites.Select(site => site.Id)],
                context.Tables,
                context.Notes
            )
            : null;

    private CvrpProblem WithTables(ParseResult parsed, CvrpProblem problem, ProblemContext context)
    {
        if (Costs(parsed, problem, context) is { } costs)
            problem = problem with { Metric = null, Distances = costs };
        return parsed.GetValue(history) is { } days
            ? problem with
            {
                Demand = context.DemandFrom(Open(days, context), problem.Sites) with
                {
                    Ambiguity = problem.Demand.Ambiguity,
                },
            }
            : problem;
    }
}
