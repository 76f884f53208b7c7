using System.Numerics.Tensors;

namespace Routing.Risk.Balls;

/// <summary>
/// Σ (s − p)² / s ≤ radius, for positive p. The worst s is p / √(gap + top − value), with the gap that reaches the
/// radius.
/// </summary>
internal sealed class ChiSquareBall(double[] stated, double radius) : ProbabilityBall(stated)
{
    // The gap is found by bisection on the logarithm of its share of the values' range.
    private const double LeastLogGap = -80;
    private const double MostLogGap = 30;
    private const int Halvings = 40;

    private readonly double[] roots = new double[stated.Length];

    public override double Maximise(ReadOnlySpan<double> values, Span<double> worst)
    {
        var top = TensorPrimitives.Max(values);
        var range = TensorPrimitives.Max(values) - TensorPrimitives.Min(values);
        double[] below = [.. values];
        double[] weights = [.. Stated];
        TensorPrimitives.Subtract(top, below, below);
        bool IsWithin(double logGap)
        {
            TensorPrimitives.Add(below, range * Math.Exp(logGap), roots);
            TensorPrimitives.Sqrt<double>(roots, roots);
            TensorPrimitives.Divide<double>(Stated, roots, weights);
            return TensorPrimitives.Sum<double>(weights) * TensorPrimitives.Dot<double>(Stated, roots) <= 1 + radius;
        }

        if (range > 0)
            IsWithin(ScalarSearch.LeastWhere(LeastLogGap, MostLogGap, IsWithin, Halvings));
        TensorPrimitives.Divide(weights, TensorPrimitives.Sum<double>(weights), worst);
        return TensorPrimitives.Dot(worst, values);
    }
}
