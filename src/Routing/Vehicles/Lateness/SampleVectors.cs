using System.Numerics;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// The passes over sampled times on which the search spends its time. Each does in one pass what the library would in
/// two.
/// </summary>
internal static class SampleVectors
{
    private static int Lanes => Vector<double>.Count;

    /// <summary>Drives a trip and waits where early. Returns the latest start.</summary>
    public static double Drive(ReadOnlySpan<double> from, ReadOnlySpan<double> trip, double earliest, Span<double> into)
    {
        var day = 0;
        var opens = new Vector<double>(earliest);
        var latests = new Vector<double>(earliest);
        for (; day <= from.Length - Lanes; day += Lanes)
        {
            var start = Vector.MaxNative(new Vector<double>(from[day..]) + new Vector<double>(trip[day..]), opens);
            start.CopyTo(into[day..]);
            latests = Vector.MaxNative(latests, start);
        }

        var latest = earliest;
        for (var lane = 0; lane < Lanes && day > 0; lane++)
            latest = double.MaxNative(latest, latests[lane]);
        for (; day < from.Length; day++)
        {
            into[day] = double.MaxNative(from[day] + trip[day], earliest);
            latest = double.MaxNative(latest, into[day]);
        }

        return latest;
    }

    /// <summary>The number of times above a threshold, and the sum of their delays.</summary>
    public static (long Count, double Delays) Above(ReadOnlySpan<double> times, double threshold, double deadline)
    {
        var day = 0;
        var counts = Vector<long>.Zero;
        var sums = Vector<double>.Zero;
        for (; day <= times.Length - Lanes; day += Lanes)
        {
            var time = new Vector<double>(times[day..]);
            var isAbove = Vector.GreaterThan(time, new Vector<double>(threshold));

            // A lane that is true holds −1.
            counts -= isAbove;
            sums += ((time - new Vector<double>(deadline)) & Vector.AsVectorDouble(isAbove));
        }

        var count = Vector.Sum(counts);
        var delays = Vector.Sum(sums);
        for (; day < times.Length; day++)
        {
            if (times[day] > threshold)
            {
                count++;
                delays = delays + times[day] - deadline;
            }
        }

        return (count, delays);
    }

    public static bool IsNoLater(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var day = 0;
        while (
            day <= first.Length - Lanes
            && Vector.LessThanOrEqualAll(new Vector<double>(first[day..]), new Vector<double>(second[day..]))
        )
            day += Lanes;
        while (day < first.Length && first[day] <= second[day])
            day++;
        return day == first.Length;
    }
}
