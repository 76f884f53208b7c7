using MathNet.Numerics.LinearAlgebra;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// The index of the greatest of several pieces with known moments, without a semidefinite program. If piece k is the
/// greatest with chance pₖ, the worst mean is p·means plus the trace of the root of the covariance that p gives the
/// pieces' factors. With a constant piece for −α, and the chances scaled so that α has the coefficient 1, the index is
/// the maximum of a concave function of non-negative weights. Newton's method finds it, and every point on the way is a
/// lower bound.
/// </summary>
internal sealed class MomentIndex
{
    /// <summary>Weights this large show that the function grows without end.</summary>
    private const double Endless = 1e9;

    private const int MostNewtonSteps = 100;
    private const int MostHalvings = 25;

    /// <summary>Newton's method ends when a step promises less than this share of the value.</summary>
    private const double Precision = 1e-11;

    /// <summary>An eigenvalue below this share of the greatest is rounding error.</summary>
    private const double NegligibleEigenvalue = 1e-13;

    /// <summary>Roots are divided by, so they count as at least this share of the greatest.</summary>
    private const double LeastRoot = 1e-8;

    /// <summary>A step with a growth of 2 would make a weight infinite, so steps are cut to this.</summary>
    private const double MostGrowth = 1.8;

    // What is added to the curvature's diagonal: shares of the gradient and of the diagonal itself, and a floor.
    private const double GradientDamping = 0.1;
    private const double CurvatureDamping = 1e-12;
    private const double LeastCurvature = 1e-200;

    private readonly double[] means;
    private readonly double[] start;
    private readonly double[][] factors;
    private readonly double tailShare;
    private readonly double odds;

    public MomentIndex(double[] means, Matrix<double> covariances, double tailShare)
    {
        this.means = means;
        this.tailShare = tailShare;
        odds = (1 - tailShare) / tailShare;
        var decomposed = covariances.Evd(Symmetricity.Symmetric);
        var values = decomposed.D.Diagonal();
        int[] axes =
        [
            .. Enumerable.Range(0, means.Length).Where(axis => values[axis] > NegligibleEigenvalue * values.Maximum()),
        ];
        factors =
        [
            .. means.Select(
                (_, piece) =>
                    Array.ConvertAll(axes, axis => decomposed.EigenVectors[piece, axis] * Math.Sqrt(values[axis]))
            ),
        ];
        start =
        [
            .. means.Select(
                (mean, piece) => Math.Min(1, covariances[piece, piece] / (4 * mean * mean)) / Math.Sqrt(means.Length)
            ),
        ];
    }

    /// <summary>For a share of 1, this is variance / (4 × slack).</summary>
    public static double OfOnePiece(double mean, double variance, double tailShare)
    {
        var room = tailShare * (tailShare * mean * mean - (1 - tailShare) * variance);
        return mean > 0 || room < 0 ? double.PositiveInfinity
            : variance > 0 ? variance / (2 * (Math.Sqrt(room) - tailShare * mean))
            : 0;
    }

    /// <summary>Scarf's bound on the mean of max(x, 0).</summary>
    public static double MeanExcess(double mean, double variance) => (mean + Math.Sqrt(mean * mean + variance)) / 2;

    public double Solve(double cutoff)
    {
        var point = Evaluate(start);
        for (var step = 0; step < MostNewtonSteps && point.Value < cutoff; step++)
        {
            if (point.Total > Endless)
                return double.PositiveInfinity;
            var (growth, gain) = NewtonStep(point);
            if (gain <= Precision * Math.Abs(point.Value) || LineSearch(point, growth) is not { } better)
                break;
            point = better;
        }

        return point.Value;
    }

