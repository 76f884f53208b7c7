using Routing.Kinds;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>Checks that a request's matrices give all the travel that its vehicles and tasks need.</summary>
internal static class VroomTravel
{
    public static void Validate(VroomRequest request)
    {
        var hasMatrices = request.Profiles.Values.Any(profile => profile.Matrices.Any());
        if (hasMatrices && request.Places.FirstOrDefault(place => place.Index is null) is { } unplaced)
            throw new InputException(unplaced.IndexPath, "is missing. Give the place's row in the matrices.");
        foreach (var vehicle in request.Vehicles)
            ValidateProfileOf(vehicle, request);

        var furthest = request.Places.MaxBy(place => place.Index)!;
        var shared = SharedPlaces(request);
        var used = request.Vehicles.Select(vehicle => vehicle.Profile).Distinct();
        foreach (var matrix in used.SelectMany(name => request.Profiles[name].Matrices))
        {
            Require.That(
                furthest.Index < matrix.Rows.Length,
                furthest.IndexPath,
                $"{furthest.Index} is past {matrix.Path}, which has {Names.Count(matrix.Rows.Length, "row")}. "
                    + $"Count from 0, or give a larger matrix."
            );
            RefuseTravelOnTheSpot(matrix, shared);
        }

        RefuseTooManyTables(request);
    }

    /// <summary>The search holds a table of legs for each way in which vehicles pay for travel.</summary>
    private static void RefuseTooManyTables(VroomRequest request)
    {
        var vehicles = request.Vehicles;
        var profiles = vehicles.DistinctBy(vehicle => vehicle.Profile).Count();
        VroomFields.RefusePast(FleetLimits.Profiles, profiles, "profiles", "vehicles");
        var tables = vehicles
            .DistinctBy(vehicle => (vehicle.Profile, vehicle.Costs.Speed, vehicle.Costs.PerHour, vehicle.Costs.PerKm))
            .Count();
        long sites = request.Tasks.Length + request.Depots.DistinctBy(place => place.Index).Count();
        var legs = Invariant(
            $"legs ({sites:N0}² for each of {tables} mixes of profile, speed_factor, per_hour and per_km)"
        );
        VroomFields.RefusePast(FleetLimits.Legs, sites * sites * tables, legs, "vehicles");
    }

    private static void ValidateProfileOf(VroomVehicle vehicle, VroomRequest request)
    {
        var matrices = $"matrices.{vehicle.Profile}";
        if (request.Profiles.GetValueOrDefault(vehicle.Profile) is not { Durations: not null } profile)
            throw Missing(request, $"{matrices}.durations", vehicle.Path, "seconds");
        var costs = vehicle.Costs;
        if (profile.Costs is not null && (costs.PerHour != VroomCosts.DefaultPerHour || costs.PerKm != 0))
        {
            throw new InputException(
                $"{vehicle.Path}.costs.{(costs.PerHour != VroomCosts.DefaultPerHour ? "per_hour" : "per_km")}",
                $"cannot stand beside {profile.Costs.Path}, which prices all travel. Leave one of them out."
            );
        }

        if (profile.Distances is null && costs.PerKm != 0)
            throw Missing(request, $"{matrices}.distances", $"{vehicle.Path}.costs.per_km", "metres");
        if (profile.Distances is null && vehicle.Vehicle.MaxDistance is not null)
            throw Missing(request, $"{matrices}.distances", $"{vehicle.Path}.max_distance", "metres");
    }

    /// <summary>Given coordinates, VROOM would ask its routing engine. Without them the request is wrong.</summary>
    private static Exception Missing(VroomRequest request, string matrix, string user, string unit)
    {
        var fix = $"Add it, with the {unit} from each place to each other";
        if (request.Places.Any(place => place.Coordinates is null))
            return new InputException(matrix, $"is missing, and {user} needs it. {fix}.");
        return new ForeignException(
            ForeignFault.NeedsRoads,
            matrix,
            $"is missing, and there is no routing engine to find it from coordinates for {user}. {fix}, "
                + "and give each place's row as 'location_index', 'start_index' or 'end_index'."
        );
    }

    /// <summary>The indexes at which a route may make two steps in a row.</summary>
    private static int[] SharedPlaces(VroomRequest request)
    {
        var taken = request.Depots.Select(depot => depot.Index!.Value).ToHashSet();
        return [.. request.Tasks.Select(task => task.Place.Index!.Value).Where(index => !taken.Add(index))];
    }

    /// <summary>VROOM would count such travel, and the kind <c>vrp</c> has none.</summary>
    private static void RefuseTravelOnTheSpot(VroomMatrix matrix, int[] sharedPlaces)
    {
        foreach (var index in sharedPlaces)
        {
            if (matrix.Rows[index][index] == 0)
                continue;
            throw new InputException(
                $"{matrix.Path}[{index}][{index}]",
                "is not 0, and several steps share that place. Give 0, or give each step a row of its own."
            );
        }
    }
}
