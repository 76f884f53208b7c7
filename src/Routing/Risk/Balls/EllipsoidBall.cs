using System.Numerics.Tensors;

namespace Routing.Risk.Balls;

/// <summary>
/// (s − p)ᵀ Σ⁻¹ (s − p) ≤ radius on the simplex, solved exactly by following the optimum outward from p.
/// With M = Σ − Σ11ᵀΣ / 1ᵀΣ1, the optimum under a pull t is s = p + M(t·values + λ), where λ ≥ 0 holds s at 0.
/// That path is linear in t between the points where a scenario vanishes or returns, and each such point is one pivot.
/// </summary>
internal sealed class EllipsoidBall : ProbabilityBall
{
    /// <summary>A smaller rate of change is rounding, and counts as 0.</summary>
    private const double Flat = 1e-13;

    /// <summary>Far more than the path needs. It only stops rounding from cycling for ever.</summary>
    private const int MostPivotsPerScenario = 50;

    private readonly int size;
    private readonly double radius;
    private readonly double[] projected;

    // Row w gives s(w), or λ(w) once the scenario has vanished: a coefficient for each scenario, then the constant and
    // the rate in t.
    private readonly double[] tableau;
    private readonly double[] scaled;
    private readonly bool[] vanished;

    public EllipsoidBall(double[] stated, double radius, IReadOnlyList<IReadOnlyList<double>> matrix)
        : base(stated)
    {
        size = stated.Length;
        var unit = matrix.Max(row => row.Max());
        this.radius = radius * unit;
        var sums = matrix.Select(row => row.Sum()).ToArray();
        var total = sums.Sum();
        projected =
        [
            .. matrix.SelectMany((row, i) => row.Select((entry, j) => (entry - sums[i] * sums[j] / total) / unit)),
        ];
        tableau = new double[size * (size + 2)];
        scaled = new double[size];
        vanished = new bool[size];
    }

    public override double Maximise(ReadOnlySpan<double> values, Span<double> worst)
    {
        Stated.CopyTo(worst);
        var least = TensorPrimitives.Min(values);
        var range = TensorPrimitives.Max(values) - least;
        if (range == 0)
            return least;

        TensorPrimitives.Subtract(values, least, scaled);
        TensorPrimitives.Divide<double>(scaled, range, scaled);
        for (var w = 0; w < size; w++)
        {
            projected.AsSpan(w * size, size).CopyTo(Row(w));
            Row(w)[^2] = Stated[w];
            Row(w)[^1] = TensorPrimitives.Dot<double>(projected.AsSpan(w * size, size), scaled);
            vanished[w] = false;
        }

        var pull = FollowPath();
        for (var w = 0; w < size; w++)
            worst[w] = vanished[w] ? 0 : Math.Max(0, Row(w)[^2] + pull * Row(w)[^1]);
        return TensorPrimitives.Dot(worst, values);
    }

    private Span<double> Row(int w) => tableau.AsSpan(w * (size + 2), size + 2);

    private double FollowPath()
    {
        var pull = 0.0;
        for (var pivots = 0; pivots < MostPivotsPerScenario * size; pivots++)
        {
            // On one stretch the distance from p is constant + curvature·t².
            double constant = 0;
            double curvature = 0;
            double next = double.PositiveInfinity;
            var turning = -1;
            for (var w = 0; w < size; w++)
            {
                var value = Row(w)[^2];
                var rate = Row(w)[^1];
                if (vanished[w])
                    constant -= value * Stated[w];
                else
                    curvature += rate * scaled[w];
                if (rate < -Flat && Math.Max(pull, -value / rate) < next)
                {
                    next = Math.Max(pull, -value / rate);
                    turning = w;
                }
            }

            var boundary =
                curvature > Flat * Flat
                    ? Math.Sqrt(Math.Max(0, radius - constant) / curvature)
                    : double.PositiveInfinity;
            if (turning < 0)
                return pull;
            if (boundary <= next)
                return Math.Max(pull, boundary);
            pull = next;
            Pivot(turning);
        }

        throw new InvalidOperationException("The worst probabilities in the ellipsoid were not found.");
    }

    private void Pivot(int w)
    {
        var pivotRow = Row(w);
        var pivot = pivotRow[w];
        pivotRow[w] = -1;
        TensorPrimitives.Divide(pivotRow, -pivot, pivotRow);
        for (var other = 0; other < size; other++)
        {
            if (other == w)
                continue;
            var row = Row(other);
            var factor = row[w];
            row[w] = 0;
            TensorPrimitives.MultiplyAdd(pivotRow, factor, row, row);
        }

        vanished[w] = !vanished[w];
    }
}
