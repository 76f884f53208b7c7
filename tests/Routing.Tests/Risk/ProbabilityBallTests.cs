using Google.OrTools.LinearSolver;
using MathNet.Numerics.LinearAlgebra;
using Routing.Risk;
using Routing.Risk.Balls;

namespace Routing.Tests.Risk;

/// <summary>The checker and the search share the balls, so each is held against a method of its own here.</summary>
public class ProbabilityBallTests
{
    [Theory]
    [InlineData(AmbiguityType.L1)]
    [InlineData(AmbiguityType.Linf)]
    public void A_polyhedral_ball_agrees_with_its_linear_program(AmbiguityType type)
    {
        foreach (var (_, stated, values, radius) in Trials())
        {
            using var lp = Solver.CreateSolver("GLOP");
            var balance = lp.MakeConstraint(0, 0);
            var distance = lp.MakeConstraint(0, type == AmbiguityType.L1 ? radius : 9);
            foreach (var (w, sign) in stated.SelectMany((_, w) => new[] { (w, 1), (w, -1) }))
            {
                var moved = lp.MakeNumVar(0, Math.Min(sign > 0 ? 1 : stated[w], radius), "");
                balance.SetCoefficient(moved, sign);
                distance.SetCoefficient(moved, 1);
                lp.Objective().SetCoefficient(moved, sign * values[w]);
            }

            lp.Objective().SetMaximization();
            lp.Solve();
            Assert.Equal(
                Dot(stated, values) + lp.Objective().Value(),
                Maximum(stated, new(type, radius), values),
                1e-7
            );
        }
    }

    [Fact]
    public void The_divergence_ball_agrees_with_its_dual()
    {
        foreach (var (_, stated, values, radius) in Trials())
        {
            var top = values.Max();
            var dual = ScalarSearch.Minimum(1e-12, 1e4, price =>
                top
                + price * radius
                + price * Math.Log(Dot(stated, values.Select(value => Math.Exp((value - top) / price))))
            );
            Assert.Equal(dual, Maximum(stated, new(AmbiguityType.Kl, radius), values), 1e-7);
        }
    }

    [Fact]
    public void The_ellipsoid_agrees_with_the_best_point_on_any_face()
    {
        foreach (var (random, stated, values, radius) in Trials())
        {
            var matrix = random.PositiveDefinite(stated.Length);
            var best = Enumerable
                .Range(0, (1 << stated.Length) - 1)
                .Max(vanished => BestOnFace(vanished, stated, values, radius, matrix));
            Assert.Equal(best, Maximum(stated, new(AmbiguityType.Ellipsoid, radius) { Matrix = matrix }, values), 1e-6);
        }
    }

    private static IEnumerable<(RandomProblems Random, double[] Stated, double[] Values, double Radius)> Trials() =>
        Enumerable
            .Range(0, 600)
            .Select(seed =>
            {
                var random = new RandomProblems(seed);
                var stated = random.Probabilities(1 + seed % 5);

                // Ties among the values are the hard cases.
                var values = stated.Select(_ => Math.Round(random.Between(-2, 3), seed % 2 * 6)).ToArray();
                return (random, stated, values, Math.Pow(10, random.Between(-3, 0.7)));
            });

    private static double Maximum(double[] stated, Ambiguity ambiguity, double[] values)
    {
        var worst = new double[stated.Length];
        var maximum = ProbabilityBall.Around(stated, ambiguity).Maximise(values, worst);
        Assert.Equal(1, worst.Sum(), 1e-8);
        Assert.Equal(maximum, Dot(worst, values), 1e-6);
        return maximum;
    }

    private static double Dot(IEnumerable<double> first, IEnumerable<double> second) =>
        first.Zip(second, (a, b) => a * b).Sum();

    /// <summary>
    /// With the vanished scenarios held at 0 and no other sign enforced, the optimum has a closed form.
    /// </summary>
    private static double BestOnFace(int vanished, double[] stated, double[] values, double radius, double[][] matrix)
    {
        var shape = CreateMatrix.DenseOfRowArrays(matrix);
        var p = CreateVector.Dense(stated);
        var v = CreateVector.Dense(values);
        var zeros = Enumeration.Members(vanished).Select(member => member - 1).ToArray();
        var rows = CreateMatrix.Dense(zeros.Length + 1, p.Count, (row, w) =>
            row == zeros.Length || zeros[row] == w ? 1.0 : 0
        );
        var needed = CreateVector.Dense([.. zeros.Select(w => -stated[w]), 0]);
        var inverse = (rows * shape * rows.Transpose()).Inverse();
        var room = radius - needed * inverse * needed;
        var direction = shape * v - shape * rows.Transpose() * inverse * rows * shape * v;
        var point =
            p
            + shape * rows.Transpose() * inverse * needed
            + (v * direction > 1e-11 ? Math.Sqrt(room / (v * direction)) : 0) * direction;
        return room >= 0 && point.Minimum() > -1e-9 ? point * v : double.NegativeInfinity;
    }
}
