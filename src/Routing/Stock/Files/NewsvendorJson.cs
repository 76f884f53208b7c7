using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Stock.Files;

/// <summary>The problems, plans and results of the kind <c>newsvendor</c> as JSON.</summary>
internal static class NewsvendorJson
{
    /// <summary>With more products, their worst cases would make up nearly all of a very large file.</summary>
    private const int MostWorstCases = 100;

    private const double DefaultCvarLevel = 0.9;

    public static readonly string[] FieldNames = ["samples", "products", "demand", "costs", "ambiguity", "risk"];

    private enum Measure
    {
        Mean,
        Cvar,
    }

    public static NewsvendorProblem Read(JsonField file, ProblemContext context)
    {
        if (file["samples"] is not null && file["products"] is { } products)
            throw products.Error("cannot stand beside 'samples'. Keep one of them.");
        var fromHistory = StockJson.HistoryFile(file, context) is { } history ? ProductsOf(history, context) : null;
        var cvarLevel = file["risk"] is { } risk ? ReadCvarLevel(risk) : null;
        return new NewsvendorProblem
        {
            Products = fromHistory ?? ReadProducts(file),
            Costs = ReadCosts(file.Required("costs", StockJson.CostsWanted)),
            Ambiguity = StockJson.Ambiguity(file),
            CvarLevel = cvarLevel,
        };
    }

    public static OrderPlan ReadPlan(JsonField result)
    {
        static double Quantity(JsonField order) => order.Required("orderQuantity", "Say how much to order.").Number();
        static (string Id, double Quantity) Order(JsonField order) =>
            (order.Required("id", "Name the product.").Id(), Quantity(order));

        var orders = result["products"]?.List(Order) ?? [(Product.Unnamed, Quantity(result))];
        Require.That(
            orders.DistinctBy(order => order.Id).Count() == orders.Length,
            "products",
            $"lists a product twice. Keep one."
        );
        return new OrderPlan(orders.ToDictionary());
    }

    public static JsonObject Fields(NewsvendorProblem problem)
    {
        var risk = problem.CvarLevel is { } level ? new { Measure = Measure.Cvar, level } : null;
        return JsonOutput.Fields(
            new
            {
                problem.Costs,
                problem.Ambiguity,
                risk,
                problem.Products,
            }
        );
    }

    public static JsonObject Fields(OrderPlan plan)
    {
        var products = plan.Quantities.Select(order => new { Id = order.Key, OrderQuantity = order.Value });
        return JsonOutput.Fields(new { products });
    }

    public static JsonObject Fields(NewsvendorResult result)
    {
        var onlyOrder = result.Orders is [var first] ? first : null;
        var listsWorstCases = result.Orders.Count is > 1 and <= MostWorstCases;
        var products = result.Orders.Select(order => new
        {
            order.Id,
            OrderQuantity = order.Quantity,
            order.Cost,
            WorstCase = listsWorstCases ? order.WorstCase : null,
        });
        return JsonOutput.Fields(
            new
            {
                OrderQuantity = onlyOrder?.Quantity,
                onlyOrder?.WorstCase,
                Products = onlyOrder?.Id == Product.Unnamed ? null : products,
            }
        );
    }

    /// <summary>Null for the measure <c>mean</c>.</summary>
    private static double? ReadCvarLevel(JsonField risk)
    {
        risk.Allow("measure", "level");
        if (risk.Required("measure", "Choose mean or cvar.").Choice<Measure>() == Measure.Cvar)
            return risk["level"]?.Number() ?? DefaultCvarLevel;
        if (risk["level"] is { } level)
            throw level.Error("applies only to 'cvar'. Remove it.");
        return null;
    }

    private static Product[] ProductsOf(InputFile history, ProblemContext context)
    {
        if (context.Day is not null)
        {
            var forecast = context.Forecasting.OfPeriods(history, sites: null, periods: 1);
            return
            [
                .. forecast.Sites.Select((id, i) => new Product(id, [.. forecast.Periods[0].Select(day => day[i])])),
            ];
        }

        var evidence = StockJson.History(history, context);
        context.Learnt(evidence);
        var training = evidence.Training;
        return [.. training.Sites.Select((id, column) => new Product(id, StockJson.Column(training, column)))];
    }

    private static Product[] ReadProducts(JsonField file)
    {
        if (file["products"] is { } products)
            return products.List(ReadProduct);
        var samples = file.Required("samples", "List past demands, or name a table of them.").Numbers();
        return [new Product(Product.Unnamed, samples)];
    }

    private static Product ReadProduct(JsonField product)
    {
        product.Allow("id", "samples", "costs");
        var id = product.Required("id", "Give the product a name.").Id();
        var samples = product.Required("samples", "List its past demands.").Numbers();
        return new Product(id, samples) { Costs = product["costs"] is { } costs ? ReadCosts(costs) : null };
    }

    private static OrderCosts ReadCosts(JsonField costs)
    {
        costs.Allow("holding", "shortage", "unit");
        return new OrderCosts(
            costs.Required("holding", StockJson.CostsWanted).Number(),
            costs.Required("shortage", StockJson.CostsWanted).Number(),
            costs["unit"]?.Number() ?? 0
        );
    }
}
