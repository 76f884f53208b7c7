using System.Text.Json.Nodes;
using Routing.Irp.Files;
using Routing.Irp.Report;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Irp;

/// <summary>The kind <c>irp</c>: a calendar of tours that keeps each retailer's stock within its window.</summary>
internal sealed class IrpKind : ProblemKind<IrpProblem, Calendar, IrpResult, StockEvaluation>
{
    public override string Name => IrpProblem.KindName;

    public override IReadOnlyList<KindOption> Options => IrpOptions.All;

    public override IReadOnlyList<BenchmarkFormat> BenchmarkFormats => [new(ArchettiReader.IsOne, ArchettiReader.Read)];

    protected override string[] FieldNames => IrpJson.FieldNames;

    public override JsonObject? FieldsForTable(ProblemRequest request) =>
        request.Get(SharedOptions.Periods) is { } periods
            ? JsonOutput.Merge(SharedOptions.SiteTableFields(request), JsonOutput.Fields(new { periods }))
            : null;

    public override Calendar ReadPlan(JsonField result) => CalendarJson.Read(result);

    public override IrpResult NoPlan() => new();

    protected override IrpProblem Read(JsonField file, ProblemContext context, IrpProblem? instance) =>
        IrpJson.Read(file, context, instance);

    protected override IrpProblem WithOptions(IrpProblem problem, ProblemRequest request, ProblemContext context) =>
        IrpOptions.Apply(problem, request, context);

    protected override JsonObject ProblemFields(IrpProblem problem) => IrpJson.Fields(problem);

    protected override JsonObject PlanFields(Calendar plan) => JsonOutput.Fields(plan);

    protected override JsonObject ResultFields(IrpResult result) => CalendarJson.Fields(result);

    protected override Table PlanTable(IrpProblem problem, IrpResult result) => CalendarTables.Periods(problem, result);

    protected override Findings FindingsOf(StockEvaluation evaluation) => CalendarTables.Findings(evaluation);

    protected override Func<IrpResult, string>? ExporterFor(IrpProblem problem, string extension) =>
        CsvAlone(extension, CsvRows);

    protected override Html? Picture(IrpProblem problem, Calendar plan) =>
        RouteMap.Draw(problem, [.. plan.Periods.Select(period => period.Stops).Where(stops => stops.Count > 0)]);

    protected override IDemandLaw ReadTestDays(IrpProblem problem, InputFile file, ProblemContext context)
    {
        var days = context.ReadHistory(file, problem.Sites, labelColumn: null);
        var horizons = InputException.InFile(file.Name, () =>
            HorizonHistory.ToPlay(days, problem.Pooled(0).Mean, problem.Periods, context.Evidence)
        );
        return context.TestDays(file, horizons, means: []);
    }

    protected override Decisions Decide(
        IrpProblem problem,
        Calendar plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    )
    {
        var days = context.Seen(seen, [.. problem.Sites.Select(site => site.Id)]);
        var stops = problem.Today(plan, days, scenarios);
        var period = days.Length + 1;
        var tour = stops.Count > 0 ? Names.Count(stops.Count, "stop") : "no tour";
        return new Decisions(
            JsonOutput.Fields(new { period, stops }),
            $"Period {period} of {problem.Periods}: {tour}.",
            CalendarTables.Deliveries(stops)
        );
    }

    protected override IEnumerable<Html> Sections(IrpProblem problem, IrpResult result, StockEvaluation? evaluation) =>
        CalendarSections.Of(problem, result, evaluation);

    private static IEnumerable<object?[]> CsvRows(IrpResult result)
    {
        yield return ["period", "stop", "site"];
        foreach (var (period, scored) in result.Periods.Index())
        {
            foreach (var (stop, site) in scored.Plan.Stops.Index())
                yield return [period + 1, stop + 1, site];
        }
    }
}
