using Routing.Simulation;
using Routing.Stock;

namespace Routing.Tests.Stock;

/// <summary>Units and the order of samples change no status, and the objective only by its own unit.</summary>
public class StockInvarianceTests
{
    private const double Large = 1e6;

    public static TheoryData<DemandBallType?, double?, double?> Newsvendors =>
        new()
        {
            { null, null, null },
            { null, null, 0.7 },
            { DemandBallType.Wasserstein, 1, null },
            { DemandBallType.Wasserstein, 1, 0.7 },
            { DemandBallType.Wasserstein, 2, null },
            { DemandBallType.Wasserstein, 3.5, 0.7 },
            { DemandBallType.Kl, null, null },
            { DemandBallType.Kl, null, 0.7 },
            { DemandBallType.ChiSquare, null, null },
            { DemandBallType.ChiSquare, null, 0.7 },
            { DemandBallType.Moments, null, null },
        };

    [Theory]
    [InlineData("samples", 40, 1e-9)]
    [InlineData("whole", 40, 1e-9)]
    [InlineData("ball", 6, 1e-4)]
    public void A_policy_costs_the_same_in_any_units_and_order(string demand, int seeds, double share)
    {
        for (var seed = 0; seed < Seeds.Or(seeds); seed++)
        {
            var problem = BaseStock(demand, seed);
            var expected = problem.Solve().Objective!.Value;
            var reversed = problem with { Samples = [.. problem.Samples.Select(period => period.Reverse().ToArray())] };

            foreach (var units in StockUnits.All.Where(units => demand != "whole" || units.Quantity == 1))
                AssertOptimum(expected * units.Cost, reversed.In(units), share, (seed, units));
        }
    }

    /// <summary>A first period whose demand is known is met exactly, at no cost but that of its order.</summary>
    [Theory]
    [InlineData("samples", 40, 1e-6)]
    [InlineData("ball", 8, 2e-4)]
    public void A_far_larger_period_leaves_the_cost_of_the_others_alone(string demand, int seeds, double share)
    {
        for (var seed = 0; seed < Seeds.Or(seeds); seed++)
        {
            var random = BaseStock(demand, seed);
            var costs = random.Costs with { Unit = [0], Salvage = 0 };
            var rest = random with
            {
                Costs = costs,
                InitialStock = 0,
                Ambiguity = random.Ambiguity is { } ball ? ball with { Relative = true } : null,
            };
            var problem = rest with
            {
                Samples =
                [
                    [20 * Large],
                    .. rest.Samples,
                ],
                Costs = costs with { Holding = [1e3, .. costs.Holding], Shortage = [9, .. costs.Shortage] },
            };

            // Holding is so dear there that nothing is bought ahead.
            AssertOptimum(costs.Fixed + rest.Solve().Objective!.Value, problem, share, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Newsvendors))]
    public void Orders_cost_the_same_in_any_units_and_order(DemandBallType? type, double? order, double? level)
    {
        var isSearchedTwice = level is not null && type is DemandBallType.Kl or DemandBallType.ChiSquare;
        for (var seed = 0; seed < Seeds.Or(isSearchedTwice ? 1 : 8); seed++)
        {
            var random = new SeededRandom(seed, 13);
            double[] samples = [.. Enumerable.Range(0, 6).Select(_ => (double)random.Next(40))];
            var costs = new OrderCosts(1 + random.Next(5), 2 + random.Next(8), random.Next(2));
            NewsvendorProblem Problem(StockUnits units, params IEnumerable<double>[] products) =>
                new()
                {
                    Products = [.. products.Select((product, i) => new Product($"p{i}", units.Quantities(product)))],
                    Costs = new(costs.Holding * units.Price, costs.Shortage * units.Price, costs.Unit * units.Price),
                    CvarLevel = level,
                    Ambiguity = type switch
                    {
                        null => null,
                        DemandBallType.Moments => new(type.Value),
                        DemandBallType.Wasserstein => new(type.Value, 3 * units.Quantity) { Order = order },
                        _ => new(type.Value, 0.2),
                    },
                };
            var expected = Problem(new(1, 1), samples).Solve().Objective!.Value;

            foreach (var units in StockUnits.All.Append(new(Large, Large)))
                AssertOptimum(expected * units.Cost, Problem(units, samples.Reverse()), 1e-7, (seed, units));
            var beside = Problem(new(1, 1), samples.Select(sample => sample * Large), samples).Solve();
            StockUnits.AssertClose(expected, beside.Orders[1].Cost, 1e-7, seed);
        }
    }

