using System.Text.Json.Nodes;
using Routing.Estimation;
using Routing.Json;
using Routing.Kinds;

namespace Routing.Stock.Files;

/// <summary>The problems, plans and results of the kind <c>base-stock</c> as JSON.</summary>
internal static class BaseStockJson
{
    public static readonly string[] FieldNames =
    [
        "samples",
        "demand",
        "periods",
        "costs",
        "initialStock",
        "ambiguity",
        "maxDemand",
    ];

    public static BaseStockProblem Read(JsonField file, ProblemContext context)
    {
        var costs = file.Required("costs", StockJson.CostsWanted);
        costs.Allow("holding", "shortage", "unit", "fixed", "salvage");
        return new BaseStockProblem
        {
            Samples = StockJson.History(file, context) is { } evidence
                ? SamplesFromHistory(file, evidence, context)
                : ReadSamples(file),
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

    public static StockPolicy ReadPlan(JsonField result) =>
        new(result.Required("periods", "Give a result that has a plan.").List(ReadLevels));

    public static JsonObject Fields(BaseStockProblem problem) =>
        JsonOutput.Fields(
            new
            {
                problem.Costs,
                problem.InitialStock,
                problem.Ambiguity,
                problem.MaxDemand,
                problem.Samples,
            }
        );

    /// <summary>A period without an order is written with nulls, which the serializer would leave out.</summary>
    public static JsonObject Fields(StockPolicy plan)
    {
        var periods = plan.Periods.Select(levels => new JsonObject
        {
            ["reorderPoint"] = levels.ReorderPoint,
            ["orderUpTo"] = levels.OrderUpTo,
        });
        return new JsonObject { ["periods"] = new JsonArray([.. periods]) };
    }

    public static JsonObject Fields(BaseStockResult result)
    {
        var method = result switch
        {
            { Periods.Count: 0 } => null,
            { IsTimeConsistent: true } => "one-period",
            _ => "dynamic-program",
        };
        return JsonOutput.Merge(
            JsonOutput.Fields(new { method, result.DiscretisationError }),
            Fields(new StockPolicy(result.Periods))
        );
    }

    private static StockLevels ReadLevels(JsonField period)
    {
        period.Allow("reorderPoint", "orderUpTo");
        var reorderPoint = period["reorderPoint"] ?? period["orderUpTo"];
        return new StockLevels(reorderPoint?.Number(), period["orderUpTo"]?.Number());
    }

    /// <summary>A list for each period, or one list that serves them all.</summary>
    private static IReadOnlyList<double>[] ReadSamples(JsonField file)
    {
        var samples = file.Required("samples", "List past demands for each period.");
        if (samples.IsListOfNumbers)
        {
            var periods = ReadPeriods(file);
            return [.. Enumerable.Repeat(samples.Numbers(), periods)];
        }

        var lists = samples.Matrix();
        Require.That(
            (file["periods"]?.Whole() ?? lists.Length) == lists.Length,
            "periods",
            $"differs from the {lists.Length} lists of 'samples'. Remove it."
        );
        return lists;
    }

    /// <summary>The table's one column serves every period.</summary>
    private static IReadOnlyList<double>[] SamplesFromHistory(JsonField file, Evidence evidence, ProblemContext context)
    {
        var periods = ReadPeriods(file);
        var training = evidence.Training;
        Require.That(
            training.Sites.Count == 1,
            "samples",
            $"has the columns {Names.List(training.Sites)}. Keep the one product to plan."
        );
        context.Learnt(evidence with { HeldOut = evidence.HeldOut?.Horizons(training.Means(), periods) });
        return [.. Enumerable.Repeat(StockJson.Column(training, 0), periods)];
    }

    private static int ReadPeriods(JsonField file)
    {
        var periods = file.Required("periods", "Say how many periods these samples serve.").Whole();
        BaseStockProblem.ValidatePeriods(periods, "periods");
        return periods;
    }
}