    /// <summary>
    /// A weight acts through its square root, so a step that is exact for such a function also keeps it positive.
    /// </summary>
    private Point? LineSearch(Point point, Vector<double> growth)
    {
        var length = growth.Maximum() > MostGrowth ? MostGrowth / growth.Maximum() : 1;
        for (var halving = 0; halving < MostHalvings; halving++)
        {
            var trial = Evaluate([
                .. point.Weights.Select((weight, piece) => weight / Math.Pow(1 - length * growth[piece] / 2, 2)),
            ]);
            if (trial.Value > point.Value)
                return trial;
            length /= 2;
        }

        return null;
    }

    private Point Evaluate(double[] weights)
    {
        var rank = factors[0].Length;
        var total = (1 + weights.Sum()) / tailShare;
        double[] chances =
        [
            .. weights.Select(weight => weight / total),
            (1 / tailShare + odds * weights.Sum()) / total,
        ];
        double[] centre =
        [
            .. Enumerable
                .Range(0, rank)
                .Select(axis => factors.Select((factor, piece) => chances[piece] * factor[axis]).Sum()),
        ];

        // The constant piece comes last, and has no factor.
        var centred = Matrix<double>.Build.Dense(chances.Length, rank, (piece, axis) =>
            (piece < weights.Length ? factors[piece][axis] : 0) - centre[axis]
        );
        var weighted = centred.MapIndexed((piece, _, entry) => entry * Math.Sqrt(chances[piece]), Zeros.Include);
        var decomposed = weighted.TransposeThisAndMultiply(weighted).Evd(Symmetricity.Symmetric);
        double[] roots = [.. decomposed.D.Diagonal().Select(value => Math.Sqrt(Math.Max(0, value)))];
        return new(
            weights,
            total,
            weights.Zip(means, (weight, mean) => weight * mean).Sum() + total * roots.Sum(),
            roots,
            (centred * decomposed.EigenVectors).ToRowArrays()
        );
    }

    /// <summary>Each weight's relative change, and the rise that the first derivative promises for it.</summary>
    private (Vector<double> Growth, double Gain) NewtonStep(Point point)
    {
        var count = means.Length;
        var rank = point.Roots.Length;
        var constant = point.Centred[^1];
        var roots = Array.ConvertAll(point.Roots, root => Math.Max(root, LeastRoot * point.Roots.Max()));
        var trace = point.Roots.Sum();
        double Slope(double[] piece) => (trace + piece.Select((entry, axis) => entry * entry / roots[axis]).Sum()) / 2;
        var gradient = Vector<double>.Build.Dense(count, k =>
            point.Weights[k] * (means[k] + Slope(point.Centred[k]) + odds * Slope(constant))
        );

        // The negative of the Hessian is the product of these rows with themselves.
        var rows = Matrix<double>.Build.Dense(count, rank * (rank + 3) / 2);
        for (var k = 0; k < count; k++)
        {
            var piece = point.Centred[k];
            var scale = point.Weights[k] / Math.Sqrt(point.Total);
            var column = 0;
            for (var i = 0; i < rank; i++)
            {
                rows[k, column++] = scale * (piece[i] + odds * constant[i]) / Math.Sqrt(roots[i]);
                for (var j = 0; j <= i; j++)
                {
                    var change =
                        piece[i] * piece[j]
                        + odds * constant[i] * constant[j]
                        - (i == j ? point.Roots[i] * point.Roots[i] / tailShare : 0);
                    rows[k, column++] =
                        scale * change / Math.Sqrt((i == j ? 2 : 1) * roots[i] * roots[j] * (roots[i] + roots[j]));
                }
            }
        }

        // Damping takes care of directions in which the function is flat, and fades with the gradient.
        var curvature = rows.TransposeAndMultiply(rows);
        for (var k = 0; k < count; k++)
            curvature[k, k] +=
                GradientDamping * Math.Abs(gradient[k]) + CurvatureDamping * curvature[k, k] + LeastCurvature;
        var growth = curvature.LU().Solve(gradient);
        return (growth, growth * gradient);
    }

    private sealed record Point(double[] Weights, double Total, double Value, double[] Roots, double[][] Centred);
}
