namespace Routing.Vehicles.Model;

/// <summary>Vehicles that are alike in every way.</summary>
internal sealed record VehicleType
{
    /// <summary>How many there are; any number when null.</summary>
    public int? Count { get; init; }

    /// <summary>The number of the depot from which they leave.</summary>
    public int Start { get; init; }

    /// <summary>The number of the depot at which they end.</summary>
    public int End { get; init; }

    /// <summary>What one of them holds, for each of the model's loads.</summary>
    public IReadOnlyList<double> Capacities { get; init; } = [];

    /// <summary>The fewest customers on a route.</summary>
    public int MinStops { get; init; } = 1;

    /// <summary>Makes a plan use every one of them.</summary>
    public bool UseAll { get; init; }
}
