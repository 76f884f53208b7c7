namespace Routing.Vehicles.Files.Vroom;

/// <summary>A request to VROOM, as read.</summary>
/// <param name="Vehicles">At least one.</param>
/// <param name="Tasks">The jobs, then the pickup and the delivery of each shipment. At least one.</param>
/// <param name="Profiles">The matrices, by the name of their profile.</param>
internal sealed record VroomRequest(
    VroomVehicle[] Vehicles,
    VroomTask[] Tasks,
    IReadOnlyDictionary<string, VroomProfile> Profiles
)
{
    /// <summary>Where vehicles start and end, with repeats.</summary>
    public IEnumerable<VroomPlace> Depots =>
        Vehicles.SelectMany(vehicle => new[] { vehicle.Start, vehicle.End }).OfType<VroomPlace>();

    public IEnumerable<VroomPlace> Places => Depots.Concat(Tasks.Select(task => task.Place));
}
