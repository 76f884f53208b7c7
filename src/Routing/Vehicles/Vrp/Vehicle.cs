namespace Routing.Vrp;

/// <summary>A vehicle with its driver, or several that are alike. One that serves nobody costs nothing.</summary>
/// <param name="Id">The name by which plans refer to it.</param>
public sealed record Vehicle(string Id)
{
    /// <summary>How many there are: one by default, and any number when null.</summary>
    public int? Count { get; init; } = 1;

    /// <summary>Makes a plan use every one of them.</summary>
    public bool UseAll { get; init; }

    /// <summary>What one holds of each load. Every vehicle lists the same loads.</summary>
    public IReadOnlyList<double> Capacity { get; init; } = [];

    /// <summary>What it has aboard from its start until it next reaches a depot; empty for nothing.</summary>
    public IReadOnlyList<double> InitialLoad { get; init; } = [];

    /// <summary>The id of the depot that it leaves from; the first depot when null.</summary>
    public string? Start { get; init; }

    /// <summary>The id of the depot where it ends; the one that it leaves from when null.</summary>
    public string? End { get; init; }

    /// <summary>Makes its route start at its first stop.</summary>
    public bool OpenStart { get; init; }

    /// <summary>Makes its route end at its last stop.</summary>
    public bool OpenEnd { get; init; }

    /// <summary>The ids of the depots where it may unload and reload on the way.</summary>
    public IReadOnlyList<string> Reloads { get; init; } = [];

    /// <summary>The most reloads on its route; any number when null.</summary>
    public int? MaxReloads { get; init; }

    /// <summary>The cost of using it at all.</summary>
    public double FixedCost { get; init; }

    /// <summary>The cost of a unit of distance; 1 by default.</summary>
    public double DistanceCost { get; init; } = 1;

    /// <summary>The cost of a unit of time from its start to its end, waiting and breaks included.</summary>
    public double TimeCost { get; init; }

    /// <summary>A further cost for each unit of time spent driving.</summary>
    public double DrivingCost { get; init; }

    /// <summary>A further cost for each unit of time spent on orders' setup and service.</summary>
    public double ServiceCost { get; init; }

    /// <summary>The id of its <see cref="TravelProfile"/>; null for the problem's own matrices.</summary>
    public string? Profile { get; init; }

    /// <summary>Its travel times are the matrix's divided by this; 1 by default.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>When and how long the driver works.</summary>
    public Shift Shift { get; init; } = new();

    /// <summary>The breaks that the driver takes on any route, in this order.</summary>
    public IReadOnlyList<DriverBreak> Breaks { get; init; } = [];

    /// <summary>The longest distance of its route.</summary>
    public double? MaxDistance { get; init; }

    /// <summary>The longest time that it may spend driving, on mean times.</summary>
    public double? MaxDrivingTime { get; init; }

    /// <summary>The most orders on its route.</summary>
    public int? MaxStops { get; init; }

    /// <summary>The fewest orders on its route, if it has any.</summary>
    public int MinStops { get; init; } = 1;

    /// <summary>What it has or can do, such as a tail lift.</summary>
    public IReadOnlyList<string> Skills { get; init; } = [];

    /// <summary>The name under which orders may give it other setup and service times.</summary>
    public string? Type { get; init; }
}

/// <summary>When and how long a driver works. A route starts at the time that makes it shortest.</summary>
public sealed record Shift
{
    /// <summary>The earliest start; time 0 when null.</summary>
    public double? Start { get; init; }

    /// <summary>The latest start.</summary>
    public double? LatestStart { get; init; }

    /// <summary>The latest end.</summary>
    public double? End { get; init; }

    /// <summary>The longest time from start to end without overtime.</summary>
    public double? Length { get; init; }

    /// <summary>A further cost for each unit of time beyond <see cref="Length"/>.</summary>
    public double? OvertimeCost { get; init; }

    /// <summary>
    /// The most time beyond <see cref="Length"/>. When null: any if overtime has a cost, or else none.
    /// </summary>
    public double? MaxOvertime { get; init; }
}

/// <summary>A rest, which may be taken anywhere along a leg.</summary>
/// <param name="Duration">How long it takes.</param>
public sealed record DriverBreak(double Duration)
{
    /// <summary>Its name in results.</summary>
    public string? Id { get; init; }

    /// <summary>It must start within one of these; at any time when empty.</summary>
    public IReadOnlyList<Window> Windows { get; init; } = [];

    /// <summary>
    /// The most that may be aboard meanwhile, for each load; empty for no limit. Loads must be certain.
    /// </summary>
    public IReadOnlyList<double> MaxLoad { get; init; } = [];
}
