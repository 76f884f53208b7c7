using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>Each type of vehicle drives a number of routes that it may.</summary>
internal sealed class FleetCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var (number, type) in model.Fleet.Index())
        {
            var used = plan.Routes.Count(route => route.Route.Type == number);
            var routes = Names.Count(used, "route") + (model.Fleet.Count > 1 ? $" of vehicle type {number + 1}" : "");
            if (used > type.Count)
                plan.Faults.Add(
                    $"The plan has {routes}, but the fleet has {Names.Count(type.Count.Value, "vehicle")}."
                );
            if (type.UseAll && used < type.Count)
                plan.Faults.Add($"The plan has {routes}, but all {type.Count} vehicles must be used.");
        }
    }
}
