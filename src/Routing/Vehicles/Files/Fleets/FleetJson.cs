using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>The problems of the kind <c>vrp</c> as JSON.</summary>
internal static class FleetJson
{
    public static readonly string[] FieldNames =
    [
        "instance",
        "depots",
        "sites",
        "vehicles",
        "loads",
        "demand",
        "risk",
        "distances",
        "metric",
        .. RoadInput.FieldNames,
        "travel",
        "traffic",
        "profiles",
        "serviceSpread",
        "serviceSamples",
        "lateness",
        "goal",
        "pins",
        "keep",
        "pickups",
        "balance",
        "clock",
        "distanceUnit",
    ];

    public static VrpProblem Read(JsonField file, ProblemContext context, VrpProblem? instance)
    {
        var problem = instance is null ? ReadLists(file, context) : WithOwnVehicles(instance, file);
        problem = problem with
        {
            ServiceSpread = file["serviceSpread"]?.Number(),
            ServiceSamples = file["serviceSamples"]?.Matrix(),
            Lateness = file["lateness"] is { } lateness ? RiskJson.RiskLimit(lateness) : null,
            Goal = file["goal"] is { } goal ? TravelJson.Goal(goal) : null,
            Pins = PinJson.List(file["pins"]),
            Keep = file["keep"]?.Number(),
            Pickups = file["pickups"]?.Choice<PickupRule>() ?? problem.Pickups,
            Balance = file["balance"]?.Number() ?? 0,
            Clock = file["clock"]?.Flag() ?? problem.Clock,
            DistanceUnit = file["distanceUnit"]?.Text() ?? problem.DistanceUnit,
        };

        // Tables are matched to the sites by their ids, so those must be sound first.
        FleetSiteValidation.ValidateIds(problem);
        var histories = new FleetHistories(file, context);
        var roads = RoadInput.Read(file, new FleetPlaces(problem).Sites, context);
        problem = FleetTravelJson.Read(file, problem.On(roads), context, histories).TimedBy(roads, context.Notes);
        if (file["traffic"] is { } traffic && context.Request?.Has(TrafficInput.Option) != true)
            problem = problem.With(TrafficJson.Read(traffic, problem, context), context);
        return FleetLoadJson.Read(file, problem, histories, replacesAmounts: instance is not null);
    }

    public static JsonObject Fields(VrpProblem problem) =>
        JsonOutput.Fields(
            new
            {
                Depots = problem.Depots.Select(OrderJson.Fields),
                Sites = problem.Orders.Select(OrderJson.Fields),
                Vehicles = problem.Vehicles.Select(VehicleJson.Fields),
                Loads = FleetValues.IfAny(problem.Loads),
                problem.Distances,
                problem.Metric,
                Travel = problem.Travel == new TravelTimes() ? null : TravelJson.Fields(problem.Travel),
                Traffic = problem.Traffic is null ? null : TrafficJson.Fields(problem.Traffic),
                Profiles = FleetValues.IfAny(problem.Profiles),
                problem.ServiceSpread,
                problem.ServiceSamples,
                problem.Lateness,
                problem.Goal,
                Pins = FleetValues.IfAny(problem.Pins)?.Select(PinJson.Fields),
                problem.Keep,
                Pickups = FleetValues.Unless(PickupRule.AnyTime, problem.Pickups),
                Balance = FleetValues.Unless(0, problem.Balance),
                Clock = FleetValues.Unless(false, problem.Clock),
                problem.DistanceUnit,
            }
        );

    private static VrpProblem ReadTables(JsonField file, JsonField sites, ProblemContext context)
    {
        if ((file["depots"] ?? file["loads"]) is { } listed)
            throw listed.Error("cannot stand beside a table of sites, whose rows and columns give them. Remove it.");
        var vehicles = file.Required("vehicles", "Name the table of vehicles, which may be in the same workbook.");
        if (!vehicles.IsText)
            throw vehicles.Error("must be a table, since 'sites' is one. Give its file's name.");
        var given = TravelSources.Of(context);
        var namesRoads = RoadInput.FieldNames.Any(name => file[name] is not null);
        var travel = given with
        {
            HasDistances = given.HasDistances || file["distances"] is not null,
            HasMinutes =
                given.HasMinutes || namesRoads || (file["travel"]?["mean"] ?? file["travel"]?["samples"]) is not null,
            HasTrips = given.HasTrips || (file["travel"]?["history"] ?? file["travel"]?["days"]) is not null,
        };
        var (siteSheet, vehicleSheet) = BookSheets.Of(context.Open(sites), context.Open(vehicles), context.Tables);
        var tables = new FleetFromTables(siteSheet, vehicleSheet, travel) { HasHistory = file["demand"] is not null };
        return tables.Read(context);
    }

    private static VrpProblem ReadLists(JsonField file, ProblemContext context) =>
        file["sites"] is { IsText: true } table ? ReadTables(file, table, context) : ReadLists(file);

    private static VrpProblem ReadLists(JsonField file) =>
        new()
        {
            Depots = file.Required("depots", "List where the vehicles start.")
                .List(OrderJson.Depot, FleetLimits.Depots),
            Orders = file.Required("sites", "List the orders.").List(OrderJson.Order, FleetLimits.Orders),
            Vehicles = VehicleJson.List(file.Required("vehicles", "List them, each with an 'id'.")),
        };

    private static VrpProblem WithOwnVehicles(VrpProblem instance, JsonField file)
    {
        if (file["depots"] is { } depots)
            throw depots.Error("cannot stand beside 'instance', which has its own depots. Remove one of them.");
        return file["vehicles"] is { } vehicles ? instance with { Vehicles = VehicleJson.List(vehicles) } : instance;
    }
}
