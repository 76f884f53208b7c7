namespace Routing.Vrp;

/// <summary>
/// Refuses a fleet's problem that cannot be used, with the field and the fix. Each part may rely on those before it.
/// </summary>
internal static class VrpValidation
{
    public static void Validate(VrpProblem problem)
    {
        ValidateLists(problem);
        FleetSiteValidation.Validate(problem);
        FleetTravelValidation.Validate(problem);
        TrafficValidation.Validate(problem);
        VehicleValidation.Validate(problem);
        OrderValidation.Validate(problem);
        FleetLoadValidation.Validate(problem);
        PinValidation.Validate(problem);
        Require.That(Enum.IsDefined(problem.Pickups), "pickups", $"{problem.Pickups} is not a known rule.");
        Require.NonNegative(problem.Balance, "balance");
        if (problem.Goal is not null)
            FleetGoalValidation.Validate(problem);
        ValidateVariety(problem);
    }

    private static void ValidateLists(VrpProblem problem)
    {
        const string Split = "Split the problem by region.";
        FleetFields.List(problem.Depots, "depots", FleetLimits.Depots, Split);
        FleetFields.List(problem.Orders, "sites", FleetLimits.Orders, Split);
        FleetFields.List(problem.Vehicles, "vehicles", FleetLimits.Vehicles, "List alike ones once, with a 'count'.");
        FleetFields.List(problem.Loads, "loads", FleetLimits.Loads, "Keep those that can fill a vehicle.");
        FleetFields.List(problem.Profiles, "profiles", FleetLimits.Profiles, "Let vehicles share them.");
        Require.That(problem.Vehicles.Count > 0, "vehicles", $"is empty. List at least one.");
    }

    /// <summary>The search tries every unlike vehicle, and holds a table for each way of costing the legs.</summary>
    private static void ValidateVariety(VrpProblem problem)
    {
        if (problem.Vehicles.Count > FleetLimits.UnlikeVehicles)
        {
            Require.AtMost(
                AlikeVehicles.Of(problem).Length,
                FleetLimits.UnlikeVehicles,
                "unlike vehicles",
                "vehicles",
                "Make more of them alike, or split the problem."
            );
        }

        var sites = (long)problem.Depots.Count + problem.Orders.Count;
        var profiles = problem.Profiles.ToDictionary(profile => profile.Id);
        var hasTimes = problem.Travel.Mean is not null || problem.Travel.Samples is not null;
        (string? Profile, double Speed, double DistanceCost, double DrivingCost) TableOf(Vehicle vehicle)
        {
            var profile = vehicle.Profile is null ? null : profiles[vehicle.Profile];
            var paysForTimes = vehicle.DrivingCost > 0 && (hasTimes || profile?.Times is not null);
            return paysForTimes || profile?.Costs is not null
                ? (vehicle.Profile, vehicle.Speed, vehicle.DistanceCost, vehicle.DrivingCost)
                : (vehicle.Profile, 1, 1, 0);
        }

        var tables = problem.Vehicles.Select(TableOf).Distinct().Count();
        Require.AtMost(
            sites * sites * tables,
            FleetLimits.Legs,
            $"legs (sites² × {tables} ways of costing them)",
            "vehicles",
            "Give more vehicles the same 'profile', 'speed', 'distanceCost' and 'drivingCost', or split the problem."
        );
    }
}
