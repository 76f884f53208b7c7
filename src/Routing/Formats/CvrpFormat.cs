using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Formats.Json;
using Routing.Formats.Vrplib;
using Routing.Reports;

namespace Routing.Formats;

/// <summary>The files of the kind <c>cvrp</c>.</summary>
internal sealed class CvrpFormat : ModelFormat
{
    public override string Kind => CvrpProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        file.Allow("$schema", "version", "kind", "name", "instance", "sites", "distances", "metric", "fleet", "demand", "risk", "tables");
        context.Tables = file["tables"] is { } tables ? context.Tables.Or(PlacesJson.TableOptions(tables)) : context.Tables;
        var instance = file["instance"] is { } name ? context.Open(name).ReadText(VrplibReader.Read) : null;
        if (instance is not null && file["sites"] is { } second)
            throw second.Error("cannot stand beside 'instance', which has its own sites. Remove one of them.");
        var table = instance is null ? PlacesJson.Sites(file.Required("sites", "List the depot, then the customers."), context) : null;
        var sites = instance?.Sites ?? table!.Sites;
        var inherited = file["distances"] is null && file["metric"] is null ? instance : null;
        return new CvrpProblem
        {
            Sites = sites,
            Distances = file["distances"] is { } distances ? PlacesJson.Distances(distances, sites, context) : inherited?.Distances,
            Metric = file["metric"]?.Choice<Metric>() ?? inherited?.Metric,
            Fleet = instance is not null && file["fleet"] is null
                ? instance.Fleet
                : ReadFleet(file.Required("fleet", "Add \"fleet\": {\"capacity\": ...}."), instance?.Fleet),
            Demand = file["demand"] is { } demand ? RiskJson.Demand(demand, sites, context)
                : table?.ReadDemand is { } column ? new() { Values = column() }
                : instance?.Demand
                    ?? throw new InputException("demand", "is missing. Give a history, or 'values', 'samples' or 'scenarios'."),
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
    }

    public override Plan ReadPlan(JsonField result) => new RoutePlan(
        result.Required("routes", "Give a result that has a plan.")
            .List(route => route.Required("stops", "List the route's customers.").List(stop => stop.Id())))
    {
        StatedCost = result["objective"]?.Number(),
    };

    public override Result NoPlan() => new CvrpResult();

    public override JsonObject Fields(Problem problem)
    {
        var cvrp = (CvrpProblem)problem;
        return JsonOutput.Fields(new { cvrp.Sites, cvrp.Distances, cvrp.Metric, cvrp.Fleet, cvrp.Demand, cvrp.Risk });
    }

    public override JsonObject Fields(Plan plan) =>
        JsonOutput.Fields(new { Routes = RoutePlan.From(plan).Routes.Select(stops => new { stops }) });

    public override JsonObject Fields(Result result) => Fields(((CvrpResult)result).Routes);

    public override JsonObject Fields(PlanCheck check) => Fields(((RoutePlanCheck)check).Routes);

    public override Table Tabulate(Problem problem, Result result) => RouteTable.Of((CvrpProblem)problem, ((CvrpResult)result).Routes);

    public override Table Tabulate(Problem problem, PlanCheck check) => RouteTable.Of((CvrpProblem)problem, ((RoutePlanCheck)check).Routes);

    public override string? Export(Problem problem, Result result, string extension) => extension switch
    {
        ".csv" => RouteExport.Csv((CvrpProblem)problem, ((CvrpResult)result).Routes),
        ".geojson" => RouteExport.GeoJson((CvrpProblem)problem, ((CvrpResult)result).Routes),
        ".sol" => SolFile.Write((CvrpProblem)problem, ((CvrpResult)result).Routes),
        _ => null,
    };

    public override Html? Draw(Problem problem, Plan plan) => RouteMap.Draw((CvrpProblem)problem, RoutePlan.From(plan).Routes);

    protected override IEnumerable<Html> Sections(Report report) => RouteSections.Of(report);

    private static JsonObject Fields(IReadOnlyList<ScoredRoute> routes) => JsonOutput.Fields(new
    {
        Routes = routes.Select(route => new
        {
            route.Stops,
            route.Cost,
            route.MeanLoad,
            Risk = double.IsFinite(route.Risk) ? route.Risk : (double?)null,
            route.RiskLimit,
            route.OverloadChance,
            WithinRisk = route.IsWithinRisk,
        }),
    });

    private static Fleet ReadFleet(JsonField fleet, Fleet? inherited)
    {
        fleet.Allow("capacity", "vehicles", "useAll", "minStops");
        return new(fleet["capacity"]?.Number() ?? inherited?.Capacity ?? fleet.Required("capacity", "Say what one vehicle holds.").Number())
        {
            Vehicles = fleet["vehicles"]?.Whole() ?? inherited?.Vehicles,
            UseAll = fleet["useAll"]?.Flag() ?? false,
            MinStops = fleet["minStops"]?.Whole() ?? 1,
        };
    }
}
