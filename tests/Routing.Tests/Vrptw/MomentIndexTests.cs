using MathNet.Numerics.LinearAlgebra;
using Routing.Solving.Lp;
using Routing.Vehicles.Lateness;
using Routing.Vrptw;

namespace Routing.Tests.Vrptw;

public class MomentIndexTests
{
    [Theory]
    [InlineData(1.0, 0.0)]
    [InlineData(1.0, -8.0)]
    [InlineData(0.5, 9.0)]
    [InlineData(0.4, 0.0)]
    public void The_index_is_where_the_worst_law_on_a_fine_grid_breaks_even(double tailShare, double covariance)
    {
        var problem = new VrptwProblem
        {
            Sites = [new("depot"), new("a"), new("b")],
            Windows = [new(), new(22), new(null, 50)],
            Distances =
            [
                [0, 20, 1],
                [1, 0, 15],
                [1, 1, 0],
            ],
            Travel = new()
            {
                Variance =
                [
                    [0, 25, 0],
                    [0, 0, 16],
                    [0, 0, 0],
                ],
                Covariances = [new(new("depot", "a"), new("a", "b"), covariance)],
            },
        };

        var index = new MomentDelay(problem.NewTimetable(), [0, 1, 2]).Index(tailShare);

        using var program = new CertifiedProgram();
        var steps = Enumerable.Range(-50, 101).Select(step => 4 * Math.Sinh(step / 18.0)).ToList();
        var atoms = steps
            .SelectMany(x =>
                steps.Select(y =>
                    (
                        X: x,
                        Y: y,
                        Column: program.AddColumn(0, 1, -Math.Max(0, Math.Max(20 + x, 22) + 15 + y - 50 + index))
                    )
                )
            )
            .ToList();
        foreach (
            var (moment, of) in new (double, Func<double, double, double>)[]
            {
                (1, (_, _) => 1),
                (0, (x, _) => x),
                (0, (_, y) => y),
                (25, (x, _) => x * x),
                (16, (_, y) => y * y),
                (covariance, (x, y) => x * y),
            }
        )
            program.AddRow(moment, moment, atoms.Select(atom => (atom.Column, of(atom.X, atom.Y))));
        Assert.True(program.Solve());
        Assert.InRange(-program.Objective, 0.995 * tailShare * index, 1.000001 * tailShare * index);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.3)]
    [InlineData(0.05)]
    public void Pieces_that_add_nothing_leave_the_closed_form(double tailShare)
    {
        var expected = MomentIndex.OfOnePiece(-10, 9, tailShare);

        var index = new MomentIndex([-10, -12, -10], Matrix<double>.Build.Dense(3, 3, 9), tailShare).Solve(
            double.PositiveInfinity
        );

        Assert.Equal(tailShare > 9.0 / 109, double.IsFinite(expected));
        Assert.Equal(expected, index, 1e-7);
    }

    [Fact]
    public void The_order_of_many_pieces_does_not_matter_and_each_one_adds_risk()
    {
        var random = new SeededRandom(3);
        for (var trial = 0; trial < 60; trial++)
        {
            var count = 2 + random.Next(9);
            var factors = Matrix<double>.Build.Dense(count, 1 + random.Next(count), (_, _) =>
                10 * random.NextDouble() - 3
            );
            double[] means = [.. Enumerable.Range(0, count).Select(_ => -10 - 300 * Math.Pow(random.NextDouble(), 3))];
            double Index(IEnumerable<int> pieces) =>
                pieces.ToArray() is var kept
                    ? new MomentIndex(
                        [.. kept.Select(k => means[k])],
                        Matrix<double>.Build.Dense(kept.Length, kept.Length, (i, j) =>
                            factors.Row(kept[i]) * factors.Row(kept[j])
                        ),
                        1
                    ).Solve(double.PositiveInfinity)
                    : 0;

            var all = Index(Enumerable.Range(0, count));

            Assert.Equal(1 / all, 1 / Index(Enumerable.Range(0, count).Reverse()), 1e-6 / all + 1e-9);
            Assert.All(Enumerable.Range(0, count), left =>
                Assert.True(Index(Enumerable.Range(0, count).Except([left])) <= all * (1 + 1e-7))
            );
        }
    }
}
