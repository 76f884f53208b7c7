using Google.OrTools.LinearSolver;
using Routing.Risk;
using Routing.Risk.Balls;
using Routing.Vehicles.Checking;

namespace Routing.Tests.Risk;

public class WorstCaseLawTests
{
    private static readonly int[] Route = [1, 2, 3];

    [Fact]
    public void No_joint_law_on_a_grid_has_a_greater_convex_expectation()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new RandomProblems(seed);
            var scenario = random.Scenario(1, Route.Length);
            var kink = random.Between(30, 80);
            double Convex(double x) => Math.Max(0.1 * x, x - kink) + 0.01 * (x - kink) * (x - kink);
            var law = new WorstCaseLaw([scenario]);
            var load = new double[law.Width];
            law.Sum(Route, load);

            Assert.Equal(
                WorstOnGrid(scenario, Convex),
                load.Zip(law.AtomProbabilities, (x, p) => p * Convex(x)).Sum(),
                1e-6
            );
        }
    }

    [Fact]
    public void No_joint_law_on_a_grid_overloads_more_often_than_the_checker_says()
    {
        var uncertain = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new RandomProblems(seed);
            var scenario = random.Scenario(1, Route.Length);
            var capacity = random.Between(scenario.Mean!.Sum(), scenario.High.Sum() + 1);
            var stated = new RouteDemand([scenario], new KnownProbabilities([1]), Route).WorstOverloadChance(capacity);
            var onGrid = WorstOnGrid(scenario, x => x > capacity ? 1 : 0);

            // The grid cannot put its mass just above the capacity, so it falls a little short.
            Assert.InRange(onGrid, 0.7 * stated - 1e-7, stated + 1e-7);
            uncertain += stated is > 0.01 and < 0.99 ? 1 : 0;
        }

        Assert.True(uncertain > 20);
    }

    [Fact]
    public void Loads_are_the_same_without_a_table()
    {
        Scenario[] scenarios = [new RandomProblems(1).Scenario(0.4, 12), new RandomProblems(2).Scenario(0.6, 12)];
        var tabulated = new WorstCaseLaw(scenarios);
        var stepped = new WorstCaseLaw(scenarios, tableLimit: 0);
        var expected = new double[tabulated.Width];
        var actual = new double[stepped.Width];
        tabulated.Sum([2, 5, 7, 12], expected);
        stepped.Sum([2, 5, 7, 12], actual);

        Assert.Equal(expected, actual);
    }

    [Fact]
    public void Customers_with_the_same_shape_share_their_atoms()
    {
        double[] Times(double factor) => [.. Enumerable.Range(1, 50).Select(demand => demand * factor)];

        Assert.Equal(
            3,
            new WorstCaseLaw([
                new()
                {
                    Probability = 1,
                    Low = Times(0.9),
                    Mean = Times(1),
                    High = Times(1.1),
                    Mad = Times(0.05),
                },
            ]).Atoms
        );
    }

    private static double WorstOnGrid(Scenario scenario, Func<double, double> function)
    {
        var low = scenario.Low;
        var mean = scenario.Mean!;
        var high = scenario.High;
        IEnumerable<double> Levels(int i) =>
            Enumerable
                .Range(0, 13)
                .Select(step => double.Lerp(mean[i], high[i], step / 12.0))
                .Append(low[i])
                .Append((low[i] + mean[i]) / 2)
                .Distinct();
        using var lp = Solver.CreateSolver("GLOP");
        var total = lp.MakeConstraint(1, 1);
        var means = mean.Select(_ => lp.MakeConstraint(0, 0)).ToArray();
        var deviations = mean.Select((_, i) => lp.MakeConstraint(0, scenario.Mad?[i] ?? 1e3)).ToArray();
        foreach (var point in from a in Levels(0) from b in Levels(1) from c in Levels(2) select new[] { a, b, c })
        {
            var mass = lp.MakeNumVar(0, 1, "");
            total.SetCoefficient(mass, 1);
            lp.Objective().SetCoefficient(mass, function(point.Sum()));
            for (var i = 0; i < point.Length; i++)
            {
                means[i].SetCoefficient(mass, Math.Round(point[i] - mean[i], 11));
                deviations[i].SetCoefficient(mass, Math.Round(Math.Abs(point[i] - mean[i]), 11));
            }
        }

        lp.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        return lp.Objective().Value();
    }
}
