namespace Routing.Vehicles.Model;

/// <summary>
/// Which customers go together, and what leaving each out means, by site number. A plan is better if the priorities of
/// the required customers that it leaves out sum to less; then if they are fewer; and then if it costs less, with the
/// prizes of all who are not visited. A required group that is left out counts once, with its greatest priority.
/// </summary>
internal sealed record OrderTerms
{
    /// <summary>Stands for no customer. The first depot is none.</summary>
    public const int None = 0;

    public required double[] Prizes { get; init; }

    /// <summary>The same for both ends of a shipment, and for all of a group.</summary>
    public required bool[] IsRequired { get; init; }

    public required int[] Priorities { get; init; }

    /// <summary>
    /// The first customer of the site's group, of which at most one is visited; or <see cref="None"/>.
    /// </summary>
    public required int[] Groups { get; init; }

    /// <summary>Where the same vehicle must later bring what it collects at the site; or <see cref="None"/>.</summary>
    public required int[] ShippedTo { get; init; }

    /// <summary>The other way round.</summary>
    public required int[] ShippedFrom { get; init; }
}
