namespace Routing;

/// <summary>The sizes past which input is refused. docs/formats.md states them.</summary>
internal static class Limits
{
    public const int FileBytes = 256 * 1024 * 1024;
    public const int Sites = 30_001;
    public const int MatrixSites = 5_001;
    public const int Scenarios = 100;
    public const int Samples = 20_000;
    public const int DemandValues = 20_000_000;
    public const int TravelValues = 50_000_000;

    /// <summary>Days × sites² for times that are drawn or filled in, whose means take time to find.</summary>
    public const long ComputedTravelValues = 6_000_000_000;
    public const int CovaryingArcs = 1_500;
    public const int Pieces = 100;
    public const int Threads = 256;
    public const int IdLength = 200;

    /// <summary>Sums of numbers this large still hold whole units exactly.</summary>
    public const double Magnitude = 1e12;
}
