using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Risk;
using Routing.Tables;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>The problems and results of the kind <c>vrptw</c> as JSON.</summary>
internal static class VrptwJson
{
    public static readonly string[] FieldNames =
    [
        "instance",
        "sites",
        "distances",
        "metric",
        .. RoadInput.FieldNames,
        "fleet",
        "travel",
        "goal",
        "demand",
        "risk",
    ];

    public static VrptwProblem Read(JsonField file, ProblemContext context, VrptwProblem? instance)
    {
        var (table, distances, metric) = PlacesJson.Read(file, context, instance, "earliest", "deadline", "service");
        file["fleet"]?.Allow("vehicles", "capacity");
        var capacity = file["fleet"]?["capacity"]?.Number() ?? instance?.Capacity;
        if (file["demand"]?["holdout"] is { } holdout)
            throw holdout.Error("applies to the days of 'travel' in this kind of problem. Move it there.");
        var problem = new VrptwProblem
        {
            Sites = table.Sites,
            Windows = instance?.Windows ?? ReadWindows(table),
            Distances = distances,
            Metric = metric,
            Goal = file["goal"] is { } goal ? TravelJson.Goal(goal) : null,
            Vehicles = file["fleet"]?["vehicles"]?.Whole() ?? instance?.Vehicles,
            Capacity = capacity,
            Demand = ReadDemand(file, table, context, hasCapacity: capacity is not null) ?? instance?.Demand,
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
        var roads = RoadInput.Read(file, problem.Sites, context);
        problem = problem.On(roads);
        if (file["travel"] is { } travel)
            problem = problem with { Travel = TravelJson.Travel(travel, problem, context) };
        return problem.TimedBy(roads, context.Notes);
    }

    public static JsonObject Fields(VrptwProblem problem)
    {
        var fleet = new { problem.Vehicles, problem.Capacity };
        return JsonOutput.Merge(
            PlacesJson.Fields(problem, site => problem.Windows[site]),
            JsonOutput.Fields(
                new
                {
                    fleet,
                    problem.Goal,
                    problem.Demand,
                    problem.Risk,
                    Travel = TravelJson.Fields(problem.Travel),
                }
            )
        );
    }

    public static JsonObject Fields(VrptwResult result)
    {
        var routes = result.Routes.Select(route => new
        {
            route.Delivery.Stops,
            route.Delivery.Cost,
            route.Delivery.MeanLoad,
            route.Delivery.OverloadChance,
            Visits = route.Visits.Select(visit => new
            {
                visit.Site,
                visit.Start,
                Risk = JsonOutput.IfFinite(visit.Risk),
                visit.LateChance,
                Punctual = visit.IsPunctual,
            }),
        });
        return JsonOutput.Fields(new { result.Cost, routes });
    }

    private static TimeWindow[] ReadWindows(SiteTable table)
    {
        var earliest = table.Column(SiteRoles.Earliest);
        var deadlines = table.Column(SiteRoles.Deadline);
        var service = table.Column(SiteRoles.Service);
        return
        [
            .. earliest.Select((opens, site) => new TimeWindow(opens, deadlines[site]) { Service = service[site] }),
        ];
    }

    private static Demand? ReadDemand(JsonField file, SiteTable table, ProblemContext context, bool hasCapacity)
    {
        if (file["demand"] is { } demand)
            return context.WithoutEvidence(() => RiskJson.Demand(demand, table.Sites, context));
        return hasCapacity && table.Demand() is { } column ? new Demand { Values = column } : null;
    }
}
