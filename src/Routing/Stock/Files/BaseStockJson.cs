using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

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
            Samples = StockJson.HistoryFile(file, context) is { } history
                ? SamplesFromHistory(file, history, context)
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

    /// <summary>Each period has its own forecast. Without a day to plan for, the table serves them all alike.</summary>
    private static IReadOnlyList<double>[] SamplesFromHistory(JsonField file, InputFile history, ProblemContext context)
    {
        if (context.Day is not null)
        {
            var forecast = context.Forecasting.OfPeriods(history, sites: null, ReadPeriods(file));
            RequireOneProduct(forecast.Sites);
            var most = file["maxDemand"]?.Whole();
            double Allowed(double[] day) => most is null ? day[0] : Math.Min(Math.Round(day[0]), most.Value);
            return [.. forecast.Periods.Select(samples => Array.ConvertAll(samples, Allowed))];
        }

        var evidence = StockJson.History(history, context);
        var periods = ReadPeriods(file);
        var training = evidence.Training;
        RequireOneProduct(training.Sites);
        context.Learnt(evidence with { HeldOut = evidence.HeldOut?.Horizons(training.Means(), periods) });
        return [.. Enumerable.Repeat(StockJson.Column(training, 0), periods)];
    }

    private static void RequireOneProduct(IReadOnlyList<string> products) =>
        Require.That(
            products.Count == 1,
            "samples",
            $"has the columns {Names.List(products)}. Keep the one product to plan."
        );

    private static int ReadPeriods(JsonField file)
    {
        var periods = file.Required("periods", "Say how many periods these samples serve.").Whole();
        BaseStockProblem.ValidatePeriods(periods, "periods");
        return periods;
    }
}
