namespace Routing.Vehicles.Model;

/// <summary>
/// The working day of one type of vehicle, and what its time costs. A limit that it lacks is infinite.
/// </summary>
internal sealed record WorkShift
{
    /// <summary>When loading may start. It takes in the hours of the depot, and opens at a finite time.</summary>
    public required Opening Start { get; init; }

    /// <summary>When the route may end. It takes in the hours of the depot, for which an early vehicle waits.</summary>
    public required Opening End { get; init; }

    /// <summary>
    /// By site number. A depot's is the loading before each trip, so there is none at the route's end.
    /// </summary>
    public required double[] Services { get; init; }

    /// <summary>By site number. It comes before the service, unless the last site was at the same place.</summary>
    public required double[] Setups { get; init; }

    /// <summary>The longest duration without overtime.</summary>
    public double Length { get; init; } = double.PositiveInfinity;

    /// <summary>The longest duration with overtime.</summary>
    public double MaxLength { get; init; } = double.PositiveInfinity;

    public double TimeCost { get; init; }

    public double OvertimeCost { get; init; }

    /// <summary>For each unit of the customers' setup and service.</summary>
    public double ServiceCost { get; init; }

    /// <summary>For each unit of driving that traffic adds to the times of the quickest hour.</summary>
    public double JamCost { get; init; }

    /// <summary>For each unit of the square of the duration.</summary>
    public double BalanceCost { get; init; }

    /// <summary>Every route takes them all, in this order.</summary>
    public WorkBreak[] Breaks { get; init; } = [];

    /// <summary>Whether a longer route can cost more.</summary>
    public bool ChargesDuration => TimeCost > 0 || BalanceCost > 0 || (OvertimeCost > 0 && double.IsFinite(Length));

    public bool IsFree => !ChargesDuration && ServiceCost == 0 && JamCost == 0;

    /// <summary>The cost of a route's duration. It is convex, and never falls.</summary>
    public double CostOf(double duration) =>
        (TimeCost + BalanceCost * duration) * duration + (duration > Length ? OvertimeCost * (duration - Length) : 0);
}

/// <summary>
/// A rest on some leg, from the first to the last. It starts as soon as a window allows, and the vehicle drives on
/// until then. So the leg ends after its own time plus the break's, or when the break does if that is later.
/// </summary>
/// <param name="Duration">How long it takes.</param>
/// <param name="Windows">When it may start: at least one, in order and apart.</param>
/// <param name="MaxLoads">The most that may be aboard on that leg, for each load; empty for no limit.</param>
internal sealed record WorkBreak(double Duration, Opening[] Windows, IReadOnlyList<double> MaxLoads);
