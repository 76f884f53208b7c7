namespace Routing.Vehicles.Model;

/// <summary>How far, how long and how dear each leg is for one type of vehicle. Types share the tables.</summary>
/// <param name="Distances">The length of each leg.</param>
/// <param name="Times">The mean time of each leg at a speed of 1.</param>
internal sealed record VehicleTravel(TravelCosts Distances, TravelCosts Times)
{
    /// <summary>Under traffic it is that of the quickest hour, so that <see cref="Time"/> is a lower bound.</summary>
    public double Speed { get; init; } = 1;

    public double DistanceCost { get; init; } = 1;

    public double DrivingCost { get; init; }

    /// <summary>A further cost of each leg.</summary>
    public TravelCosts? Tolls { get; init; }

    public double Time(int from, int to) => Times[from, to] / Speed;

    public double Cost(int from, int to) =>
        (DistanceCost > 0 ? DistanceCost * Distances[from, to] : 0)
        + (DrivingCost > 0 ? DrivingCost * Time(from, to) : 0)
        + (Tolls?[from, to] ?? 0);
}
