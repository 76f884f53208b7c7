using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>The plans and results of the kind <c>vrp</c> as JSON.</summary>
internal static class FleetPlanJson
{
    public static VrpPlan Read(JsonField result) =>
        new(result.Required("routes", "Give a result that has a plan.").List(ReadRoute))
        {
            StatedCost = result["objective"]?.Number(),
            StatedRouteCost = result["cost"]?.Number(),
        };

    public static string[]? Moved(JsonField result) => result["movedSites"] is { } ids ? FleetValues.Ids(ids) : null;

    public static JsonObject Fields(VrpPlan plan) => JsonOutput.Fields(new { plan.Routes });

    public static JsonObject Fields(VrpResult result) =>
        JsonOutput.Fields(
            new
            {
                Cost = result.Objective is null ? null : JsonOutput.IfFinite(result.Routes.Sum(route => route.Cost)),
                Moved = result.Moved?.Count,
                MovedSites = result.Moved,
                Routes = result.Routes.Select(RouteFields),
                Unserved = result.Unserved.Select(order => new
                {
                    order.Site,
                    Required = order.IsRequired,
                    order.Reason,
                }),
            }
        );

    private static PlannedRoute ReadRoute(JsonField route) =>
        new(route.Required("vehicle", "Give the id of the vehicle that drives it.").Id(), RoutesJson.Stops(route));

    private static object RouteFields(FleetRoute route) =>
        new
        {
            route.Vehicle,
            route.Stops,
            Cost = JsonOutput.IfFinite(route.Cost),
            route.Distance,
            route.DrivingTime,
            route.Duration,
            route.Overtime,
            route.OverloadChance,
            route.LateChance,
            Loads = route.Loads.Select(load => new
            {
                load.MeanLoad,
                Risk = JsonOutput.IfFinite(load.Risk),
                load.RiskLimit,
                load.OverloadChance,
                WithinRisk = load.IsWithinRisk,
            }),
            Steps = route.Steps.Select(step => route.Clock ? WithClock(step) : (object)step),
        };

    private static JsonObject WithClock(RouteStep step)
    {
        var fields = JsonOutput.Fields(step);
        fields["arrivalClock"] = ClockText.Of(step.Arrival);
        fields["startClock"] = ClockText.Of(step.Start);
        fields["departureClock"] = ClockText.Of(step.Departure);
        return fields;
    }
}
