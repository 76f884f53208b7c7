using Routing.Vehicles.Checking;

namespace Routing.Vrp;

/// <summary>Each vehicle drives a number of routes that its count allows. The model's types may join several.</summary>
internal sealed class VehicleCountCheck(IReadOnlyList<Vehicle> vehicles) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        var routesOf = plan.Routes.ToLookup(route => route.Vehicle);
        foreach (var vehicle in vehicles)
        {
            var used = routesOf[vehicle.Id].Count();
            var fault = $"The plan has {Names.Count(used, "route")} for the vehicle {Names.Quote(vehicle.Id)}";
            if (used > vehicle.Count)
                plan.Faults.Add(Invariant($"{fault}, but the fleet has {vehicle.Count} of it."));
            if (vehicle.UseAll && used < vehicle.Count)
                plan.Faults.Add(Invariant($"{fault}, but must have {vehicle.Count}."));
        }
    }
}
