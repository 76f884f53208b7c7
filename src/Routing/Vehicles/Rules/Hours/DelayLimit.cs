using System.Numerics.Tensors;
using Routing.Risk;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// A limit on the mean, the CVaR or the chance of a delay over equally likely days. Each thread needs its own.
/// </summary>
internal sealed class DelayLimit(RiskLimit limit, int days)
{
    /// <summary>Three days of twenty are within 15%, whatever the rounding says.</summary>
    private const double ChanceTolerance = 1e-11;

    private readonly double tailDays = limit.Measure == RiskMeasure.Mean ? days : (1 - limit.Level!.Value) * days;
    private readonly double[] sorted = new double[days];

    /// <summary>How much later the deadline would have to be for these times to keep the limit; 0 if they do.</summary>
    public double Excess(double[] times, double due)
    {
        if (double.IsInfinity(due) || TensorPrimitives.Max<double>(times) <= due)
            return 0;
        if (limit.Measure == RiskMeasure.Mean)
        {
            TensorPrimitives.Subtract(times, due, sorted);
            return Math.Max(0, TensorPrimitives.Sum<double>(sorted) / days);
        }

        return Math.Max(0, limit.Measure == RiskMeasure.Chance ? Quantile(times, due) : Cvar(times, due));
    }

    /// <summary>Only the late days need sorting.</summary>
    private double Quantile(double[] times, double due)
    {
        var late = 0;
        foreach (var time in times)
        {
            if (time > due)
                sorted[late++] = time;
        }

        var allowed = (int)(tailDays + ChanceTolerance * days);
        if (late <= allowed)
            return 0;
        Array.Sort(sorted, 0, late);
        return sorted[late - 1 - allowed] - due;
    }

    private double Cvar(double[] times, double due)
    {
        TensorPrimitives.Subtract(times, due, sorted);
        Array.Sort(sorted);
        var sum = 0.0;
        var left = tailDays;
        for (var day = days - 1; day >= 0 && left > 0; day--, left--)
            sum += Math.Min(1, left) * sorted[day];
        return sum / tailDays;
    }
}
