using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Json;

namespace Routing.Vehicles.Files;

/// <summary>Reads and writes a plan that is a list of routes.</summary>
internal static class RoutesJson
{
    /// <param name="result">A result, or a plan alone.</param>
    /// <param name="costField">The field in which the file may state the plan's cost.</param>
    public static RoutePlan Read(JsonField result, string costField) =>
        new(result.Required("routes", "Give a result that has a plan.").List(Stops))
        {
            StatedCost = result[costField]?.Number(),
        };

    public static string[] Stops(JsonField route) =>
        route.Required("stops", "List the route's customers.").List(stop => stop.Id());

    public static JsonObject Fields(RoutePlan plan) =>
        JsonOutput.Fields(new { Routes = plan.Routes.Select(stops => new { stops }) });
}
