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
        file.Allow("$schema", "version", "kind", "name", "instance", "sites", "distances", "metric", "fleet", "demand", "risk");
        var instance = file["instance"] is { } name ? context.Open(name).ReadText(VrplibReader.Read) : null;
        if (instance is not null && file["sites"] is { } second)
            throw second.Error("cannot stand beside 'instance', which has its own sites. Remove one of them.");
        var sites = instance?.Sites ?? PlacesJson.Sites(file.Required("sites", "List the depot, then the customers."));
        var ownCosts = file["distances"] is not null || file["metric"] is not null;
        return new CvrpProblem
        {
            Sites = sites,
            Distances = ownCosts ? file["distances"]?.Matrix() : instance?.Distances,
            Metric = ownCosts ? file["metric"]?.Choice<Metric>() : instance?.Metric,
            Fleet = instance is not null && file["fleet"] is null
                ? instance.Fleet
                : ReadFleet(file.Required("fleet", "Add \"fleet\": {\"capacity\": ...}."), instance?.Fleet),
            Demand = instance is not null && file["demand"] is null
                ? instance.Demand
                : RiskJson.Demand(file.Required("demand", "Give 'values', 'samples' or 'scenarios' in it.")),
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
    }

    public override Plan ReadPlan(JsonField result) => new RoutePlan(
        result.Required("routes", "Give a result that has a plan.")
            .List(route => route.Required("stops", "List the route's customers.").List(stop => stop.Id())))
    {
        StatedCost = result["objective"]?.Number(),
    };

    public override JsonObject Fields(Problem problem)
    {
        var cvrp = (CvrpProblem)problem;
        return JsonOutput.Fields(new { cvrp.Sites, cvrp.Distances, cvrp.Metric, cvrp.Fleet, cvrp.Demand, cvrp.Risk });
    }

    public override JsonObject Fields(Result result) => Fields(((CvrpResult)result).Routes);

    public override JsonObject Fields(PlanCheck check) => Fields(((RoutePlanCheck)check).Routes);

    public override Table Tabulate(Problem problem, Result result) => RouteTable.Of((CvrpProblem)problem, ((CvrpResult)result).Routes);

    public override Table Tabulate(Problem problem, PlanCheck check) => RouteTable.Of((CvrpProblem)problem, ((RoutePlanCheck)check).Routes);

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
