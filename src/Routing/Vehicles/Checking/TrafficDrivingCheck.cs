using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Under traffic, a route's driving is that of its timetable, so this follows the checks that settle it. It keeps the
/// limit on driving, and adds the cost of the driving that the legs' costs do not hold.
/// </summary>
internal sealed class TrafficDrivingCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        if (model.Hours?.Traffic is null)
            return;
        foreach (var route in plan.Routes)
        {
            var driving = route.Schedule!.Driving.Sum();
            route.Cost += route.Type.Travel!.DrivingCost * (driving - route.Schedule.Itinerary.Legs.Sum());
            DrivingTimeCheck.Report(model, plan, route, driving);
        }
    }
}
