using Routing.Cvrp;
using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads back the routes that we wrote as CSV or as a workbook, after a planner has changed them. Their times, loads
/// and costs are stale by then, and the checker works them out anew.
/// </summary>
internal static class PlanTables
{
    public static RoutePlan Read(IReadOnlyList<Sheet> sheets, CvrpProblem problem)
    {
        var notes = new List<string>();
        var sites = new PlanSites([.. problem.Sites.Select(site => site.Id)], Depots: 1, Breaks: []);
        var numbers = problem.SiteNumbers();
        var costs = problem.NewTravelCosts();
        double? Distance(string from, string to) =>
            numbers.TryGetValue(from, out var i) && numbers.TryGetValue(to, out var j) ? costs[i, j] : null;
        var order = new StopOrder(Distance, notes);
        var routes = new List<string[]>();
        foreach (var route in new PlanSheetReader(sites, notes).Routes(sheets))
        {
            var stops = order.Of(route);
            if (stops.RemoveAll(stop => stop.Role == RowRole.Depot) > 0)
                notes.Add(
                    $"On {route.Name}, the depot between two stops was passed over: these vehicles do not reload."
                );
            if (stops.Count > 0)
                routes.Add([.. stops.Select(stop => stop.Site)]);
        }

        return new(routes) { Notes = notes };
    }

    public static VrpPlan Read(IReadOnlyList<Sheet> sheets, VrpProblem problem)
    {
        var notes = new List<string>();
        var breaks = problem.Vehicles.SelectMany(vehicle => vehicle.Breaks).Select(rest => rest.Id).OfType<string>();
        var ids = new FleetPlaces(problem).Sites.Select(site => site.Id);
        var sites = new PlanSites([.. ids], problem.Depots.Count, breaks.ToHashSet());
        var vehicles = new SiteNames([.. problem.Vehicles.Select(vehicle => vehicle.Id)]);
        var fleet = new Lazy<VrpModel>(() => new(problem));
        var routes = new List<PlannedRoute>();
        foreach (var route in new PlanSheetReader(sites, notes).Routes(sheets))
        {
            var known = PlanColumns.Find(vehicles, route.Vehicle);
            var vehicle = known >= 0 ? problem.Vehicles[known].Id : route.Vehicle;
            if (vehicle.Length == 0 && problem.Vehicles is [var only])
                vehicle = only.Id;
            var stops = new StopOrder((from, to) => Distance(fleet.Value, vehicle, from, to), notes).Of(route);
            if (stops.Count == 0)
                continue;
            Require.That(
                vehicle.Length > 0,
                route.Place,
                $"{route.Name} has no vehicle. Name it in a column 'vehicle', or in a title such as 'Route 1: van'."
            );
            routes.Add(new(vehicle, [.. stops.Select(stop => stop.Site)]));
        }

        return new(routes) { Notes = notes };
    }

    private static double? Distance(VrpModel fleet, string vehicle, string from, string to)
    {
        if (fleet.TypeOf(vehicle) is not { } type)
            return null;
        var distances = fleet.Model.Fleet[type].Travel?.Distances ?? fleet.Model.Costs;
        return fleet.Sites.NumberOf(from) is { } i && fleet.Sites.NumberOf(to) is { } j ? distances[i, j] : null;
    }
}
