namespace Routing.Vrp;

/// <summary>The sizes past which a fleet's problem is refused. docs/fleets.md states them.</summary>
internal static class FleetLimits
{
    public const int Orders = 10_000;
    public const int Depots = 2_000;
    public const int Vehicles = 10_000;
    public const int UnlikeVehicles = 1_000;
    public const int Loads = 10;
    public const int Profiles = 100;
    public const int Windows = 50;
    public const int Breaks = 10;
    public const int Skills = 1_000;
    public const int Priority = 100;

    /// <summary>A whole route may reload between any two orders.</summary>
    public const int PinnedStops = 2 * Orders;

    /// <summary>Sites² × the tables of leg costs that are not a multiple of one another.</summary>
    public const long Legs = 200_000_000;
}
