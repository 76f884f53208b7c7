using Routing.Vrptw;

namespace Routing.Vrp;

/// <summary>With a goal, times follow the kind <c>vrptw</c>. This refuses by name what they cannot hold.</summary>
internal static class FleetGoalValidation
{
    public static void Validate(VrpProblem problem)
    {
        Refuse(problem.Depots.Count > 1, "depots[1]");
        Refuse(problem.Depots[0].Location is not null, "depots[0].location");
        Refuse(problem.Profiles.Count > 0, "profiles");
        Refuse(problem.Traffic is not null, "traffic");
        Refuse(problem.Balance > 0, "balance");
        Refuse(problem.Pins.Count > 0, "pins");
        Refuse(problem.Keep is not null, "keep");
        Refuse(problem.Lateness is not null, "lateness");
        Refuse(problem.ServiceSpread is not null, "serviceSpread");
        Refuse(problem.ServiceSamples is not null, "serviceSamples");
        foreach (var (i, vehicle) in problem.Vehicles.Index())
            ValidateVehicle(vehicle, $"vehicles[{i}]");
        foreach (var (i, order) in problem.Orders.Index())
            ValidateOrder(order, $"sites[{i}]");
        foreach (var (i, pair) in (problem.Travel.Covariances ?? []).Index())
        {
            Require.That(
                pair is { First: { From: not null, To: not null }, Second: { From: not null, To: not null } },
                $"travel.covariances[{i}]",
                $"has an arc or an id that is null. Name two sites in each arc."
            );
        }

        TimesAlone(problem).Validate();
    }

    private static void ValidateVehicle(Vehicle vehicle, string place)
    {
        Refuse(vehicle.Speed != 1, $"{place}.speed");
        Refuse(vehicle.OpenStart, $"{place}.openStart");
        Refuse(vehicle.OpenEnd, $"{place}.openEnd");
        Refuse(vehicle.Reloads.Count > 0, $"{place}.reloads");
        Refuse(vehicle.Shift != new Shift(), $"{place}.shift");
        Refuse(vehicle.Breaks.Count > 0, $"{place}.breaks");
        Refuse(vehicle.TimeCost > 0, $"{place}.timeCost");
        Refuse(vehicle.DrivingCost > 0, $"{place}.drivingCost");
        Refuse(vehicle.ServiceCost > 0, $"{place}.serviceCost");
        Refuse(vehicle.MaxDrivingTime is not null, $"{place}.maxDrivingTime");
    }

    private static void ValidateOrder(Order order, string place)
    {
        Refuse(order.Windows.Count > 1, $"{place}.windows[1]");
        Refuse(order.Setup > 0, $"{place}.setup");
        Refuse(order.Release is not null, $"{place}.release");
        Refuse(order.ServiceByType?.Count > 0, $"{place}.serviceByType");
        Refuse(order.SetupByType?.Count > 0, $"{place}.setupByType");
        Refuse(order.Prize is not null, $"{place}.prize");
        Refuse(order.Required is false, $"{place}.required");
        Refuse(order.Priority > 0, $"{place}.priority");
        Refuse(order.Group is not null, $"{place}.group");
        Refuse(order.ShippedFrom is not null, $"{place}.shippedFrom");
    }

    private static void Refuse(bool isGiven, string place) =>
        Require.That(
            !isGiven,
            place,
            $"cannot stand beside 'goal'. Remove the goal, and limit the risk of delays with 'lateness'."
        );

    private static VrptwProblem TimesAlone(VrpProblem problem)
    {
        var sites = new FleetPlaces(problem).Sites;
        var windows = problem.Orders.Select(order => order.Windows.SingleOrDefault()).Prepend(problem.Depots[0].Window);
        var hasCoordinates = (sites[0].X ?? sites[0].Lat) is not null;
        return new()
        {
            Sites = sites,
            Windows = [.. windows.Select(window => new TimeWindow(window?.Earliest, window?.Deadline))],
            Distances = problem.Distances
                ?? (hasCoordinates ? null : problem.Travel.Mean ?? problem.Travel.Samples![0]),
            Metric = problem.Metric,
            Travel = problem.Travel,
            Goal = problem.Goal,
        };
    }
}
