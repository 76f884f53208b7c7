using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Routing.Risk;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// A site's windows, as limits on the load with which a path of one direction leaves it. Forward, time counts from the
/// shift's start to the end of the service. Backward, it counts from the shift's end to the start of the service. Two
/// paths thus join if their times and that of the leg between them add up to no more than the shift.
/// </summary>
/// <param name="Floor">A path that has less waits until it has this.</param>
/// <param name="Ceiling">No path may have more.</param>
internal sealed record SiteLimits(Vector256<float> Floor, Vector256<float> Ceiling)
{
    private int lane;

    /// <summary>The spans between windows, in rising order. A path within one waits for its end.</summary>
    private (float From, float To)[] Closures { get; init; } = [];

    /// <param name="limit">What a whole route may use.</param>
    /// <param name="lane">The lane of the time.</param>
    /// <param name="windows">When the service may start.</param>
    /// <param name="service">How long it takes.</param>
    /// <param name="direction">0 for forward.</param>
    public static SiteLimits Of(Vector256<float> limit, int lane, Opening[] windows, double service, int direction)
    {
        Opening[] own =
            direction == 0
                ? [.. windows.Select(window => new Opening(window.Opens + service, window.Closes + service))]
                : [.. Enumerable.Reverse(windows).Select(window => new Opening(1 - window.Closes, 1 - window.Opens))];
        static float First(Opening window) => Loads.Share(window.Opens);
        static float Last(Opening window) => (float)Math.Min(1, window.Closes) + LoadPlanes.Slack;
        return new(Vector256<float>.Zero.WithElement(lane, First(own[0])), limit.WithElement(lane, Last(own[^1])))
        {
            lane = lane,
            Closures = [.. own.Zip(own.Skip(1), (earlier, later) => (Last(earlier), First(later)))],
        };
    }

    /// <summary>The load after any wait. More before never gives less after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> AfterWaiting(Vector256<float> load)
    {
        load = Vector256.MaxNative(load, Floor);
        return Closures.Length == 0 ? load : AfterClosures(load);
    }

    private Vector256<float> AfterClosures(Vector256<float> load)
    {
        var time = load[lane];
        foreach (var (from, to) in Closures)
        {
            if (from < time && time < to)
                return load.WithElement(lane, to);
        }

        return load;
    }
}
