using Routing.Cvrp;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Writes a problem of a plainer kind as a fleet's.</summary>
internal static class FleetInstances
{
    /// <summary>For a benchmark instance, whose demand is certain. Null if it is not one of routes.</summary>
    public static VrpProblem? From(Problem instance) =>
        instance switch
        {
            VrpProblem fleet => fleet,
            CvrpProblem deliveries => From(deliveries, windows: null, hasLoads: true),
            VrptwProblem timed => From(timed.Deliveries, timed.Windows, timed.Demand is not null) with
            {
                Travel = timed.Travel,
            },
            _ => null,
        };

    /// <summary>Any problem of routes, with its demand, its limits and its goal.</summary>
    public static VrpProblem Whole(Problem problem) =>
        problem switch
        {
            CvrpProblem deliveries => WithRules(From(deliveries)!, deliveries),
            VrptwProblem timed => WithRules(From(timed)!, timed.Deliveries) with
            {
                Goal = timed
                    is { Travel.Form: TravelForm.Certain, AppliedGoal: { Minimize: TimeObjective.Cost, Budget: null } }
                    ? null
                    : timed.AppliedGoal,
            },
            _ => (VrpProblem)problem,
        };

    private static VrpProblem WithRules(VrpProblem fleet, CvrpProblem plain)
    {
        var load = new Load { Deliveries = plain.Demand.Values is null ? plain.Demand : null, Risk = plain.Risk };
        return fleet with
        {
            Vehicles = [fleet.Vehicles[0] with { UseAll = plain.Fleet.UseAll, MinStops = plain.Fleet.MinStops }],
            Loads = fleet.Dimensions == 0 ? [] : [load],
            Roads = plain.Roads,
        };
    }

    private static VrpProblem From(CvrpProblem plain, IReadOnlyList<TimeWindow>? windows, bool hasLoads)
    {
        Window? WindowAt(int site) => windows is null ? null : new(windows[site].Earliest, windows[site].Deadline);
        Order OrderAt(int site) =>
            new(plain.Sites[site])
            {
                Delivery = hasLoads && plain.Demand.Values is { } amounts ? [amounts[site - 1]] : [],
                Windows = WindowAt(site) is { } window ? [window] : [],
                Service = windows?[site].Service ?? 0,
            };
        return new()
        {
            Depots = [new(plain.Sites[0]) { Window = WindowAt(0), Service = windows?[0].Service ?? 0 }],
            Orders = [.. Enumerable.Range(1, plain.Sites.Count - 1).Select(OrderAt)],
            Vehicles =
            [
                new(VrplibVehicles.Unnumbered)
                {
                    Count = plain.Fleet.Vehicles,
                    Capacity = hasLoads ? [plain.Fleet.Capacity] : [],
                },
            ],
            Distances = plain.Distances,
            Metric = plain.Metric,
        };
    }
}
