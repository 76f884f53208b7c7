using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>On each route, every load keeps its limit on the risk of passing the vehicle's capacity.</summary>
internal sealed class LoadCheck(VehicleModel model) : IRuleCheck
{
    private readonly Dictionary<int, RouteRisk[]> risksByType = [];

    public void Check(PlanVerdict plan)
    {
        foreach (var (index, route) in plan.Routes.Index())
        {
            route.Loads = Array.ConvertAll(RisksOf(route.Route.Type), risk => risk.Score(route.Customers));
            foreach (var (load, score) in route.Loads.Index().Where(load => !load.Item.IsWithinRisk))
            {
                var measure = model.Loads[load].Risk.Describe();
                var which = model.Loads.Count > 1 ? $" on load {load + 1}" : "";
                plan.Faults.Add(
                    Invariant($"Route {index + 1} has a risk of {score.Risk:G8} ({measure}){which}, ")
                        + Invariant($"above the limit of {score.RiskLimit:G8}.")
                );
            }
        }
    }

    private RouteRisk[] RisksOf(int type)
    {
        if (risksByType.TryGetValue(type, out var risks))
            return risks;
        var capacities = model.Fleet[type].Capacities;
        risks = [.. model.Loads.Select((load, number) => new RouteRisk(load.Demand, load.Risk, capacities[number]))];
        risksByType.Add(type, risks);
        return risks;
    }
}
