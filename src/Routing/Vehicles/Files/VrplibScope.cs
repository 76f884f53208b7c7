using Routing.Kinds;

namespace Routing.Vehicles.Files;

/// <summary>
/// Says which instances need the kind <c>vrp</c>, and refuses by name whatever one asks for that no plan would honour.
/// </summary>
internal static class VrplibScope
{
    /// <summary>The types that the kinds <c>cvrp</c> and <c>vrptw</c> hold.</summary>
    public static readonly string[] PlainTypes =
    [
        "CVRP",
        "ACVRP",
        "DCVRP",
        "VRP",
        "TSP",
        "ATSP",
        "CVRPTW",
        "VRPTW",
        "TSPTW",
    ];

    private static readonly string[] FleetTypes =
    [
        "HFVRP",
        "HFVRPTW",
        "HVRP",
        "MDVRP",
        "MDVRPTW",
        "SDVRPTW",
        "MTVRP",
        "MTVRPTW",
        "MTVRPTWR",
        "PCVRP",
        "PCVRPTW",
        "VRPB",
        "VRPBTW",
        "VRPSPD",
        "VRPSPDTW",
        "VRPMPD",
        "VRPMPDTW",
        "PDPTW",
        "OVRP",
        "GTSP",
        "GVRP",
    ];

    private static readonly string[] PlainKeys =
    [
        "NAME",
        "COMMENT",
        "TYPE",
        "DIMENSION",
        "CAPACITY",
        "VEHICLES",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT",
        "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE",
        "NODE_COORD_SECTION",
        "DISPLAY_DATA_SECTION",
        "EDGE_WEIGHT_SECTION",
        "DEMAND_SECTION",
        "DEPOT_SECTION",
        "SERVICE_TIME",
        "SERVICE_TIME_SECTION",
        "TIME_WINDOW_SECTION",
        "BEST_KNOWN",
        "DEPOTS",
    ];

    private static readonly string[] FleetKeys =
    [
        "CAPACITY_SECTION",
        "VEHICLES_DEPOT",
        "VEHICLES_DEPOT_SECTION",
        "VEHICLES_RELOAD_DEPOT",
        "VEHICLES_RELOAD_DEPOT_SECTION",
        "VEHICLES_MAX_RELOADS",
        "VEHICLES_MAX_RELOADS_SECTION",
        "VEHICLES_FIXED_COST",
        "VEHICLES_FIXED_COST_SECTION",
        "VEHICLES_UNIT_DISTANCE_COST",
        "VEHICLES_UNIT_DISTANCE_COST_SECTION",
        "VEHICLES_MAX_DISTANCE",
        "VEHICLES_MAX_DISTANCE_SECTION",
        "VEHICLES_MAX_DURATION",
        "VEHICLES_MAX_DURATION_SECTION",
        "VEHICLES_ALLOWED_CLIENTS_SECTION",
        "DISTANCE",
        "MAX_DISTANCE",
        "DURATION",
        "LINEHAUL_SECTION",
        "BACKHAUL_SECTION",
        "PICKUP_AND_DELIVERY_SECTION",
        "RELEASE_TIME",
        "RELEASE_TIME_SECTION",
        "PRIZE_SECTION",
        "MUTUALLY_EXCLUSIVE_GROUP_SECTION",
    ];

    private static readonly string[] EdgeKeys = ["FIXED_EDGES_SECTION", "EDGE_DATA_SECTION", "EDGE_DATA_FORMAT"];

    public static string TypeIn(Dictionary<string, VrplibEntry> entries) =>
        entries.GetValueOrDefault("TYPE")?.Value.Split(' ', '\t')[0].ToUpperInvariant() ?? "";

    /// <summary>Several depots need it too. A DISTANCE of 0 is no limit.</summary>
    public static bool NeedsFleet(Dictionary<string, VrplibEntry> entries) =>
        FleetTypes.Contains(TypeIn(entries))
        || entries.Values.Any(entry => FleetKeys.Contains(entry.Name) && entry is not { Name: "DISTANCE", Value: "0" });

    public static void RefuseUnsupported(Dictionary<string, VrplibEntry> entries)
    {
        if (entries.Values.FirstOrDefault(entry => EdgeKeys.Contains(entry.Name)) is { } edges)
            throw edges.Error(
                "asks for fixed or forbidden edges, which this solver does not honour. Remove it to plan without."
            );
        string[] types = [.. PlainTypes, .. FleetTypes];
        if (entries.TryGetValue("TYPE", out var type) && !types.Contains(TypeIn(entries)))
            throw type.Error($"{Names.Quote(type.Value)} is not supported. The types are {string.Join(", ", types)}.");
        string[] keys = [.. PlainKeys, .. FleetKeys];
        if (entries.Values.FirstOrDefault(entry => !keys.Contains(entry.Name)) is { } unknown)
            throw unknown.Error(
                $"is not a known key. Did you mean {Names.Nearest(unknown.Name, keys)}? Remove it if it binds nothing."
            );
    }
}
