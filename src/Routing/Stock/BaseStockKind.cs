using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Stock.Files;
using Routing.Stock.Report;
using Routing.Tables;

namespace Routing.Stock;

/// <summary>The files of the kind <c>base-stock</c>.</summary>
internal sealed class BaseStockKind : ProblemKind
{
    public override string Kind => BaseStockProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        Begin(file, context, "samples", "demand", "periods", "costs", "initialStock", "ambiguity", "maxDemand");
        var costs = file.Required("costs", StockJson.CostsWanted);
        costs.Allow("holding", "shortage", "unit", "fixed", "salvage");
        return new BaseStockProblem
        {
            Samples = Samples(file, context),
            Costs = new(
                costs.Required("holding", StockJson.CostsWanted).Series(),
                costs.Required("shortage", StockJson.CostsWanted).Series()
            )
            {
                Unit = costs["unit"]?.Series() ?? [0],
                Fixed = costs["fixed"]?.Number() ?? 0,
                Salvage = costs["salvage"]?.Number() ?? 0,
            },
            InitialStock = file["initialStock"]?.Number() ?? 0,
            Ambiguity = StockJson.Ambiguity(file),
            MaxDemand = file["maxDemand"]?.Whole(),
        };
    }

    public override Plan ReadPlan(JsonField result) =>
        new StockPolicy(
            result
                .Required("periods", "Give a result that has a plan.")
                .List(period =>
                {
                    period.Allow("reorderPoint", "orderUpTo");
                    return new StockLevels(
                        (period["reorderPoint"] ?? period["orderUpTo"])?.Number(),
                        period["orderUpTo"]?.Number()
                    );
                })
        );

    public override Result NoPlan() => new BaseStockResult();

    public override JsonObject Fields(Problem problem)
    {
        var stock = (BaseStockProblem)problem;
        return JsonOutput.Fields(
            new
            {
                stock.Costs,
                stock.InitialStock,
                stock.Ambiguity,
                stock.MaxDemand,
                stock.Samples,
            }
        );
    }

    public override JsonObject Fields(Plan plan) =>
        new()
        {
            ["periods"] = new JsonArray([
                .. ((StockPolicy)plan).Periods.Select(levels => new JsonObject
                {
                    ["reorderPoint"] = levels.ReorderPoint,
                    ["orderUpTo"] = levels.OrderUpTo,
                }),
            ]),
        };

    public override JsonObject Fields(Result result)
    {
        var solved = (BaseStockResult)result;
        var method =
            solved.Periods.Count == 0 ? null
            : solved.IsTimeConsistent ? "one-period"
            : "dynamic-program";
        return JsonOutput.Merge(
            JsonOutput.Fields(
                new
                {
                    method,
                    solved.GridStep,
                    solved.DiscretisationError,
                }
            ),
            Fields(new StockPolicy(solved.Periods))
        );
    }

    public override Table Tabulate(Problem problem, Result result) =>
        StockTables.Levels((BaseStockProblem)problem, (BaseStockResult)result);

    public override Findings Describe(Evaluation evaluation) => StockTables.Findings(evaluation, "horizon");

    public override Func<Result, string>? Exporter(Problem problem, string extension) =>
        CsvAlone(extension, result =>
            ((BaseStockResult)result)
                .Periods.Select((levels, period) => new object?[] { period + 1, levels.ReorderPoint, levels.OrderUpTo })
                .Prepend(["period", "reorderPoint", "orderUpTo"])
        );

    public override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context)
    {
        var days = context.OneColumn(file);
        return context.TestDays(
            file,
            InputException.InFile(file.Name, () =>
                days.Horizons(days.Means(), ((BaseStockProblem)problem).Samples.Count)
            ),
            []
        );
    }

    public override Orders Today(Problem problem, Plan plan, InputFile? seen, int[]? scenarios, ProblemContext context)
    {
        var levels = ((BaseStockProblem)problem).Levels(plan);
        var days = context.Seen(seen, null);
        Require.That(
            days.Length < levels.Count && days.All(day => day.Length == 1),
            "seen",
            $"needs one column of demand, with fewer rows than the plan's {levels.Count} periods."
        );
        var stock = days.Zip(levels)
            .Aggregate(((BaseStockProblem)problem).InitialStock, (left, day) =>
                left + day.Second.OrderFor(left) - day.First[0]
            );
        var order = levels[days.Length].OrderFor(stock);
        return new(
            JsonOutput.Fields(
                new
                {
                    Period = days.Length + 1,
                    stock,
                    OrderQuantity = order,
                }
            ),
            $"Period {days.Length + 1} of {levels.Count}: with {Figures.Amount(stock)} in stock, order {Figures.Amount(order)}.",
            new([], [])
        );
    }

    protected override IEnumerable<Html> Sections(Pages.Report report) => StockSections.OfLevels(report);

    /// <summary>One list, or a table's one column, serves every period.</summary>
    private static IReadOnlyList<double>[] Samples(JsonField file, ProblemContext context)
    {
        var evidence = StockJson.History(file, context);
        if (
            evidence is null
            && file.Required("samples", "List past demands for each period.") is { IsListOfNumbers: false } lists
        )
        {
            var samples = lists.Matrix();
            Require.That(
                (file["periods"]?.Whole() ?? samples.Length) == samples.Length,
                "periods",
                $"differs from the {samples.Length} lists of 'samples'. Remove it."
            );
            return samples;
        }

        var periods = file.Required("periods", "Say how many periods these samples serve.").Whole();
        BaseStockProblem.ValidatePeriods(periods, "periods");
        if (evidence is null)
            return [.. Enumerable.Repeat(file["samples"]!.Value.Numbers(), periods)];
        Require.That(
            evidence.Training.Sites.Count == 1,
            "samples",
            $"has the columns {Names.List(evidence.Training.Sites)}. Keep the one product to plan."
        );
        context.Learnt(evidence with { HeldOut = evidence.HeldOut?.Horizons(evidence.Training.Means(), periods) });
        return [.. Enumerable.Repeat(StockJson.Column(evidence.Training, 0), periods)];
    }
}
