using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Json;
using Routing.Kinds;
using Routing.Risk;
using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>The problems and results of the kind <c>cvrp</c> as JSON.</summary>
internal static class CvrpJson
{
    public static readonly string[] FieldNames =
    [
        "instance",
        "sites",
        "distances",
        "metric",
        .. RoadInput.FieldNames,
        "fleet",
        "demand",
        "risk",
    ];

    public static CvrpProblem Read(JsonField file, ProblemContext context, CvrpProblem? instance)
    {
        var (table, distances, metric) = PlacesJson.Read(file, context, instance);
        var problem = new CvrpProblem
        {
            Sites = table.Sites,
            Distances = distances,
            Metric = metric,
            Fleet = ReadFleet(file, instance?.Fleet),
            Demand = ReadDemand(file, table, context, instance?.Demand),
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
        return problem.On(RoadInput.Read(file, problem.Sites, context));
    }

    public static JsonObject Fields(CvrpProblem problem) =>
        JsonOutput.Fields(
            new
            {
                problem.Sites,
                problem.Distances,
                problem.Metric,
                problem.Fleet,
                problem.Demand,
                problem.Risk,
            }
        );

    public static JsonObject Fields(CvrpResult result)
    {
        var routes = result.Routes.Select(route => new
        {
            route.Stops,
            route.Cost,
            route.MeanLoad,
            Risk = JsonOutput.IfFinite(route.Risk),
            route.RiskLimit,
            route.OverloadChance,
            WithinRisk = route.IsWithinRisk,
        });
        return JsonOutput.Fields(new { routes });
    }

    private static Fleet ReadFleet(JsonField file, Fleet? inherited)
    {
        if (inherited is not null && file["fleet"] is null)
            return inherited;
        var fleet = file.Required("fleet", "Add \"fleet\": {\"capacity\": ...}.");
        fleet.Allow("capacity", "vehicles", "useAll", "minStops");
        var capacity = fleet["capacity"]?.Number()
            ?? inherited?.Capacity
            ?? fleet.Required("capacity", "Say what one vehicle holds.").Number();
        return new Fleet(capacity)
        {
            Vehicles = fleet["vehicles"]?.Whole() ?? inherited?.Vehicles,
            UseAll = fleet["useAll"]?.Flag() ?? false,
            MinStops = fleet["minStops"]?.Whole() ?? 1,
        };
    }

    private static Demand ReadDemand(JsonField file, SiteTable table, ProblemContext context, Demand? inherited)
    {
        if (file["demand"] is { } demand)
            return RiskJson.Demand(demand, table.Sites, context);
        if (table.Demand() is { } column)
            return new Demand { Values = column };
        Require.That(
            table.Source is null,
            "demand",
            $"is missing, and no column is known to hold the orders. Give a history, "
                + $"or name the column with --column demand=HEADING."
        );
        return inherited
            ?? throw new InputException("demand", "is missing. Give a history, or 'values', 'samples' or 'scenarios'.");
    }
}
