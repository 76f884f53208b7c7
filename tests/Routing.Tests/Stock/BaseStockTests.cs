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
            var problem = Random(seed);

            var result = problem.Solve();

            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.Equal(Enumerate(problem), result.Objective!.Value, 1e-6);
            Assert.Equal(result.Objective.Value, problem.Check(result.Plan!).Objective, 1e-6);
            consistent += result.IsTimeConsistent ? 1 : 0;
        }

        Assert.InRange(consistent, 1, Seeds.Or(60) - 1);
    }

    [Fact]
    public void Continuous_demand_is_exact_where_levels_rise_and_otherwise_states_its_error()
    {
        for (var seed = 0; seed < Seeds.Or(12); seed++)
        {
            var whole = Random(seed);
            var rising = whole with
            {
                Samples =
                [
                    .. whole.Samples.Select(
                        (_, period) => whole.Samples[0].Select(demand => demand + 1.3 * period).ToArray()
                    ),
                ],
                Costs = new([1], [5]) { Unit = [2], Salvage = 2 },
                InitialStock = 0,
                MaxDemand = null,
            };

            var exact = rising.Solve();
            var onGrid = (rising with { Costs = rising.Costs with { Fixed = 1e-9 } }).Solve();

            Assert.True(exact is { Status: SolveStatus.Optimal, IsTimeConsistent: true, GridStep: null });
            Assert.True(onGrid is { IsTimeConsistent: false, GridStep: > 0, DiscretisationError: < 1 });
            Assert.Equal(exact.Objective!.Value, rising.Check(exact.Plan!).Objective, 1e-6);
            Assert.Equal(exact.Objective.Value, onGrid.Objective!.Value, 0.005 * exact.Objective.Value);
            Assert.True(onGrid.Bound <= exact.Objective + 1e-6);
        }
    }

    [Fact]
    public void Without_doubt_the_simulated_cost_is_the_planned_one()
    {
        var problem = Random(1) with { Ambiguity = null };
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
            BaseStockSolver.Solve(Random(1), new(), null, new(canceled: true)).Reason
        );

    /// <summary>Prices that change, periods in which no order pays, backlogs and salvage.</summary>
    private static BaseStockProblem Random(int seed)
    {
        var random = new SeededRandom(seed, 8);
        double[] Each(Func<double> value) => [.. Enumerable.Range(0, 3).Select(_ => value())];
        return new()
        {
            Samples = [.. Enumerable.Range(0, 3).Select(_ => Each(() => random.Next(7)))],
            MaxDemand = 6,
            InitialStock = random.Next(3) * (random.Next(14) - 5),
            Costs = new(Each(() => 1 + random.Next(2)), Each(() => 1 + random.Next(8)))
            {
                Unit = seed % 3 == 0 ? Each(() => 1 + random.Next(6)) : [1],
                Fixed = seed % 2 * random.Next(25),
                Salvage = random.Next(2),
            },
            Ambiguity = new(DemandBallType.Wasserstein, 0.4 * random.Next(4)) { Order = 1 + random.Next(3) },
        };
    }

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
