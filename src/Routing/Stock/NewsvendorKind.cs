using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Stock.Files;
using Routing.Stock.Report;
using Routing.Tables;

namespace Routing.Stock;

/// <summary>The kind <c>newsvendor</c>: how much of each product to order for one period.</summary>
internal sealed class NewsvendorKind : ProblemKind<NewsvendorProblem, OrderPlan, NewsvendorResult, Evaluation>
{
    public override string Name => NewsvendorProblem.KindName;

    public override IReadOnlyList<KindOption> Options => [.. StockOptions.All, SharedOptions.Level];

    protected override string[] FieldNames => NewsvendorJson.FieldNames;

    public override bool Takes(KindOption option, ProblemRequest request) =>
        option != StockOptions.Fixed && base.Takes(option, request);

    public override JsonObject? FieldsForTable(ProblemRequest request) =>
        StockOptions.FieldsForTable(request, periods: null);

    public override OrderPlan ReadPlan(JsonField result) => NewsvendorJson.ReadPlan(result);

    public override NewsvendorResult NoPlan() => new();

    protected override NewsvendorProblem Read(JsonField file, ProblemContext context, NewsvendorProblem? instance) =>
        NewsvendorJson.Read(file, context);

    protected override NewsvendorProblem WithOptions(
        NewsvendorProblem problem,
        ProblemRequest request,
        ProblemContext context
    ) => StockOptions.Apply(problem, request);

    protected override JsonObject ProblemFields(NewsvendorProblem problem) => NewsvendorJson.Fields(problem);

    protected override JsonObject PlanFields(OrderPlan plan) => NewsvendorJson.Fields(plan);

    protected override JsonObject ResultFields(NewsvendorResult result) => NewsvendorJson.Fields(result);

    protected override Table PlanTable(NewsvendorProblem problem, NewsvendorResult result) =>
        StockTables.Orders(problem, result);

    protected override Findings FindingsOf(Evaluation evaluation) => StockTables.Findings(evaluation, "day");

    protected override Func<NewsvendorResult, string>? ExporterFor(NewsvendorProblem problem, string extension) =>
        CsvAlone(extension, CsvRows);

    protected override IDemandLaw ReadTestDays(NewsvendorProblem problem, InputFile file, ProblemContext context)
    {
        var products = problem.Products;
        var days = products is [{ Id: Product.Unnamed }]
            ? context.OneColumn(file)
            : context.ReadColumns(file, products.Select(product => product.Id));
        return context.TestDays(file, days, [.. products.Select(product => product.Samples.Average())]);
    }

    protected override IEnumerable<Html> Sections(
        NewsvendorProblem problem,
        NewsvendorResult result,
        Evaluation? evaluation
    ) => StockSections.OfOrders(problem, result);

    private static IEnumerable<object?[]> CsvRows(NewsvendorResult result)
    {
        yield return ["product", "orderQuantity", "cost"];
        foreach (var order in result.Orders)
            yield return [order.Id, CsvOutput.Round(order.Quantity), CsvOutput.Round(order.Cost)];
    }
}
