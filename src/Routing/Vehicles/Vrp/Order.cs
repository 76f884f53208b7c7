namespace Routing.Vrp;

/// <summary>One stop that a plan may make: what is delivered and collected there, when, and by whom.</summary>
/// <param name="Site">Its id and coordinates.</param>
public sealed record Order(Site Site)
{
    /// <summary>Its row and column in the matrices, counted from 0. Several orders may share one.</summary>
    public int? Location { get; init; }

    /// <summary>What it gets from the depot, for each load; empty for nothing.</summary>
    public IReadOnlyList<double> Delivery { get; init; } = [];

    /// <summary>
    /// What is collected here, for each load. It goes to the depot, unless another order is shipped from here.
    /// </summary>
    public IReadOnlyList<double> Pickup { get; init; } = [];

    /// <summary>
    /// Makes it the end of a shipment: the id of the order whose pickup the same vehicle must bring here.
    /// </summary>
    public string? ShippedFrom { get; init; }

    /// <summary>Work here must start within one of these; at any time when empty.</summary>
    public IReadOnlyList<Window> Windows { get; init; } = [];

    /// <summary>The time that the stop takes.</summary>
    public double Service { get; init; }

    /// <summary>A further time before the service, unless the vehicle's last stop was at the same place.</summary>
    public double Setup { get; init; }

    /// <summary>Other service times, by <see cref="Vehicle.Type"/>.</summary>
    public IReadOnlyDictionary<string, double>? ServiceByType { get; init; }

    /// <summary>Other setup times, by <see cref="Vehicle.Type"/>.</summary>
    public IReadOnlyDictionary<string, double>? SetupByType { get; init; }

    /// <summary>When its goods are ready. The trip that serves it cannot start loading sooner.</summary>
    public double? Release { get; init; }

    /// <summary>What leaving it out costs. A prize makes it optional, and so the other end of its shipment.</summary>
    public double? Prize { get; init; }

    /// <summary>Whether a plan must serve it. When null: unless it has a prize.</summary>
    public bool? Required { get; init; }

    /// <summary>
    /// From 0 to 100. When not all required orders fit, the plan serves the greatest sum of priorities.
    /// </summary>
    public int Priority { get; init; }

    /// <summary>Of the orders that share a group, one is served; or at most one, if all are optional.</summary>
    public string? Group { get; init; }

    /// <summary>What the vehicle must have, such as a tail lift.</summary>
    public IReadOnlyList<string> Skills { get; init; } = [];

    /// <summary>The ids of the only vehicles that may serve it; any when null.</summary>
    public IReadOnlyList<string>? Vehicles { get; init; }

    /// <summary>What its driver should read, by heading, such as the address. Sheets show them in this order.</summary>
    public IReadOnlyDictionary<string, string>? Details { get; init; }
}
