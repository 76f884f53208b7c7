namespace Routing.Vehicles.Model;

/// <summary>Vehicles that are alike in every way. A limit that they lack is infinite.</summary>
internal sealed record VehicleType
{
    /// <summary>How many there are; any number when null.</summary>
    public int? Count { get; init; }

    /// <summary>The number of the depot from which they leave, or of the model's open end.</summary>
    public int Start { get; init; }

    /// <summary>The number of the depot at which they end, or of the model's open end.</summary>
    public int End { get; init; }

    /// <summary>What one of them holds, for each of the model's loads.</summary>
    public IReadOnlyList<double> Capacities { get; init; } = [];

    /// <summary>What is aboard on the first trip besides the orders, for each load; empty for nothing.</summary>
    public IReadOnlyList<double> InitialLoads { get; init; } = [];

    /// <summary>The fewest customers on a route.</summary>
    public int MinStops { get; init; } = 1;

    /// <summary>The most customers on a route.</summary>
    public int MaxStops { get; init; } = int.MaxValue;

    /// <summary>Makes a plan use every one of them.</summary>
    public bool UseAll { get; init; }

    public double FixedCost { get; init; }

    /// <summary>Their distances, times and costs of travel; null where legs cost what the model says.</summary>
    public VehicleTravel? Travel { get; init; }

    public double MaxDistance { get; init; } = double.PositiveInfinity;

    public double MaxDrivingTime { get; init; } = double.PositiveInfinity;

    /// <summary>Set whenever the model has <see cref="VehicleModel.Hours"/>.</summary>
    public WorkShift? Shift { get; init; }

    /// <summary>The numbers of the depots that may stand among their stops.</summary>
    public int[] Reloads { get; init; } = [];

    /// <summary>0 without <see cref="Reloads"/>.</summary>
    public int MaxReloads { get; init; }

    /// <summary>By site number, whether they have the skills and the permission; null if they may serve all.</summary>
    public bool[]? MayServe { get; init; }

    public double InitialLoad(int dimension) => InitialLoads.Count == 0 ? 0 : InitialLoads[dimension];
}
