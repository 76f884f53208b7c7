using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>
/// Writes a route's steps in whole seconds. Each moment is rounded down, and each leg's travel is what lies between two
/// rounded moments, so that the times add up.
/// </summary>
internal sealed class VroomTimetable(
    VroomVehicle vehicle,
    VroomProfile profile,
    IReadOnlyList<VroomTask> stops,
    bool hasDistances
)
{
    public List<VroomStep> Steps(FleetRoute route)
    {
        var steps = new List<VroomStep>();
        var tasksAhead = new Queue<VroomTask>(stops);
        var breaksAhead = new Queue<VroomBreak>(vehicle.Breaks);
        foreach (var step in route.Steps)
        {
            var named = step.Type switch
            {
                StepType.Start => At(VroomStepType.Start, vehicle.Start ?? stops[0].Place),
                StepType.Stop => Of(tasksAhead.Dequeue()),
                StepType.Break => Of(breaksAhead.Dequeue()),
                _ => At(VroomStepType.End, vehicle.End ?? stops[^1].Place),
            };
            steps.Add(WithFigures(named, step, steps.LastOrDefault()));
        }

        return steps;
    }

    private static VroomStep At(VroomStepType type, VroomPlace place) =>
        new(type) { Location = place.Coordinates, LocationIndex = place.Index };

    private static VroomStep Of(VroomTask task) =>
        At(task.Type, task.Place) with
        {
            Id = task.Id,
            Job = task.Id,
            Description = task.Description,
        };

    private static VroomStep Of(VroomBreak rest) =>
        new(VroomStepType.Break) { Id = rest.Id, Description = rest.Description };

    /// <summary>
    /// Every true time is a whole number of ticks, so the nearest one is free of floating-point error.
    /// </summary>
    private static long Seconds(double time) =>
        (long)Math.Round(time * VroomCosts.TicksPerSecond) / VroomCosts.TicksPerSecond;

    private VroomStep WithFigures(VroomStep named, RouteStep step, VroomStep? previous)
    {
        var arrival = Seconds(previous is null ? step.Start : step.Arrival);
        var left = previous is null
            ? arrival
            : previous.Arrival + previous.WaitingTime + previous.Setup + previous.Service;
        var metres = profile.Distances is null ? 0 : (long)Math.Round(step.Distance);

        // VROOM's last step shows what the vehicle brings back.
        var load = step.Type == StepType.End ? previous!.Load : step.Load;
        return named with
        {
            Arrival = arrival,
            Duration = (previous?.Duration ?? 0) + arrival - left,
            WaitingTime = Seconds(step.Start) - arrival,
            Setup = Seconds(step.Setup),
            Service = Seconds(step.Service),
            Load = load is { Count: > 0 } ? load : null,
            Distance = hasDistances ? metres : null,
        };
    }
}

/// <summary>A step of a route in VROOM's answer. A key whose value is null is left out.</summary>
internal sealed record VroomStep(VroomStepType Type)
{
    public ulong? Id { get; init; }

    /// <summary>The deprecated name of a task's id.</summary>
    public ulong? Job { get; init; }

    public string? Description { get; init; }

    public double[]? Location { get; init; }

    public int? LocationIndex { get; init; }

    public long Arrival { get; init; }

    public long WaitingTime { get; init; }

    public long Setup { get; init; }

    public long Service { get; init; }

    /// <summary>The time spent driving so far.</summary>
    public long Duration { get; init; }

    public long? Distance { get; init; }

    /// <summary>What is aboard after the step.</summary>
    public IReadOnlyList<double>? Load { get; init; }

    /// <summary>Only plan mode breaks a rule.</summary>
    public string[] Violations { get; } = [];
}
