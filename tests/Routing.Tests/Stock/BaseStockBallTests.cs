using Routing.Stock;
using Routing.Stock.Periods;

namespace Routing.Tests.Stock;

/// <summary>Continuous demand in a ball, where costs are approximated within proved limits.</summary>
public class BaseStockBallTests
{
    [Fact]
    public void The_worst_mean_at_a_stock_is_what_a_plain_search_of_the_dual_finds()
    {
        for (var seed = 0; seed < Seeds.Or(15); seed++)
        {
            var (cost, period) = Jagged(seed);
            var stock = cost.Stocks[^1] * (seed % 4) / 3;
            double[] ends = [-1e4, .. cost.Stocks.Where(corner => corner < stock), stock];
            double Gain(double sample, double price)
            {
                double Loss(double left) =>
                    price * Math.Pow(Math.Abs(stock - left - sample) / period.Radius, period.Power) - cost.At(left);
                return -ends.Zip(ends.Skip(1), (from, to) => ScalarSearch.Minimum(from, to, Loss)).Min();
            }

            var leastPrice = period.Power == 1 ? -cost.LeftSlope * period.Radius : 0;
            var expected = ScalarSearch.Minimum(leastPrice, 1e3, price =>
                price
                + period.Samples.Values.Zip(period.Samples.Shares, (value, share) => share * Gain(value, price)).Sum()
            );

            var worst = new PolylineBall(cost, period).At(stock, 1e-9, null);

            Assert.Equal(expected, worst.Cost, 1e-6);
            Assert.Equal(expected, worst.AttainedCost, 1e-6);
        }
    }

    [Fact]
    public void The_curve_of_worst_means_keeps_within_its_stated_errors()
    {
        for (var seed = 0; seed < Seeds.Or(60); seed++)
        {
            var (cost, period) = Jagged(seed);
            var ball = new PolylineBall(cost, period);
            var tolerance = Math.Pow(10, 1 - seed % 4);

            var (curve, over, under) = new WorstMeanCurve(cost, period, tolerance, () => false).UpTo(cost.Stocks[^1]);

            Assert.InRange(Math.Max(over, under), 0, 2 * tolerance);
            for (var stock = cost.Stocks[0] - 2; stock < cost.Stocks[^1]; stock += 0.13)
                Assert.InRange(curve.At(stock) - ball.At(stock, 1e-9, null).Cost, -under - 1e-8, over + 1e-8);
        }
    }

    [Fact]
    public void The_checked_cost_lies_within_the_bounds_of_every_pass()
    {
        for (var seed = 0; seed < Seeds.Or(20); seed++)
        {
            var problem = RandomBaseStock.InBall(seed);

            var result = problem.Solve();

            var least = problem.Check(result.Plan!).Objective;
            var grace = 1e-6 * Math.Abs(least);
            Assert.True(result.Status == SolveStatus.Optimal, $"seed {seed}");
            Assert.InRange(least, result.Bound!.Value - grace, result.Objective!.Value + grace);
            var coarse = new PolylineProgram(problem, PeriodModel.AllOf(problem), () => false).Run(tolerance: 1);
            Assert.True(coarse.Bound <= least + grace, $"seed {seed}");
            Assert.InRange(
                problem.Check(new StockPolicy(coarse.Levels)).Objective,
                result.Bound.Value - grace,
                coarse.Cost + grace
            );
        }
    }

    [Fact]
    public void Whole_demand_in_small_units_comes_close()
    {
        for (var seed = 0; seed < Seeds.Or(6); seed++)
        {
            var problem = RandomBaseStock.InBall(seed) with
            {
                Ambiguity = new(DemandBallType.Wasserstein, 0.7) { Order = 2 + seed % 2 },
            };
            var whole = problem.In(new(Quantity: 25, Price: 1 / 25.0)) with { MaxDemand = 300 };

            StockUnits.AssertClose(whole.Solve().Objective!.Value, problem.Solve().Objective, 2e-3, seed);
        }
    }

    [Fact]
    public void A_fixed_cost_of_almost_nothing_gives_the_closed_form()
    {
        for (var seed = 0; seed < Seeds.Or(12); seed++)
        {
            var random = RandomBaseStock.InBall(seed);
            double[] Raised(int period) => [.. random.Samples[0].Select(demand => demand + 1.3 * period)];
            var rising = random with
            {
                Samples = [Raised(0), Raised(1), Raised(2)],
                Costs = new([1], [5]) { Unit = [2], Salvage = 2 },
                InitialStock = 0,
            };

            var exact = rising.Solve();
            var bounded = (rising with { Costs = rising.Costs with { Fixed = 1e-9 } }).Solve();

            Assert.True(exact is { Status: SolveStatus.Optimal, IsTimeConsistent: true, DiscretisationError: null });
            Assert.True(bounded is { Status: SolveStatus.Optimal, IsTimeConsistent: false });
            Assert.Equal(exact.Objective!.Value, rising.Check(exact.Plan!).Objective, 1e-6);
            Assert.InRange(exact.Objective.Value, bounded.Bound!.Value - 1e-8, bounded.Objective!.Value + 1e-8);
        }
    }

    [Fact]
    public void A_cost_of_nothing_is_proved_to_within_rounding()
    {
        var problem = new BaseStockProblem
        {
            Samples =
            [
                [4, 7, 9],
            ],
            Costs = new([1], [0]) { Fixed = 3 },
            InitialStock = -2,
            Ambiguity = new(DemandBallType.Wasserstein, 0.3),
        };

        var result = problem.Solve();

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(0, result.Objective!.Value, 1e-11);
    }

    /// <summary>A cost with peaks and troughs of every kind, and a period whose moves reach them.</summary>
    private static (Polyline Cost, PeriodModel Period) Jagged(int seed)
    {
        var random = new SeededRandom(seed, 12);
        double[] stocks = [.. Enumerable.Range(0, 8).Select(corner => 3 * (corner - 2 + 0.9 * random.NextDouble()))];
        var cost = new Polyline(stocks, Array.ConvertAll(stocks, _ => 30 * random.NextDouble()), -random.Next(5));
        return (
            cost,
            PeriodModel.AllOf(RandomBaseStock.InBall(seed))[0] with
            {
                Radius = 0.1 + 2 * random.NextDouble(),
            }
        );
    }
}
