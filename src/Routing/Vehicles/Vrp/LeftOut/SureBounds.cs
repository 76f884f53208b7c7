using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>
/// Compares lower bounds with limits. A bound is summed in another order than the checker's figure, so the margins are
/// wider than the checker's: what fails here surely fails there.
/// </summary>
internal static class SureBounds
{
    private const double TimeMargin = 1e-10;

    public static bool Exceeds(double sum, double limit) => sum > limit * (1 + 2 * Rounding.OfSums);

    public static bool IsTooLong(WorkShift shift, double duration, double end) =>
        duration > shift.MaxLength + Margin(shift, end);

    /// <summary>The first start from now on; infinite if every window has closed.</summary>
    public static double FirstStart(WorkShift shift, ReadOnlySpan<Opening> windows, double now)
    {
        foreach (var window in windows)
        {
            var start = Math.Max(now, window.Opens);
            if (start - Margin(shift, start) <= window.Closes)
                return start;
        }

        return double.PositiveInfinity;
    }

    private static double Margin(WorkShift shift, double time) =>
        TimeMargin * (Math.Abs(time) + Math.Abs(shift.Start.Opens));
}
