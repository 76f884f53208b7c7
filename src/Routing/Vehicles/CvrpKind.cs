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

/// <summary>The files of the kind <c>cvrp</c>.</summary>
internal sealed class CvrpKind : ProblemKind
{
    public override string Kind => CvrpProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        Begin(file, context, "instance", "sites", "distances", "metric", "fleet", "demand", "risk");
        var instance = PlacesJson.Instance<CvrpProblem>(file, context);
        var (table, distances, metric) = PlacesJson.Read(file, context, instance);
        var sites = table.Sites;
        return new CvrpProblem
        {
            Sites = sites,
            Distances = distances,
            Metric = metric,
            Fleet =
                instance is not null && file["fleet"] is null
                    ? instance.Fleet
                    : ReadFleet(file.Required("fleet", "Add \"fleet\": {\"capacity\": ...}."), instance?.Fleet),
            Demand =
                file["demand"] is { } demand ? RiskJson.Demand(demand, sites, context)
                : table.Demand() is { } column ? new() { Values = column }
                : instance?.Demand
                    ?? throw new InputException(
                        "demand",
                        "is missing. Give a history, or 'values', 'samples' or 'scenarios'."
                    ),
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
    }

    public override Plan ReadPlan(JsonField result) => RoutesJson.Read(result, "objective");

    public override Result NoPlan() => new CvrpResult();

    public override JsonObject Fields(Problem problem)
    {
        var cvrp = (CvrpProblem)problem;
        return JsonOutput.Fields(
            new
            {
                cvrp.Sites,
                cvrp.Distances,
                cvrp.Metric,
                cvrp.Fleet,
                cvrp.Demand,
                cvrp.Risk,
            }
        );
    }

    public override JsonObject Fields(Plan plan) => RoutesJson.Fields(RoutePlan.From(plan));

    public override JsonObject Fields(Result result) =>
        JsonOutput.Fields(
            new
            {
                Routes = ((CvrpResult)result).Routes.Select(route => new
                {
                    route.Stops,
                    route.Cost,
                    route.MeanLoad,
                    Risk = JsonOutput.IfFinite(route.Risk),
                    route.RiskLimit,
                    route.OverloadChance,
                    WithinRisk = route.IsWithinRisk,
                }),
            }
        );

    public override Table Tabulate(Problem problem, Result result) =>
        RouteTable.Of((CvrpProblem)problem, ((CvrpResult)result).Routes);

    public override Findings Describe(Evaluation evaluation) => RouteFindings.Of((RouteEvaluation)evaluation);

    public override Func<Result, string>? Exporter(Problem problem, string extension) =>
        RouteExport.For((CvrpProblem)problem, extension) is { } write
            ? result => write(((CvrpResult)result).Routes)
            : null;

    public override Html? Draw(Problem problem, Plan plan) =>
        RouteMap.Draw((CvrpProblem)problem, RoutePlan.From(plan).Routes);

    public override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context) =>
        context.TestDays(file, ((CvrpProblem)problem).Sites, FittedLaw.Means(((CvrpProblem)problem).Demand));

    protected override IEnumerable<Html> Sections(Pages.Report report) => RouteSections.Of(report);

    private static Fleet ReadFleet(JsonField fleet, Fleet? inherited)
    {
        fleet.Allow("capacity", "vehicles", "useAll", "minStops");
        return new(
            fleet["capacity"]?.Number()
                ?? inherited?.Capacity
                ?? fleet.Required("capacity", "Say what one vehicle holds.").Number()
        )
        {
            Vehicles = fleet["vehicles"]?.Whole() ?? inherited?.Vehicles,
            UseAll = fleet["useAll"]?.Flag() ?? false,
            MinStops = fleet["minStops"]?.Whole() ?? 1,
        };
    }
}
