using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// How far rounding may carry a sum past its limit. Each is wider than the search's, so that the checker never fails a
/// plan for rounding alone.
/// </summary>
internal static class Rounding
{
    /// <summary>The share by which a time may pass its limit.</summary>
    public const double OfTimes = 2 * Opening.Tolerance;

    /// <summary>The share by which a load, a distance or a driving time may.</summary>
    public const double OfSums = 1e-9;

    public static bool Exceeds(double sum, double limit) => sum > limit * (1 + OfSums);

    /// <summary>The latest start within a window that the checker accepts.</summary>
    public static double LastAccepted(this Opening window) => window.Closes + OfTimes * Math.Abs(window.Closes);
}
