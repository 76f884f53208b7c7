using Routing.Cvrp;
using Routing.Kinds;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Gives a problem the distances and the mean times of the roads. Without roads it stays as it is.</summary>
internal static class VehicleRoads
{
    public static CvrpProblem On(this CvrpProblem problem, RoadTravel? roads) =>
        roads is null ? problem : problem with { Distances = roads.Kilometres, Metric = null, Roads = roads.Source };

    public static VrptwProblem On(this VrptwProblem problem, RoadTravel? roads) =>
        roads is null ? problem : problem with { Distances = roads.Kilometres, Metric = null, Roads = roads.Source };

    public static VrpProblem On(this VrpProblem problem, RoadTravel? roads)
    {
        if (roads is null)
            return problem;
        Require.That(
            !new FleetPlaces(problem).HasLocations,
            "depots[0].location",
            $"is a row of a matrix, and roads go by 'lat' and 'lon'. Remove each 'location'."
        );
        return problem with { Distances = roads.Kilometres, Metric = null, DistanceUnit = "km", Roads = roads.Source };
    }

    /// <summary>Times that were stated or observed know the traffic better than a map, so they stay.</summary>
    public static VrptwProblem TimedBy(this VrptwProblem problem, RoadTravel? roads, List<string> notes) =>
        roads is null ? problem : problem with { Travel = Times(problem.Travel, roads, notes) };

    /// <inheritdoc cref="TimedBy(VrptwProblem, RoadTravel?, List{string})"/>
    public static VrpProblem TimedBy(this VrpProblem problem, RoadTravel? roads, List<string> notes)
    {
        if (roads is null)
            return problem;
        NoteSpeeds(problem, notes);
        return problem with { Travel = Times(problem.Travel, roads, notes) };
    }

    /// <summary>A speed that was written to turn distances into times is most likely wrong beside real times.</summary>
    public static void NoteSpeeds(VrpProblem problem, List<string> notes)
    {
        var scaled = problem.Vehicles.Where(vehicle => vehicle.Speed != 1).Select(vehicle => vehicle.Id).ToList();
        if (scaled.Count > 0)
            notes.Add($"The 'speed' of {Names.List(scaled)} divides their travel times. It is not in km/h.");
    }

    /// <summary>The roads that the options ask for, if any.</summary>
    public static RoadTravel? Read(ProblemRequest request, IPlaces places, ProblemContext context)
    {
        Require.That(
            !request.Has(VehicleOptions.MetricName) || !request.HasAny(RoadInput.Options),
            VehicleOptions.MetricName.Name,
            $"has no effect beside roads. Keep one."
        );
        return RoadInput.Read(request, places, context);
    }

    private static TravelTimes Times(TravelTimes travel, RoadTravel roads, List<string> notes)
    {
        var hasOwn = travel.Mean is not null || travel.Samples is not null;
        notes.Add(
            hasOwn
                ? "The travel times that were given are kept, and not those of the roads."
                : "Travel times are in minutes, on those roads without jams."
        );
        return hasOwn ? travel : travel with { Mean = roads.Minutes };
    }
}
