namespace Routing.Cvrp;

/// <summary>Identical vehicles that start and end at the depot.</summary>
/// <param name="Capacity">What one vehicle holds, in the unit of demand (the paper's Q).</param>
public sealed record Fleet(double Capacity)
{
    /// <summary>The most vehicles that a plan may use; any number when null.</summary>
    public int? Vehicles { get; init; }

    /// <summary>Makes a plan use exactly <see cref="Vehicles"/> vehicles.</summary>
    public bool UseAll { get; init; }

    /// <summary>The fewest customers on a route.</summary>
    public int MinStops { get; init; } = 1;

    internal void Validate()
    {
        Require.Positive(Capacity, "fleet.capacity");
        Require.That(
            Vehicles is null or >= 1,
            "fleet.vehicles",
            $"{Vehicles} is too few. Give 1 or more, or leave it out for any number."
        );
        Require.That(
            !UseAll || Vehicles is not null,
            "fleet.useAll",
            $"needs 'vehicles' beside it. Say how many there are."
        );
        Require.That(MinStops >= 1, "fleet.minStops", $"{MinStops} is too few. Give 1 or more.");
    }
}
