using Routing.Cvrp;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Lets a fleet's problem build on a benchmark instance of a plainer kind, whose demand is certain.</summary>
internal static class FleetInstances
{
    /// <summary>Null for an instance that is not one of routes.</summary>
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

    private static VrpProblem From(CvrpProblem plain, IReadOnlyList<TimeWindow>? windows, bool hasLoads)
    {
        Window? WindowAt(int site) => windows is null ? null : new(windows[site].Earliest, windows[site].Deadline);
        Order OrderAt(int site) =>
            new(plain.Sites[site])
            {
                Delivery = hasLoads ? [plain.Demand.Values![site - 1]] : [],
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
