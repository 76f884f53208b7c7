using Routing.Kinds;

namespace Routing.Vehicles.Files;

/// <summary>Refuses, by name, whatever an instance asks for that a plan would not honour.</summary>
internal static class VrplibScope
{
    private static readonly string[] Understood =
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
    ];

    private static readonly (string Constraint, string[] Keys)[] Refused =
    [
        ("several depots", ["VEHICLES_DEPOT_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION", "DEPOTS"]),
        (
            "a mixed fleet",
            [
                "CAPACITY_SECTION",
                "VEHICLES_FIXED_COST_SECTION",
                "VEHICLES_UNIT_DISTANCE_COST_SECTION",
                "VEHICLES_ALLOWED_CLIENTS_SECTION",
            ]
        ),
        (
            "a limit on route length",
            ["DISTANCE", "MAX_DISTANCE", "VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DISTANCE_SECTION"]
        ),
        ("a limit on route duration", ["DURATION", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DURATION_SECTION"]),
        ("release times", ["RELEASE_TIME_SECTION"]),
        ("pickups", ["BACKHAUL_SECTION", "PICKUP_SECTION", "PICKUP_AND_DELIVERY_SECTION"]),
        ("optional customers", ["PRIZE_SECTION", "MUTUALLY_EXCLUSIVE_GROUP_SECTION"]),
        ("fixed or forbidden edges", ["FIXED_EDGES_SECTION", "EDGE_DATA_SECTION", "EDGE_DATA_FORMAT"]),
    ];

    private static readonly string[] Types =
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

    public static void RefuseUnsupported(Dictionary<string, VrplibEntry> entries)
    {
        foreach (var (constraint, keys) in Refused)
        {
            if (
                keys.Select(entries.GetValueOrDefault)
                    .FirstOrDefault(entry => entry is not (null or { Name: "DISTANCE", Value: "0" })) is
                { } asked
            )
                throw asked.Error(
                    $"asks for {constraint}, which this solver does not honour. Remove it to plan without."
                );
        }

        if (
            entries.TryGetValue("TYPE", out var type)
            && !Types.Contains(type.Value.Split(' ', '\t')[0].ToUpperInvariant())
        )
            throw type.Error($"{Names.Quote(type.Value)} is not supported. The types are {string.Join(", ", Types)}.");
        if (entries.Values.FirstOrDefault(entry => !Understood.Contains(entry.Name)) is { } unknown)
            throw unknown.Error(
                $"is not a known key. Did you mean {Names.Nearest(unknown.Name, Understood)}? "
                    + "Remove it if it binds nothing."
            );
    }
}
