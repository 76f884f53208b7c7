using Routing.Formats;
using Routing.Simulation;
using Routing.Stock;
using Routing.Stock.Periods;

namespace Routing.Tests.Stock;

public class BaseStockTests
{
    [Fact]
    public void Two_levels_a_period_do_as_well_as_trying_every_order_in_every_state()
    {
        var consistent = 0;
        for (var seed = 0; seed < Seeds.Or(60); seed++)
        {
            var random = RandomBaseStock.Whole(seed);
            var fixedCost = seed % 5 == 0 ? 40.0 * (1 + seed % 7) : random.Costs.Fixed;
            var problem = random with { Costs = random.Costs with { Fixed = fixedCost } };

            var result = problem.Solve();

            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.Equal(Enumerate(problem), result.Objective!.Value, 1e-6);
            Assert.Equal(result.Objective.Value, problem.Check(result.Plan!).Objective, 1e-6);
            consistent += result.IsTimeConsistent ? 1 : 0;
        }

        Assert.InRange(consistent, 1, Seeds.Or(60) - 1);
    }

    [Fact]
    public void The_checker_scores_a_long_horizon_without_orders()
    {
        const int Periods = 200;
        var problem = new BaseStockProblem
        {
            Samples = [.. Enumerable.Repeat<double[]>([900, 1100], Periods)],
            MaxDemand = 2_000,
            Costs = new([1], [2]) { Unit = [3], Salvage = 3 },
            Ambiguity = new(DemandBallType.Wasserstein, 10),
        };

        var check = problem.Check(new StockPolicy([.. Enumerable.Repeat(new StockLevels(null, null), Periods)]));

        // Each period's demand, raised by the radius, is owed to the end and then bought.
        Assert.Equal(1010.0 * (Periods * (Periods + 1) + 3 * Periods), check.Objective, 1e-3);
    }

    [Fact]
    public void Without_doubt_the_simulated_cost_is_the_planned_one()
    {
        var problem = RandomBaseStock.Whole(1) with { Ambiguity = null };
        var result = problem.Solve();

        var cost = new MonteCarlo(200_000, 1)
            .Run(((ISimulated)problem).NewSimulator(result.Plan!, null, null), 2)
            .Measures[Evaluation.ExpectedCost]
            .Plan;

        Assert.Equal(result.Objective!.Value, cost.Mean, cost.High - cost.Low);
    }

    [Theory]
    [InlineData("[3,4]", "[]", "samples[1]", "is empty")]
    [InlineData("[3,4]", "[3,4.5]", "samples[1][1]", "not a whole number up to 9")]
    [InlineData("\"fixed\":5", "\"fixed\":-5", "costs.fixed", "negative")]
    [InlineData("\"fixed\":5", "\"salvage\":5", "costs.holding", "nothing limits the order")]
    [InlineData("\"holding\":1", "\"holding\":[1,2,3]", "costs.holding", "one for each of the 2")]
    public void A_fault_is_named_with_its_field(string from, string to, string place, string fault)
    {
        const string Tiny =
            """{"version":1,"kind":"base-stock","samples":[[1,2],[3,4]],"maxDemand":9,"costs":{"holding":1,"shortage":4,"fixed":5}}""";

        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void A_cancelled_program_has_no_plan_and_says_so() =>
        Assert.Contains(
            "did not end in time",
            BaseStockSolver.Solve(RandomBaseStock.Whole(1), new(), null, new(canceled: true)).Reason
        );

    private static double Enumerate(BaseStockProblem problem)
    {
        var costs = problem.Costs;
        var ball = problem.Ambiguity!;
        var known = new Dictionary<(int, int), double>();
        double From(int period, int stock) =>
            period == 3
                ? -costs.Salvage * stock
                : Enumerable
                    .Range(stock, Math.Max(1, 20 - stock))
                    .Min(level =>
                        (level > stock ? costs.Fixed : 0)
                        + costs.Unit.InPeriod(period) * (level - stock)
                        + After(period, level)
                    );
        double After(int period, int level)
        {
            if (known.TryGetValue((period, level), out var value))
                return value;
            double[] byDemand =
            [
                .. Enumerable
                    .Range(0, 7)
                    .Select(demand =>
                        From(period + 1, level - demand)
                        + Math.Max(
                            costs.Holding.InPeriod(period) * (level - demand),
                            costs.Shortage.InPeriod(period) * (demand - level)
                        )
                    ),
            ];
            return known[(period, level)] = ScalarSearch.Minimum(0, 100, price =>
                price * Math.Pow(ball.Radius, ball.Power)
                + problem
                    .Samples[period]
                    .Average(sample =>
                        byDemand
                            .Select((cost, demand) => cost - price * Math.Pow(Math.Abs(demand - sample), ball.Power))
                            .Max()
                    )
            );
        }

        return From(0, (int)problem.InitialStock);
    }
}
