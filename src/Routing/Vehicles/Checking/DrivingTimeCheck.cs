using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>No route's legs take longer, on mean times, than its driver may spend driving.</summary>
internal sealed class DrivingTimeCheck(VehicleModel model) : IRuleCheck
{
    public static void Report(VehicleModel model, PlanVerdict plan, RouteVerdict route, double time)
    {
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

    /// <summary>Under traffic it is left to <see cref="TrafficDrivingCheck"/>.</summary>
    public void Check(PlanVerdict plan)
    {
        if (model.Hours?.Traffic is not null)
            return;
        foreach (var route in plan.Routes.Where(route => double.IsFinite(route.Type.MaxDrivingTime)))
            Report(model, plan, route, Paths.EachLeg(route.Path, route.Type.Travel!.Time).Sum());
    }
}
