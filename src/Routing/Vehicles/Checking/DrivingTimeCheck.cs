using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>No route's legs take longer, on mean times, than its driver may spend driving.</summary>
internal sealed class DrivingTimeCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes.Where(route => double.IsFinite(route.Type.MaxDrivingTime)))
        {
            var time = Paths.EachLeg(route.Path, route.Type.Travel!.Time).Sum();
            var limit = route.Type.MaxDrivingTime;
            if (Rounding.Exceeds(time, limit))
            {
                plan.Report(
                    route,
                    RouteRules.DrivingTime,
                    $"drives for {model.Span(time)}, above the limit of {model.Span(limit)}"
                );
            }
        }
    }
}
