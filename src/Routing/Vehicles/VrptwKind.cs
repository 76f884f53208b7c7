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
using Routing.Vrptw;

namespace Routing.Vehicles;

/// <summary>The kind <c>vrptw</c>: routes that keep time windows under uncertain travel times.</summary>
internal sealed class VrptwKind : ProblemKind<VrptwProblem, RoutePlan, VrptwResult, ArrivalEvaluation>
{
    public override string Name => VrptwProblem.KindName;

    public override IReadOnlyList<KindOption> Options =>
        [.. VehicleOptions.All.Except(VehicleOptions.FleetRules), .. TimeOptions.All];

    public override KindOption HistoryOption => TimeOptions.Trips;

    public override IReadOnlyList<BenchmarkFormat> BenchmarkFormats =>
        [new(SolomonReader.IsOne, SolomonReader.Read), new(TsptwReader.IsOne, (text, _) => TsptwReader.Read(text))];

    protected override string[] FieldNames => VrptwJson.FieldNames;

    public override JsonObject? FieldsForTable(ProblemRequest request) =>
        request.HasAny(TimeOptions.All)
            ? VehicleOptions.FieldsForTable(request, needsCapacity: request.Has(SharedOptions.History))
            : null;

    public override RoutePlan ReadPlan(JsonField result) => RoutesJson.Read(result, "cost");

    public override VrptwResult NoPlan() => new();

    public override IPlanEditor NewEditor(Problem problem) => new FleetEditor(problem);

    protected override VrptwProblem Read(JsonField file, ProblemContext context, VrptwProblem? instance) =>
        VrptwJson.Read(file, context, instance);

    protected override VrptwProblem WithOptions(VrptwProblem problem, ProblemRequest request, ProblemContext context)
    {
        var roads = VehicleRoads.Read(request, problem, context);
        problem = WithVehicleOptions(problem.On(roads), request, context);
        return TimeOptions.Apply(problem, request, context).TimedBy(roads, context.Notes);
    }

    protected override RoutePlan ParsePlan(VrptwProblem problem, string text) => SolFile.Read(text, problem.Deliveries);

    protected override RoutePlan ParsePlan(VrptwProblem problem, IReadOnlyList<Sheet> sheets) =>
        PlanTables.Read(sheets, problem.Deliveries);

    protected override JsonObject ProblemFields(VrptwProblem problem) => VrptwJson.Fields(problem);

    protected override JsonObject PlanFields(RoutePlan plan) => RoutesJson.Fields(plan);

    protected override JsonObject ResultFields(VrptwResult result) => VrptwJson.Fields(result);

    protected override Table PlanTable(VrptwProblem problem, VrptwResult result) =>
        ArrivalTables.Visits(problem, result);

    protected override IEnumerable<string> OverviewOf(VrptwProblem problem, VrptwResult result) =>
        RouteOverview.Of(problem, result);

    protected override Func<VrptwResult, PlanSheets> SheetsFor(VrptwProblem problem) =>
        result => RouteSheets.Of(problem, result);

    protected override Findings FindingsOf(ArrivalEvaluation evaluation) => ArrivalTables.Findings(evaluation);

    protected override Func<VrptwResult, string>? ExporterFor(VrptwProblem problem, string extension) =>
        ScheduleExport.For(problem, extension);

    protected override Html? Picture(VrptwProblem problem, RoutePlan plan) =>
        RouteMap.Draw(problem.Deliveries, plan.Routes);

    protected override IDemandLaw ReadTestDays(VrptwProblem problem, InputFile file, ProblemContext context) =>
        TravelHistory.TestDays(problem, problem.Travel, file, context);

    protected override IEnumerable<Html> Sections(
        VrptwProblem problem,
        VrptwResult result,
        ArrivalEvaluation? evaluation
    ) => ArrivalSections.Of(problem, result, evaluation);

    private static VrptwProblem WithVehicleOptions(VrptwProblem problem, ProblemRequest request, ProblemContext context)
    {
        var hasLoads = problem.Demand is not null || request.Has(SharedOptions.History);
        if (!hasLoads && Array.Find(VehicleOptions.OnLoads, request.Has) is { } unused)
            throw new InputException(
                unused.Name,
                "applies to demand, and this problem has none. Add --history, or leave it out."
            );

        // In this kind the days held out are days of travel, so all of a history of demand is learnt from.
        var withTables = context.WithoutEvidence(() => VehicleOptions.WithTables(problem.Deliveries, request, context));
        var deliveries = VehicleOptions.Apply(withTables, request);
        return problem with
        {
            Distances = deliveries.Distances,
            Metric = deliveries.Metric,
            Vehicles = deliveries.Fleet.Vehicles,
            Capacity = problem.Capacity is null
                ? VehicleOptions.StatedCapacity(request, isRequired: hasLoads)
                : deliveries.Fleet.Capacity,
            Demand = hasLoads ? deliveries.Demand : null,
            Risk = hasLoads ? deliveries.Risk : null,
        };
    }
}
