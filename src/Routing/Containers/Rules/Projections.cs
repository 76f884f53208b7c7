using System.Numerics;
using System.Numerics.Tensors;

namespace Routing.Containers.Rules;

/// <summary>Moves a vector, whose first entry is a mean, to the nearest point of a set.</summary>
internal static class Projections
{
    private const int MostNewtonSteps = 30;

    /// <summary>A squared norm within this share of the radius's square counts as inside the ball.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The quantities that are never negative: the mean is at least the sum of the weights' sizes.</summary>
    public static void OnNonNegative(Span<double> vector)
    {
        var cut = Threshold(vector[1..], vector[0]);
        vector[0] += cut;
        if (cut == 0)
            return;
        foreach (ref var weight in vector[1..])
            weight -= double.ClampNative(weight, -cut, cut);
    }

    /// <summary>|q| + |mₖ| ≤ radius.</summary>
    public static void OnRangeBall(Span<double> vector, double radius)
    {
        var most = Math.Min(radius, Threshold(vector[1..], Math.Abs(vector[0]) - radius));
        vector[0] = Math.Clamp(vector[0], most - radius, radius - most);
        TensorPrimitives.Clamp(vector[1..], -most, most, vector[1..]);
    }

    /// <summary>Σ entry² / variance ≤ radius², by Newton's method on the inverse of the norm.</summary>
    public static void OnVarianceBall(Span<double> vector, ReadOnlySpan<double> variances, double radius)
    {
        var price = 0.0;
        for (var step = 0; step < MostNewtonSteps && radius > 0; step++)
        {
            var (square, slope) = Norm(vector, variances, price);
            if (square <= radius * radius * (1 + Tolerance))
                break;
            price += (Math.Sqrt(square) / radius - 1) * square / slope;
        }

        for (var k = 0; k < vector.Length && (price > 0 || radius == 0); k++)
            vector[k] *= radius == 0 ? 0 : variances[k] / (variances[k] + price);
    }

    public static (double Square, double Slope) Norm(
        ReadOnlySpan<double> vector,
        ReadOnlySpan<double> variances,
        double price
    )
    {
        var k = 0;
        var squares = Vector<double>.Zero;
        var slopes = Vector<double>.Zero;
        for (; k <= vector.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var entry = new Vector<double>(vector[k..]);
            var variance = new Vector<double>(variances[k..]);
            var inverse = Vector<double>.One / (variance + new Vector<double>(price));
            var term = entry * entry * variance * inverse * inverse;
            squares += term;
            slopes += term * inverse;
        }

        var square = Vector.Sum(squares);
        var slope = Vector.Sum(slopes);
        for (; k < vector.Length; k++)
        {
            var term = variances[k] * Math.Pow(vector[k] / (variances[k] + price), 2);
            square += term;
            slope = slope + term / (variances[k] + price);
        }

        return (square, slope);
    }

    /// <summary>
    /// The least t ≥ 0 at which the weights' sizes beyond t add up to at most <paramref name="allowance"/> + t.
    /// </summary>
    private static double Threshold(ReadOnlySpan<double> weights, double allowance)
    {
        var cut = 0.0;
        while (true)
        {
            var k = 0;
            var counts = Vector<long>.Zero;
            var sums = Vector<double>.Zero;
            for (; k <= weights.Length - Vector<double>.Count; k += Vector<double>.Count)
            {
                var size = Vector.Abs(new Vector<double>(weights[k..]));
                var isBeyond = Vector.GreaterThan(size, new Vector<double>(cut));
                counts -= isBeyond; // A true lane is −1.
                sums += size & Vector.AsVectorDouble(isBeyond);
            }

            var count = Vector.Sum(counts);
            var sum = Vector.Sum(sums);
            for (; k < weights.Length; k++)
            {
                if (Math.Abs(weights[k]) > cut)
                {
                    count++;
                    sum += Math.Abs(weights[k]);
                }
            }

            var next = (sum - allowance) / (count + 1);
            if (!(next > cut))
                return cut;
            cut = next;
        }
    }
}