    [Fact]
    public void Large_demand_does_not_round_away_a_small_spread()
    {
        var problem = new NewsvendorProblem
        {
            Products = [new("p", [9e11 + 1, 9e11 + 2, 9e11 + 3])],
            Costs = new(0.1, 0.9),
        };

        AssertOptimum(0.1, problem, 1e-9, "spread");
    }

    [Theory]
    [InlineData(1.000001)]
    [InlineData(1.001)]
    [InlineData(1.01)]
    public void The_closed_form_and_the_checker_agree_just_above_order_1(double order)
    {
        for (var seed = 0; seed < Seeds.Or(100); seed++)
        {
            var random = new SeededRandom(seed, 14);
            var problem = new NewsvendorProblem
            {
                Products = [new("p", [.. Enumerable.Range(0, 6).Select(_ => (double)random.Next(40))])],
                Costs = new(1 + 9 * random.NextDouble(), 1 + 9 * random.NextDouble()),
                Ambiguity = new(DemandBallType.Wasserstein, 0.1 + 10 * random.NextDouble()) { Order = order },
            };

            AssertOptimum(problem.Solve().Objective!.Value, problem, 1e-7, seed);
        }
    }

    [Fact]
    public void A_search_over_weights_stops_when_the_time_is_up()
    {
        var problem = new NewsvendorProblem
        {
            Products = [new("p", [1, 2, 3])],
            Costs = new(1, 9),
            Ambiguity = new(DemandBallType.ChiSquare, 0.1),
        };

        var result = problem.Solve(new() { TimeLimit = TimeSpan.Zero });

        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Contains("in time", result.Reason);
    }

    [Fact]
    public void A_simulation_finds_the_same_in_tiny_units()
    {
        static double[] Means(BaseStockProblem problem, double costUnit)
        {
            var simulator = ((ISimulated)problem).NewSimulator(problem.Solve().Plan!, null, null);
            var measures = new MonteCarlo(2_000, 1).Run(simulator, 1).Measures;
            return
            [
                measures[Evaluation.ExpectedCost].Plan.Mean / costUnit,
                measures[OrderSimulator.ShortShare].Plan.Mean,
            ];
        }

        var problem = RandomBaseStock.Long(periods: 3, samples: 20, fixedCost: 100);
        var units = new StockUnits(1e-15, 1);

        Assert.All(Means(problem, 1).Zip(Means(problem.In(units), units.Cost)), pair =>
            StockUnits.AssertClose(pair.First, pair.Second, 1e-9, units)
        );
    }

    private static BaseStockProblem BaseStock(string demand, int seed) =>
        demand switch
        {
            "whole" => RandomBaseStock.Whole(seed),
            "ball" => RandomBaseStock.InBall(seed),
            _ => RandomBaseStock.Whole(seed) with { MaxDemand = null, Ambiguity = null },
        };

    private static void AssertOptimum(double expected, Problem problem, double share, object context)
    {
        var result = problem.Solve();

        Assert.True(result.Status == SolveStatus.Optimal, $"{context}: {result.Status}");
        StockUnits.AssertClose(expected, result.Objective, share, context);
        StockUnits.AssertClose(expected, problem.Check(result.Plan!).Objective, share, context);
    }
}
