using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Files;
using Routing.Vehicles.Report;
using Routing.Vehicles.Simulation;

namespace Routing.Vehicles;

/// <summary>The kind <c>cvrp</c>: delivery routes under a limit on the risk of overload.</summary>
internal sealed class CvrpKind : ProblemKind<CvrpProblem, RoutePlan, CvrpResult, RouteEvaluation>
{
    public override string Name => CvrpProblem.KindName;

    public override IReadOnlyList<KindOption> Options => VehicleOptions.All;

    public override IReadOnlyList<BenchmarkFormat> BenchmarkFormats =>
        [new(VrplibReader.IsOne, VrplibReader.Read) { IsFallback = true }];

    protected override string[] FieldNames => CvrpJson.FieldNames;

    /// <summary>It takes every table that no other kind asks for.</summary>
    public override JsonObject FieldsForTable(ProblemRequest request) =>
        VehicleOptions.FieldsForTable(request, needsCapacity: true);

    public override RoutePlan ReadPlan(JsonField result) => RoutesJson.Read(result, "objective");

    public override CvrpResult NoPlan() => new();

    public override IPlanEditor NewEditor(Problem problem) => new FleetEditor(problem);

    protected override CvrpProblem Read(JsonField file, ProblemContext context, CvrpProblem? instance) =>
        CvrpJson.Read(file, context, instance);

    protected override CvrpProblem WithOptions(CvrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        problem = problem.On(VehicleRoads.Read(request, problem, context));
        return VehicleOptions.Apply(VehicleOptions.WithTables(problem, request, context), request);
    }

    protected override RoutePlan ParsePlan(CvrpProblem problem, string text) => SolFile.Read(text, problem);

    protected override RoutePlan ParsePlan(CvrpProblem problem, IReadOnlyList<Sheet> sheets) =>
        PlanTables.Read(sheets, problem);

    protected override JsonObject ProblemFields(CvrpProblem problem) => CvrpJson.Fields(problem);

    protected override JsonObject PlanFields(RoutePlan plan) => RoutesJson.Fields(plan);

    protected override JsonObject ResultFields(CvrpResult result) => CvrpJson.Fields(result);

    protected override Table PlanTable(CvrpProblem problem, CvrpResult result) => RouteTable.Of(problem, result.Routes);

    protected override IEnumerable<string> OverviewOf(CvrpProblem problem, CvrpResult result) =>
        RouteOverview.Of(problem, result.Routes);

    protected override Func<CvrpResult, PlanSheets> SheetsFor(CvrpProblem problem) =>
        result => RouteSheets.Of(problem, result.Routes);

    protected override Findings FindingsOf(RouteEvaluation evaluation) => RouteFindings.Of(evaluation);

    protected override Func<CvrpResult, string>? ExporterFor(CvrpProblem problem, string extension) =>
        RouteExport.For(problem, extension) is { } write ? result => write(result.Routes) : null;

    protected override Html? Picture(CvrpProblem problem, RoutePlan plan) => RouteMap.Draw(problem, plan.Routes);

    protected override IDemandLaw ReadTestDays(CvrpProblem problem, InputFile file, ProblemContext context) =>
        context.TestDays(file, problem.Sites, FittedLaw.Means(problem.Demand));

    protected override IEnumerable<Html> Sections(
        CvrpProblem problem,
        CvrpResult result,
        RouteEvaluation? evaluation
    ) => RouteSections.Of(problem, result.Routes, evaluation);
}
