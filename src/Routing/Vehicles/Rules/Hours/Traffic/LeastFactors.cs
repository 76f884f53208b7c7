using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>The least factor of a curve between any two times, from a sparse table. Threads may share it.</summary>
internal sealed class LeastFactors
{
    private readonly TrafficCurve curve;

    /// <summary>By k and period, the least of the 2^k periods from there on. It covers two cycles.</summary>
    private readonly float[][] least;

    private readonly float leastOfAll;

    public LeastFactors(TrafficCurve curve)
    {
        this.curve = curve;
        var periods = Enumerable.Range(0, 2 * curve.Periods).ToArray();
        least = new float[BitOperations.Log2((uint)curve.Periods) + 1][];
        least[0] = Array.ConvertAll(periods, period => (float)curve.FactorOf(period));
        for (var level = 1; level < least.Length; level++)
        {
            var halves = least[level - 1];
            var half = 1 << (level - 1);
            least[level] = Array.ConvertAll(periods, period =>
                Math.Min(halves[period], halves[(period + half) % periods.Length])
            );
        }

        leastOfAll = least[0].Min();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Between(double from, double to)
    {
        if (!(to - from < (curve.Periods - 1) * curve.PeriodLength))
            return leastOfAll;
        var first = curve.PeriodAt(from);
        var count = (int)Math.Clamp(curve.PeriodAt(to) - first + 1, 1, curve.Periods);
        var level = BitOperations.Log2((uint)count);
        var index = curve.IndexOf(first);
        return float.MinNative(least[level][index], least[level][index + count - (1 << level)]);
    }
}
