using System.Numerics.Tensors;

namespace Routing.Risk.Balls;

/// <summary>
/// Σ s log(s / p) ≤ radius, for positive p. The worst s is p·exp(tilt × value), tilted until it reaches the radius.
/// </summary>
internal sealed class KlBall(double[] stated, double radius) : ProbabilityBall(stated)
{
    private const int MostSteps = 200;

    /// <summary>Keeps the first guess of the tilt finite.</summary>
    private const double LeastVariance = 1e-12;

    /// <summary>
    /// Newton's step can be wild where the divergence is flat, so the tilt grows by at most this factor.
    /// </summary>
    private const double MostGrowth = 16;

    // How near the divergence must come to the radius.
    private const double RelativeTolerance = 1e-9;
    private const double AbsoluteTolerance = 1e-15;

    // The values, mapped to [−1, 0] so that no exponential overflows.
    private readonly double[] scaled = new double[stated.Length];
    private readonly double[] squared = new double[stated.Length];

    public override double Maximise(ReadOnlySpan<double> values, Span<double> worst)
    {
        var top = TensorPrimitives.Max(values);
        var range = top - TensorPrimitives.Min(values);
        if (TryTopOnly(values, top, worst) || range == 0)
            return top;

        TensorPrimitives.Subtract(values, top, scaled);
        TensorPrimitives.Divide<double>(scaled, range, scaled);
        TensorPrimitives.Multiply<double>(scaled, scaled, squared);
        return top + range * Tilt(worst);
    }

    /// <summary>
    /// A wide ball reaches the point where only the worst scenarios remain, which no finite tilt does.
    /// </summary>
    private bool TryTopOnly(ReadOnlySpan<double> values, double top, Span<double> worst)
    {
        for (var w = 0; w < values.Length; w++)
            worst[w] = values[w] == top ? Stated[w] : 0;
        var mass = TensorPrimitives.Sum<double>(worst);
        TensorPrimitives.Divide(worst, mass, worst);
        return -Math.Log(mass) <= radius;
    }

    /// <summary>Newton's method on the divergence, kept inside a bracket.</summary>
    private double Tilt(Span<double> worst)
    {
        var (mean, variance) = Moments(Stated);
        var low = 0.0;
        var high = double.PositiveInfinity;
        var tilt = Math.Sqrt(2 * radius / Math.Max(variance, LeastVariance));
        for (var step = 0; step < MostSteps; step++)
        {
            TensorPrimitives.Multiply(scaled, tilt, worst);
            TensorPrimitives.Exp(worst, worst);
            TensorPrimitives.Multiply(worst, Stated, worst);
            var total = TensorPrimitives.Sum<double>(worst);
            TensorPrimitives.Divide(worst, total, worst);
            (mean, variance) = Moments(worst);
            var excess = tilt * mean - Math.Log(total) - radius;

            // The dual value: its error is of second order in the excess.
            if (Math.Abs(excess) <= RelativeTolerance * radius + AbsoluteTolerance)
                return mean - excess / tilt;
            if (excess < 0)
                low = tilt;
            else
                high = tilt;
            var next = tilt - excess / (tilt * variance);
            if (next > low && next < Math.Min(high, MostGrowth * tilt))
                tilt = next;
            else
                tilt = double.IsFinite(high) ? (low + high) / 2 : MostGrowth * tilt;
        }

        return mean;
    }

    private (double Mean, double Variance) Moments(ReadOnlySpan<double> probabilities)
    {
        var mean = TensorPrimitives.Dot(probabilities, scaled);
        return (mean, TensorPrimitives.Dot(probabilities, squared) - mean * mean);
    }
}
