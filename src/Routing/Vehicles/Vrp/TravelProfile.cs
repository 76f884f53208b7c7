namespace Routing.Vrp;

/// <summary>
/// The matrices of one sort of vehicle, such as bicycles. Under uncertain travel, its times are off their means by the
/// same shares as the problem's own.
/// </summary>
/// <param name="Id">The name by which vehicles refer to it.</param>
public sealed record TravelProfile(string Id)
{
    /// <summary>Its distances; the problem's when null.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Distances { get; init; }

    /// <summary>
    /// Its mean travel times. When null: the problem's, or its distances if the problem gives no times.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Times { get; init; }

    /// <summary>A further cost of each leg, such as a toll.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Costs { get; init; }
}
