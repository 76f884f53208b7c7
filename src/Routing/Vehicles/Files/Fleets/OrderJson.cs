using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Vrp;
using static Routing.Vehicles.Files.FleetValues;

namespace Routing.Vehicles.Files;

/// <summary>Reads and writes a fleet's depots and orders.</summary>
internal static class OrderJson
{
    private static readonly string[] DepotFields = ["location", "window", "service"];

    private static readonly string[] OrderFields =
    [
        "location",
        "delivery",
        "pickup",
        "shippedFrom",
        "windows",
        "service",
        "setup",
        "serviceByType",
        "setupByType",
        "release",
        "prize",
        "required",
        "priority",
        "group",
        "skills",
        "vehicles",
        "details",
    ];

    public static Depot Depot(JsonField depot) =>
        new(PlacesJson.Site(depot, DepotFields))
        {
            Location = depot["location"]?.Whole(),
            Window = depot["window"] is { } window ? FleetValues.Window(window) : null,
            Service = depot["service"]?.Number() ?? 0,
        };

    public static Order Order(JsonField order) =>
        new(PlacesJson.Site(order, OrderFields))
        {
            Location = order["location"]?.Whole(),
            Delivery = Amounts(order["delivery"]),
            Pickup = Amounts(order["pickup"]),
            ShippedFrom = order["shippedFrom"]?.Id(),
            Windows = Windows(order["windows"]),
            Service = order["service"]?.Number() ?? 0,
            Setup = order["setup"]?.Number() ?? 0,
            ServiceByType = order["serviceByType"]?.Entries(time => time.Number()),
            SetupByType = order["setupByType"]?.Entries(time => time.Number()),
            Release = order["release"]?.Number(),
            Prize = order["prize"]?.Number(),
            Required = order["required"]?.Flag(),
            Priority = order["priority"]?.Whole() ?? 0,
            Group = order["group"]?.Id(),
            Skills = Ids(order["skills"]),
            Vehicles = order["vehicles"] is { } vehicles ? Ids(vehicles) : null,
            Details = order["details"]?.Entries(detail => detail.Id()),
        };

    public static JsonObject Fields(Depot depot) =>
        WithSite(
            depot.Site,
            new
            {
                depot.Location,
                Window = Pair(depot.Window),
                Service = Unless(0, depot.Service),
            }
        );

    public static JsonObject Fields(Order order) =>
        WithSite(
            order.Site,
            new
            {
                order.Location,
                Delivery = IfAny(order.Delivery),
                Pickup = IfAny(order.Pickup),
                order.ShippedFrom,
                Windows = Pairs(order.Windows),
                Service = Unless(0, order.Service),
                Setup = Unless(0, order.Setup),
                order.ServiceByType,
                order.SetupByType,
                order.Release,
                order.Prize,
                order.Required,
                Priority = Unless(0, order.Priority),
                order.Group,
                Skills = IfAny(order.Skills),
                order.Vehicles,
                order.Details,
            }
        );

    private static JsonObject WithSite(Site site, object fields) =>
        JsonOutput.Merge(JsonOutput.Fields(site), JsonOutput.Fields(fields));
}
