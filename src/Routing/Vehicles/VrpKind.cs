using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Files;
using Routing.Vehicles.Report;
using Routing.Vehicles.Simulation;
using Routing.Vrp;

namespace Routing.Vehicles;

/// <summary>The kind <c>vrp</c>: routes for a real fleet, under limits on the risk of overload and lateness.</summary>
internal sealed class VrpKind : ProblemKind<VrpProblem, VrpPlan, VrpResult, FleetEvaluation>
{
    private const int MostLeftOutRows = 30;

    public override string Name => VrpProblem.KindName;

    public override IReadOnlyList<KindOption> Options => FleetOptions.All;

    protected override string[] FieldNames => FleetJson.FieldNames;

    public override VrpProblem? ReadTable(ProblemRequest request, ProblemContext context) =>
        FleetTableOptions.Read(request, context);

    public override JsonObject? Estimate(InputFile history, ProblemContext context) =>
        TimedTripTable.IsOne(history, context.Tables)
            ? TrafficJson.Fields(TrafficInput.Learn(history, context, isAtWork: _ => true))
            : null;

    public override VrpPlan ReadPlan(JsonField result) => FleetPlanJson.Read(result);

    public override VrpResult NoPlan() => new();

    public override VrpResult WithSolveFields(Result scored, JsonField file) =>
        (VrpResult)scored with
        {
            Moved = FleetPlanJson.Moved(file),
        };

    public override IPlanEditor NewEditor(Problem problem) => new FleetEditor(problem);

    protected override VrpProblem Read(JsonField file, ProblemContext context, VrpProblem? instance) =>
        FleetJson.Read(file, context, instance);

    protected override VrpProblem? FromInstance(Problem instance) => FleetInstances.From(instance);

    protected override VrpProblem WithOptions(VrpProblem problem, ProblemRequest request, ProblemContext context) =>
        FleetOptions.Apply(problem, request, context);

    protected override VrpPlan ParsePlan(VrpProblem problem, string text) => FleetSolFile.Read(text, problem);

    protected override VrpPlan ParsePlan(VrpProblem problem, IReadOnlyList<Sheet> sheets) =>
        PlanTables.Read(sheets, problem);

    protected override JsonObject ProblemFields(VrpProblem problem) => FleetJson.Fields(problem);

    protected override JsonObject PlanFields(VrpPlan plan) => FleetPlanJson.Fields(plan);

    protected override JsonObject ResultFields(VrpResult result) => FleetPlanJson.Fields(result);

    protected override Table PlanTable(VrpProblem problem, VrpResult result) => FleetTables.Routes(problem, result);

    protected override Table[] FurtherTables(VrpResult result) =>
        result.Unserved.Count > FleetOverview.MostReasons ? [FleetTables.LeftOut(result, MostLeftOutRows)] : [];

    protected override IEnumerable<string> OverviewOf(VrpProblem problem, VrpResult result) =>
        FleetOverview.Of(problem, result);

    protected override Func<VrpResult, PlanSheets> SheetsFor(VrpProblem problem) =>
        result => FleetSheets.Of(problem, result);

    protected override Html? Picture(VrpProblem problem, VrpPlan plan) => FleetSections.Map(problem, plan, []);

    protected override Func<VrpResult, string>? ExporterFor(VrpProblem problem, string extension) =>
        FleetExport.For(problem, extension);

    protected override Findings FindingsOf(FleetEvaluation evaluation) => FleetFindings.Of(evaluation);

    protected override IDemandLaw ReadTestDays(VrpProblem problem, InputFile file, ProblemContext context) =>
        FleetTestDays.Read(problem, file, context);

    protected override IEnumerable<Html> Sections(VrpProblem problem, VrpResult result, FleetEvaluation? evaluation) =>
        FleetSections.Of(problem, result, FleetEvidenceSections.Of(problem, evaluation));
}
