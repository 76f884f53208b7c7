using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Stock.Files;
using Routing.Stock.Report;
using Routing.Tables;

namespace Routing.Stock;

/// <summary>The kind <c>base-stock</c>: the levels at which, and up to which, to order in each period.</summary>
internal sealed class BaseStockKind : ProblemKind<BaseStockProblem, StockPolicy, BaseStockResult, Evaluation>
{
    public override string Name => BaseStockProblem.KindName;

    public override IReadOnlyList<KindOption> Options => [.. StockOptions.All, SharedOptions.Periods];

    protected override string[] FieldNames => BaseStockJson.FieldNames;

    /// <summary>A problem file has samples for each of its periods, so their number cannot change.</summary>
    public override bool Takes(KindOption option, ProblemRequest request) =>
        option == SharedOptions.Periods ? request.IsTable : base.Takes(option, request);

    public override JsonObject? FieldsForTable(ProblemRequest request) =>
        request.Get(SharedOptions.Periods) is { } periods ? StockOptions.FieldsForTable(request, periods) : null;

    public override StockPolicy ReadPlan(JsonField result) => BaseStockJson.ReadPlan(result);

    public override BaseStockResult NoPlan() => new();

    protected override BaseStockProblem Read(JsonField file, ProblemContext context, BaseStockProblem? instance) =>
        BaseStockJson.Read(file, context);

    protected override BaseStockProblem WithOptions(
        BaseStockProblem problem,
        ProblemRequest request,
        ProblemContext context
    ) => StockOptions.Apply(problem, request);

    protected override JsonObject ProblemFields(BaseStockProblem problem) => BaseStockJson.Fields(problem);

    protected override JsonObject PlanFields(StockPolicy plan) => BaseStockJson.Fields(plan);

    protected override JsonObject ResultFields(BaseStockResult result) => BaseStockJson.Fields(result);

    protected override Table PlanTable(BaseStockProblem problem, BaseStockResult result) =>
        StockTables.Levels(problem, result);

    protected override Findings FindingsOf(Evaluation evaluation) => StockTables.Findings(evaluation, "horizon");

    protected override Func<BaseStockResult, string>? ExporterFor(BaseStockProblem problem, string extension) =>
        CsvAlone(extension, CsvRows);

    protected override IDemandLaw ReadTestDays(BaseStockProblem problem, InputFile file, ProblemContext context)
    {
        var days = context.OneColumn(file);
        var horizons = InputException.InFile(file.Name, () => days.Horizons(days.Means(), problem.Samples.Count));
        return context.TestDays(file, horizons, means: []);
    }

    protected override Decisions Decide(
        BaseStockProblem problem,
        StockPolicy plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    )
    {
        var levels = problem.Levels(plan);
        var days = context.Seen(seen, names: null);
        Require.That(
            days.Length < levels.Count && days.All(day => day.Length == 1),
            "seen",
            $"needs one column of demand, with fewer rows than the plan's {levels.Count} periods."
        );
        var stock = problem.InitialStock;
        foreach (var (day, level) in days.Zip(levels))
            stock = stock + level.OrderFor(stock) - day[0];
        var order = levels[days.Length].OrderFor(stock);
        var period = days.Length + 1;
        return new Decisions(
            JsonOutput.Fields(
                new
                {
                    period,
                    stock,
                    OrderQuantity = order,
                }
            ),
            $"Period {period} of {levels.Count}: with {Figures.Amount(stock)} in stock, order {Figures.Amount(order)}.",
            new Table([], [])
        );
    }

    protected override IEnumerable<Html> Sections(
        BaseStockProblem problem,
        BaseStockResult result,
        Evaluation? evaluation
    ) => StockSections.OfLevels(problem, result);

    private static IEnumerable<object?[]> CsvRows(BaseStockResult result)
    {
        yield return ["period", "reorderPoint", "orderUpTo"];
        foreach (var (period, levels) in result.Periods.Index())
            yield return [period + 1, levels.ReorderPoint, levels.OrderUpTo];
    }
}
