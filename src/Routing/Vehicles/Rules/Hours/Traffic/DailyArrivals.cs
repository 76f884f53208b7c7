using System.Numerics;
using System.Numerics.Tensors;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>Drives one leg under traffic on many days at once.</summary>
internal static class DailyArrivals
{
    /// <summary>Days that spread over more changes of speed are driven one by one.</summary>
    private const int MostStretches = 8;

    /// <param name="curve">The leg's traffic.</param>
    /// <param name="work">Its mean time at a factor of 1.</param>
    /// <param name="multiples">What that is multiplied by on each day.</param>
    /// <param name="departures">When it starts on each day.</param>
    /// <param name="arrivals">Gets when it ends.</param>
    public static void Fill(TrafficCurve curve, double work, double[] multiples, double[] departures, double[] arrivals)
    {
        Span<Stretch> stretches = stackalloc Stretch[MostStretches];
        var count = ListStretches(curve, work, multiples, departures, stretches);
        var day = 0;
        for (; count > 0 && day + Vector<double>.Count <= departures.Length; day += Vector<double>.Count)
        {
            var now = new Vector<double>(departures, day);
            var left = new Vector<double>(multiples, day) * work;
            foreach (var stretch in stretches[..(count - 1)])
            {
                var room = Vector.MaxNative(new Vector<double>(stretch.Until) - now, Vector<double>.Zero);
                var done = Vector.MinNative(left, room * stretch.Speed);
                now += done * stretch.Factor;
                left -= done;
            }

            (now + left * stretches[count - 1].Factor).CopyTo(arrivals, day);
        }

        for (; day < departures.Length; day++)
            arrivals[day] = curve.Arrival(departures[day], work * multiples[day]);
    }

    /// <summary>Those from the first departure to the last arrival. Returns their number, or 0 for too many.</summary>
    private static int ListStretches(
        TrafficCurve curve,
        double work,
        double[] multiples,
        double[] departures,
        Span<Stretch> stretches
    )
    {
        var time = TensorPrimitives.Min<double>(departures);
        var lastArrival = curve.Arrival(
            TensorPrimitives.Max<double>(departures),
            work * TensorPrimitives.Max<double>(multiples)
        );
        for (var count = 0; count < stretches.Length; count++)
        {
            var (factor, until) = curve.At(time);
            stretches[count] = new(factor, 1 / factor, until);
            if (until >= lastArrival)
                return count + 1;
            time = until + curve.PeriodLength / 2;
        }

        return 0;
    }

    /// <summary>A time of one speed.</summary>
    private readonly record struct Stretch(double Factor, double Speed, double Until);
}
