using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>A vehicle of a request.</summary>
/// <param name="Path">Where it stands in the request.</param>
/// <param name="Id">Its id.</param>
internal sealed record VroomVehicle(string Path, ulong Id)
{
    public const string DefaultProfile = "car";

    private static readonly string[] Keys =
    [
        "id",
        "description",
        "profile",
        "start",
        "start_index",
        "end",
        "end_index",
        "capacity",
        "costs",
        "skills",
        "type",
        "time_window",
        "breaks",
        "speed_factor",
        "max_tasks",
        "max_travel_time",
        "max_distance",
        "steps",
    ];

    /// <summary>The vehicle in the terms of the kind <c>vrp</c>, but for its depots, profile and costs.</summary>
    public required Vehicle Vehicle { get; init; }

    public required string? Description { get; init; }

    public required string Profile { get; init; }

    public required VroomPlace? Start { get; init; }

    public required VroomPlace? End { get; init; }

    public required VroomCosts Costs { get; init; }

    /// <summary>In the order in which they are taken.</summary>
    public required VroomBreak[] Breaks { get; init; }

    /// <summary>Its route in the plan to start from.</summary>
    public required VroomStart.Step[] Steps { get; init; }

    public static VroomVehicle[] ReadAll(JsonField file)
    {
        var list = file.Required("vehicles", "List at least one vehicle.");
        Require.That(list.Count > 0, list.Path, $"is empty. List at least one vehicle.");
        VroomFields.RefusePast(FleetLimits.UnlikeVehicles, list.Count, "vehicles", list.Path);
        var fields = list.List(vehicle => vehicle);
        var loads = fields[0]["capacity"]?.Count ?? 0;
        VroomFields.RefusePast(FleetLimits.Loads, loads, "amounts", "vehicles[0].capacity");
        var vehicles = Array.ConvertAll(fields, vehicle => Read(vehicle, loads));
        VroomFields.RefuseRepeats(vehicles.Select(vehicle => (vehicle.Path, vehicle.Id)));
        return vehicles;
    }

    private static VroomVehicle Read(JsonField field, int loads)
    {
        field.Allow(Keys);
        var id = field.OwnId();
        var start = VroomPlace.Read(field, "start");
        var end = VroomPlace.Read(field, "end");
        if (start is null && end is null)
            throw field.Error("has neither a start nor an end. Add 'start_index', 'end_index' or both.");
        if (loads > 0)
            field.Required("capacity", "Give every vehicle one, as vehicles[0] has.");
        var costs = VroomCosts.Read(field);
        var hours = field["time_window"]?.TimeWindow();
        var breaks = VroomBreak.ReadAll(field, loads, hours);
        return new(field.Path, id)
        {
            Vehicle = new(Invariant($"{id}"))
            {
                Capacity = field.Amounts("capacity", loads),
                Skills = field.Skills(),
                Type = field.NameOf("type"),
                Speed = costs.Speed,
                Shift = new() { Start = hours?.Earliest, End = hours?.Deadline },
                Breaks = [.. breaks.Select(rest => rest.Break)],
                MaxStops = field["max_tasks"] is { } most ? int.CreateSaturating(most.Unsigned()) : null,
                MaxDrivingTime = field["max_travel_time"]?.Unsigned(),
                MaxDistance = field["max_distance"]?.Unsigned(),
            },
            Description = field.TextOf("description"),
            Profile = field.NameOf("profile") ?? DefaultProfile,
            Start = start,
            End = end,
            Costs = costs,
            Breaks = breaks,
            Steps = field["steps"]?.List(VroomStart.ReadStep) ?? [],
        };
    }
}
