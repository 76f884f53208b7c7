using Routing.Stock;
using Routing.Stock.Periods;

namespace Routing.Tests.Stock;

/// <summary>Continuous demand on samples alone.</summary>
public class BaseStockExactnessTests
{
    [Fact]
    public void A_small_period_after_a_large_one_keeps_its_cost() =>
        AssertOptimum(
            1,
            new()
            {
                Samples =
                [
                    [2000],
                    [1, 2, 3],
                ],
                Costs = new([1], [9]),
            }
        );

    [Fact]
    public void Levels_lie_on_the_samples_however_close_they_are() =>
        AssertOptimum(
            18 + 1 / 6.0,
            new()
            {
                Samples =
                [
                    [423, 435, 445],
                    [103, 107, 111, 117],
                ],
                Costs = new([1], [9]),
            }
        );

    [Theory]
    [InlineData(null)]
    [InlineData(12)]
    public void A_large_fixed_cost_gets_its_plan(int? maxDemand) =>
        AssertOptimum(51.667872, FourPeriods(fixedCost: 50) with { MaxDemand = maxDemand });

    [Theory]
    [InlineData(null, 0)]
    [InlineData(null, 1)]
    [InlineData(12, 0)]
    [InlineData(12, 1)]
    public void A_fixed_cost_that_no_backlog_reaches_means_no_order(int? maxDemand, double radius)
    {
        var problem = FourPeriods(fixedCost: 1e12) with
        {
            MaxDemand = maxDemand,
            Ambiguity = new(DemandBallType.Wasserstein, radius),
        };

        // Each period's demand is owed to the end, and the ball adds its radius to it.
        AssertOptimum(2 * (4 + 3 + 2 + 1) * (10 + radius), problem, grace: maxDemand is null ? 0.02 * radius : 0);
    }

    [Fact]
    public void It_agrees_with_an_exact_program_on_problems_of_mixed_scales()
    {
        for (var seed = 0; seed < Math.Max(1_000, Seeds.Or(0)); seed++)
        {
            var problem = RandomBaseStock.OfMixedScales(seed);
            var least = new ExactStockProgram(problem).Least();
            var grace = 1e-9 * Math.Abs(least) + 1e-13 * problem.Samples.Sum(period => period.Max());

            var result = problem.Solve();

            Assert.True(result is { Status: SolveStatus.Optimal, DiscretisationError: null }, $"seed {seed}");
            Assert.Equal(least, result.Objective!.Value, grace);
            Assert.Equal(least, problem.Check(result.Plan!).Objective, grace);
        }
    }

    [Fact]
    public void Where_corners_are_dropped_the_checked_cost_lies_within_the_bounds_of_every_pass()
    {
        foreach (var fixedCost in new[] { 0, 500.0 })
        {
            var problem = RandomBaseStock.Long(periods: 12, samples: 100, fixedCost);
            var result = problem.Solve();
            var least = problem.Check(result.Plan!).Objective;

            Assert.True(result is { Status: SolveStatus.Optimal, DiscretisationError: > 0 });
            Assert.InRange(least, result.Bound!.Value * (1 - 1e-9), result.Objective!.Value * (1 + 1e-9));
            foreach (var tolerance in new[] { 100, 0.3 })
            {
                var pass = new PolylineProgram(problem, PeriodModel.AllOf(problem), () => false).Run(tolerance);
                Assert.InRange(pass.Bound, 0, least);
                Assert.InRange(
                    problem.Check(new StockPolicy(pass.Levels)).Objective,
                    result.Bound.Value,
                    pass.Cost * (1 + 1e-9)
                );
            }
        }
    }

    [Fact]
    public void A_long_horizon_that_is_cut_short_keeps_its_first_plan_and_bound()
    {
        var problem = RandomBaseStock.Long(periods: 100, samples: 20, fixedCost: 500);
        using var stop = new CancellationTokenSource();

        var result = problem.Solve(new(), new CancelAtFirstPlan(stop), stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(problem.Check(result.Plan!).Objective, result.Bound!.Value, result.Objective!.Value);
    }

    [Fact]
    public void The_checker_scores_any_levels_as_following_every_path_does()
    {
        for (var seed = 0; seed < Seeds.Or(200); seed++)
        {
            var problem = RandomBaseStock.OfMixedScales(seed);
            var random = new SeededRandom(seed);
            StockLevels Levels(double level) =>
                random.Next(5) == 0 ? new(null, null) : new(level * (1 - random.Next(3) / 2.0), level);
            StockLevels[] levels = [.. problem.Samples.Select(period => Levels(period[0] * (1 + random.Next(3))))];
            double Follow(int period, double stock)
            {
                var costs = problem.Costs;
                if (period == levels.Length)
                    return -costs.Salvage * stock;
                var order = levels[period].OrderFor(stock);
                var level = order > 0 ? levels[period].OrderUpTo!.Value : stock;
                double Onward(double left) =>
                    Math.Max(costs.Holding.InPeriod(period) * left, -costs.Shortage.InPeriod(period) * left)
                    + Follow(period + 1, left);
                return (order > 0 ? costs.Fixed : 0)
                    + costs.Unit.InPeriod(period) * order
                    + problem.Samples[period].Average(demand => Onward(level - demand));
            }

            var expected = Follow(0, problem.InitialStock);
            Assert.Equal(expected, problem.Check(new StockPolicy(levels)).Objective, 1e-9 * (1 + Math.Abs(expected)));
        }
    }

    private static BaseStockProblem FourPeriods(double fixedCost) =>
        new()
        {
            Samples = [.. Enumerable.Repeat<double[]>([8, 12, 10, 9, 11], 4)],
            Costs = new([0.02], [2]) { Fixed = fixedCost },
        };

    private static void AssertOptimum(double expected, BaseStockProblem problem, double grace = 0)
    {
        var result = problem.Solve();

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(expected, result.Objective!.Value, 1e-6 + grace);
        Assert.Equal(expected, problem.Check(result.Plan!).Objective, 1e-6);
    }

    private sealed class CancelAtFirstPlan(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => stop.Cancel();
    }
}
