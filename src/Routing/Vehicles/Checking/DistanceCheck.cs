using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>No route is longer than its vehicle may drive.</summary>
internal sealed class DistanceCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes.Where(route => double.IsFinite(route.Type.MaxDistance)))
        {
            var distance = model.DistancesOf(route.Type, route.Path).Sum();
            var limit = route.Type.MaxDistance;
            if (Rounding.Exceeds(distance, limit))
                plan.Report(
                    route,
                    RouteRules.Distance,
                    $"has a distance of {Digits.Against(distance, limit)}, above the limit of {Digits.Against(limit, distance)}"
                );
        }
    }
}
