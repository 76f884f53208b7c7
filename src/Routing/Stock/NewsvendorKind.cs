using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Stock.Files;
using Routing.Stock.Report;
using Routing.Tables;

namespace Routing.Stock;

/// <summary>The files of the kind <c>newsvendor</c>.</summary>
internal sealed class NewsvendorKind : ProblemKind
{
    /// <summary>With more products, their worst cases would make up nearly all of a very large file.</summary>
    private const int MostWorstCases = 100;

    private enum Measure
    {
        Mean,
        Cvar,
    }

    public override string Kind => NewsvendorProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        Begin(file, context, "samples", "products", "demand", "costs", "ambiguity", "risk");
        if (file["samples"] is not null && file["products"] is { } second)
            throw second.Error("cannot stand beside 'samples'. Keep one of them.");
        var evidence = StockJson.History(file, context);
        if (evidence is not null)
            context.Learnt(evidence);
        file["risk"]?.Allow("measure", "level");
        var isCvar = file["risk"]?.Required("measure", "Choose mean or cvar.").Choice<Measure>() == Measure.Cvar;
        if (!isCvar && file["risk"]?["level"] is { } level)
            throw level.Error("applies only to 'cvar'. Remove it.");
        return new NewsvendorProblem
        {
            Products = evidence
                ?.Training.Sites.Select((id, column) => new Product(id, StockJson.Column(evidence.Training, column)))
                .ToArray()
                ?? file["products"]?.List(ReadProduct)
                ??
                [
                    new(
                        Product.Unnamed,
                        file.Required("samples", "List past demands, or name a table of them.").Numbers()
                    ),
                ],
            Costs = Costs(file.Required("costs", StockJson.CostsWanted)),
            Ambiguity = StockJson.Ambiguity(file),
            CvarLevel = isCvar ? file["risk"]?["level"]?.Number() ?? 0.9 : null,
        };
    }

    public override Plan ReadPlan(JsonField result)
    {
        static double Quantity(JsonField order) => order.Required("orderQuantity", "Say how much to order.").Number();
        var orders = result["products"]
            ?.List(order => (order.Required("id", "Name the product.").Id(), Quantity(order)))
            ?? [(Product.Unnamed, Quantity(result))];
        Require.That(
            orders.DistinctBy(order => order.Item1).Count() == orders.Length,
            "products",
            $"lists a product twice. Keep one."
        );
        return new OrderPlan(orders.ToDictionary());
    }

    public override Result NoPlan() => new NewsvendorResult();

    public override JsonObject Fields(Problem problem)
    {
        var newsvendor = (NewsvendorProblem)problem;
        var risk = newsvendor.CvarLevel is { } level ? new { Measure = Measure.Cvar, level } : null;
        return JsonOutput.Fields(
            new
            {
                newsvendor.Costs,
                newsvendor.Ambiguity,
                risk,
                newsvendor.Products,
            }
        );
    }

    public override JsonObject Fields(Plan plan) =>
        JsonOutput.Fields(
            new
            {
                Products = ((OrderPlan)plan).Quantities.Select(order => new
                {
                    Id = order.Key,
                    OrderQuantity = order.Value,
                }),
            }
        );

    public override JsonObject Fields(Result result)
    {
        var orders = ((NewsvendorResult)result).Orders;
        var only = orders is [var order] ? order : null;
        return JsonOutput.Fields(
            new
            {
                OrderQuantity = only?.Quantity,
                only?.WorstCase,
                Products = only?.Id == Product.Unnamed
                    ? null
                    : orders.Select(each => new
                    {
                        each.Id,
                        OrderQuantity = each.Quantity,
                        each.Cost,
                        WorstCase = orders.Count is > 1 and <= MostWorstCases ? each.WorstCase : null,
                    }),
            }
        );
    }

    public override Table Tabulate(Problem problem, Result result) =>
        StockTables.Orders((NewsvendorProblem)problem, (NewsvendorResult)result);

    public override Findings Describe(Evaluation evaluation) => StockTables.Findings(evaluation, "day");

    public override Func<Result, string>? Exporter(Problem problem, string extension) =>
        CsvAlone(extension, result =>
            ((NewsvendorResult)result)
                .Orders.Select(order =>
                    new object?[] { order.Id, Math.Round(order.Quantity, 6), Math.Round(order.Cost, 6) }
                )
                .Prepend(["product", "orderQuantity", "cost"])
        );

    public override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context)
    {
        var products = ((NewsvendorProblem)problem).Products;
        var days = products is [{ Id: Product.Unnamed }]
            ? context.OneColumn(file)
            : context.ReadColumns(file, products.Select(product => product.Id));
        return context.TestDays(file, days, [.. products.Select(product => product.Samples.Average())]);
    }

    protected override IEnumerable<Html> Sections(Pages.Report report) => StockSections.OfOrders(report);

    private static Product ReadProduct(JsonField product)
    {
        product.Allow("id", "samples", "costs");
        return new(
            product.Required("id", "Give the product a name.").Id(),
            product.Required("samples", "List its past demands.").Numbers()
        )
        {
            Costs = product["costs"] is { } costs ? Costs(costs) : null,
        };
    }

    private static OrderCosts Costs(JsonField costs)
    {
        costs.Allow("holding", "shortage", "unit");
        return new(
            costs.Required("holding", StockJson.CostsWanted).Number(),
            costs.Required("shortage", StockJson.CostsWanted).Number(),
            costs["unit"]?.Number() ?? 0
        );
    }
}
