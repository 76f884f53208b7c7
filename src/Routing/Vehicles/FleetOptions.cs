using Routing.Kinds;
using Routing.Vehicles.Files;
using Routing.Vrp;

namespace Routing.Vehicles;

/// <summary>The options that change a problem of the kind <c>vrp</c>.</summary>
internal static class FleetOptions
{
    private static readonly NumberOption Balance = new(
        "--balance",
        "WEIGHT",
        "For vrp: even out the work, at this cost for the square of each route's duration."
    );

    private static readonly NumberOption Keep = new(
        "--keep",
        "COST",
        "For vrp, with --start: charge the search this for each order that leaves its vehicle."
    );

    public static KindOption[] All => [.. VehicleOptions.All, .. TimeOptions.All, .. Own];

    /// <summary>Those that no other kind has.</summary>
    public static KindOption[] Own =>
        [.. FleetTableOptions.All, FleetLoadOptions.LoadName, .. FleetTimeOptions.Own, Balance, Keep];

    public static VrpProblem Apply(VrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        var roads = VehicleRoads.Read(request, new FleetPlaces(problem), context);
        problem = WithDistances(problem.On(roads), request, context);
        problem = WithVehicles(problem, request.IsTable ? request.Without(VehicleOptions.Capacity) : request);
        problem = FleetTableOptions.Apply(problem, request, context);
        problem = FleetTimeOptions.Apply(problem, request, context).TimedBy(roads, context.Notes);
        if (roads is null && request.HasAny(TimeOptions.Trips, FleetTableOptions.Times))
            VehicleRoads.NoteSpeeds(problem, context.Notes);
        problem = FleetLoadOptions.Apply(problem, request, context);
        problem = problem with { Balance = request.Get(Balance) ?? problem.Balance };
        problem = problem with { Keep = request.Get(Keep) ?? problem.Keep };
        if (request.IsTable)
            FleetTableOptions.ValidateByName(problem);
        return problem;
    }

    private static VrpProblem WithDistances(VrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        var metric = request.Choice<Metric>(VehicleOptions.MetricName);
        if (request.Get(SharedOptions.Distances) is not { } path)
            return metric is null ? problem : problem with { Metric = metric, Distances = null };
        Require.That(metric is null, VehicleOptions.MetricName.Name, $"has no effect beside --distances. Keep one.");
        var distances = FleetTravelJson.Table(context.OpenPath(path), problem, context);
        return problem with { Metric = null, Distances = distances };
    }

    private static VrpProblem WithVehicles(VrpProblem problem, ProblemRequest request)
    {
        var count = request.Get(VehicleOptions.VehicleCount);
        var capacity = VehicleOptions.StatedCapacity(request, isRequired: false);
        if (Array.Find<KindOption>([VehicleOptions.VehicleCount, VehicleOptions.Capacity], request.Has) is { } option)
        {
            Require.That(
                problem.Vehicles.Count == 1,
                option.Name,
                $"needs a fleet of one sort, and this one lists {problem.Vehicles.Count}. Change them in the file."
            );
        }

        Require.That(
            capacity is null || problem.Dimensions <= 1,
            VehicleOptions.Capacity.Name,
            $"is one number, and the vehicles have {problem.Dimensions} loads. Change them in the file."
        );
        Vehicle Changed(Vehicle vehicle) =>
            vehicle with
            {
                Count = count ?? vehicle.Count,
                Capacity = capacity is { } most ? [most] : vehicle.Capacity,
                UseAll = request.IsOn(VehicleOptions.UseAll) || vehicle.UseAll,
                MinStops = request.Get(VehicleOptions.MinStops) ?? vehicle.MinStops,
            };
        return problem with { Vehicles = [.. problem.Vehicles.Select(Changed)] };
    }
}
