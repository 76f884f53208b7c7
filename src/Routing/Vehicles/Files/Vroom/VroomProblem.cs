using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>
/// Writes a valid request as a problem of the kind <c>vrp</c>. Every task is a required order, so plans rank as in
/// VROOM: by the priority served, then the tasks served, then the cost.
/// </summary>
internal static class VroomProblem
{
    public static VrpProblem Of(VroomRequest request)
    {
        // Each profile may have matrices of its own size, and the problem's have one size.
        var size = request.Places.Max(place => place.Index!.Value) + 1;
        var profiles = request.Vehicles.Select(vehicle => vehicle.Profile).Distinct().ToArray();
        var first = request.Profiles[profiles[0]];
        TravelProfile ProfileOf(string name)
        {
            var profile = request.Profiles[name];
            var isFirst = name == profiles[0];
            return new(name)
            {
                Times = isFirst ? null : profile.Durations!.Cropped(size),
                Distances = isFirst ? null : profile.Distances?.Cropped(size),
                Costs = profile.Costs?.Cropped(size),
            };
        }

        // The first profile's matrices are the problem's own.
        var others = profiles.Skip(first.Costs is null ? 1 : 0).ToArray();
        var types = request.Vehicles.Select(vehicle => vehicle.Vehicle.Type).ToHashSet();
        return new()
        {
            Depots = [.. request.Depots.DistinctBy(place => place.Index).Select(DepotAt)],
            Orders = [.. request.Tasks.Select(task => WithTimesFor(types, task.Order))],
            Vehicles =
            [
                .. request.Vehicles.Select(vehicle =>
                    VehicleOf(vehicle, request.Profiles[vehicle.Profile], others.Contains(vehicle.Profile))
                ),
            ],
            Travel = new() { Mean = first.Durations!.Cropped(size) },
            Distances = first.Distances?.Cropped(size),
            Profiles = Array.ConvertAll(others, ProfileOf),
        };
    }

    /// <summary>VROOM allows times for a type of vehicle that is not in today's fleet.</summary>
    private static Order WithTimesFor(HashSet<string?> types, Order order) =>
        order with
        {
            SetupByType = order.SetupByType?.Where(time => types.Contains(time.Key)).ToDictionary(),
            ServiceByType = order.ServiceByType?.Where(time => types.Contains(time.Key)).ToDictionary(),
        };

    private static Depot DepotAt(VroomPlace place) => new(new(DepotId(place))) { Location = place.Index };

    private static string DepotId(VroomPlace place) => Invariant($"location {place.Index}");

    private static Vehicle VehicleOf(VroomVehicle vehicle, VroomProfile profile, bool namesProfile) =>
        vehicle.Vehicle with
        {
            Start = vehicle.Start is null ? null : DepotId(vehicle.Start),
            End = vehicle.End is null ? null : DepotId(vehicle.End),
            OpenStart = vehicle.Start is null,
            OpenEnd = vehicle.End is null,
            Profile = namesProfile ? vehicle.Profile : null,
            FixedCost = vehicle.Costs.Fixed,
            DistanceCost = vehicle.Costs.PerMetre,
            DrivingCost = profile.Costs is null ? vehicle.Costs.PerSecond : 0,
            ServiceCost = vehicle.Costs.PerTaskSecond,
        };
}
