using Routing.Irp;
using Routing.Risk;

namespace Routing.Tests.Irp;

public class StockScaleTests
{
    private const int Retailers = 3;
    private const int Periods = 3;
    private static readonly Restatement Millionfold = new(Quantity: 1e6);

    [Theory]
    [MemberData(nameof(RandomStock.Variants), MemberType = typeof(RandomStock))]
    public void Units_and_order_change_no_answer(string variant)
    {
        for (var seed = 0; seed < Seeds.Or(1); seed++)
        {
            var problem = new RandomStock(seed).Problem(variant, Retailers, Periods);
            var expected = Solve(problem);

            foreach (var restatement in Restatement.All)
            {
                var restated = restatement.Of(problem);
                var factor = problem.AppliedGoal.Minimize switch
                {
                    ServiceObjective.Cost => restatement.Cost,
                    ServiceObjective.ViolationIndex => restatement.Quantity,
                    _ => 1,
                };

                Restatement.AssertSame(expected, Solve(restated), factor, $"seed {seed}, {restatement}");
                StockProofTests.Masters(restated, expected.Objective ?? double.PositiveInfinity, seed, factor);
            }
        }
    }

    [Theory]
    [MemberData(nameof(RandomStock.Variants), MemberType = typeof(RandomStock))]
    public void A_far_larger_period_without_risk_adds_nothing(string variant)
    {
        for (var seed = 0; seed < Seeds.Or(2); seed++)
        {
            var problem = new RandomStock(seed).Problem(variant, Retailers, Periods);
            var longer = WithLargePeriod(problem, new([-1e9], [1e9]));

            var result = Solve(longer);

            // The solver's own check allows for the large period's rounding, which would hide a fault in the others.
            if (result.Plan is { } plan)
                Assert.Equal(result.Objective!.Value, longer.Check(plan).Objective, 1e-4);

            // These pool the periods, so a large one changes what the others must allow for.
            if (variant is "samples" or "samples-all" or "wasserstein" or "cost-total")
            {
                Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Infeasible, $"seed {seed}");
                Assert.False(result.Objective < Solve(problem).Objective * (1 - 1e-5), $"seed {seed}");
                continue;
            }

            var factor = variant == "probability" ? Periods / (Periods + 1.0) : 1;
            Restatement.AssertSame(Solve(problem), result, factor, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("pieces")]
    [InlineData("tree")]
    [InlineData("groups")]
    public void A_far_larger_period_with_risk_adds_its_own(string variant)
    {
        var window = new StockWindow([0], [14]);
        var risky = 0;
        for (var seed = 0; seed < Seeds.Or(3); seed++)
        {
            var problem = new RandomStock(seed).Problem(variant, Retailers, Periods);
            var alone = problem with
            {
                Periods = 1,
                Budgets = [1e3],
                Windows = [.. Enumerable.Repeat(window, Retailers)],
                Demand = problem.Demand with { Scenarios = [problem.Demand.Scenarios![0] with { Probability = 1 }] },
            };
            var sum = Solve(problem).Objective + 1e6 * Solve(alone).Objective;

            var result = Solve(WithLargePeriod(problem, Millionfold.Of(window)));

            Assert.Equal(sum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
            Assert.Equal(sum ?? 0, result.Objective ?? 0, 1e-6 * sum ?? 0);
            risky += sum > 1e5 ? 1 : 0;
        }

        Assert.True(risky > 0);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("l1")]
    [InlineData("groups-all")]
    [InlineData("samples-all")]
    public void One_retailer_in_another_unit_changes_only_its_own_index(string variant)
    {
        for (var seed = 0; seed < Seeds.Or(2); seed++)
        {
            var problem = new RandomStock(seed).Problem(variant, Retailers, Periods) with { Budgets = [1e3] };
            var expected = Solve(problem);

            var result = Solve(WithLargeFirstRetailer(problem));

            Assert.Equal(expected.Status, result.Status);
            var first = expected.Periods.Sum(period => period.Risks[0]);
            var sum = expected.Objective + (1e6 - 1) * first ?? 0;
            Assert.Equal(sum, result.Objective ?? 0, 1e-5 * sum);
        }
    }

    [Fact]
    public void An_easy_problem_is_solved_in_millilitres()
    {
        var problem = OneShop(
            new([1e6], [9e6]),
            new()
            {
                Probability = 1,
                Low = [3e6],
                Mean = [5e6],
                High = [1e7],
                Mad = [5e5],
            }
        ) with
        {
            Policy = DeliveryPolicy.OrderUpTo,
            Pieces = [new(0, -1), new(1, 0), new(3, -1)],
        };

        var result = Solve(problem);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(300_000, result.Objective!.Value, 1e-3);
    }

    [Theory]
    [InlineData(1e-6, 1e-4)]
    [InlineData(1, 1e9)]
    public void The_checker_sees_a_shortage_in_tiny_units_and_under_a_vast_window(double unit, double most)
    {
        var problem = OneShop(
            new([0], [most]),
            new()
            {
                Probability = 1,
                Low = [4 * unit],
                High = [5 * unit],
            }
        );
        Calendar Delivering(double quantity) =>
            new([
                new(["shop"]) { Deliveries = [new("shop", quantity, new Dictionary<string, IReadOnlyList<double>>())] },
            ]);

        Assert.True(problem.Check(Delivering(5 * unit)).IsValid);
        Assert.False(problem.Check(Delivering(4.9995 * unit)).IsValid);
    }

    private static IrpResult Solve(IrpProblem problem) => problem.Solve(new() { Threads = 1, Iterations = 100 });

    private static IrpProblem OneShop(StockWindow window, Scenario demand) =>
        new()
        {
            Sites = [new("depot") { X = 0, Y = 0 }, new("shop") { X = 3, Y = 4 }],
            Windows = [window],
            Periods = 1,
            Budgets = [10],
            Demand = new() { Scenarios = [demand] },
        };

    /// <summary>Adds a last period with a million times the first one's demand, and a budget for any tour.</summary>
    private static IrpProblem WithLargePeriod(IrpProblem problem, StockWindow last)
    {
        var periods = Enumerable.Range(0, Periods);
        StockWindow Longer(StockWindow window) =>
            window with
            {
                MinLevel = [.. periods.Select(window.MinLevel.InPeriod), .. last.MinLevel],
                MaxLevel = [.. periods.Select(window.MaxLevel.InPeriod), .. last.MaxLevel],
            };

        return problem with
        {
            Periods = Periods + 1,
            Budgets = problem.Budgets?.Append(1e3).ToArray(),
            Windows = [.. problem.Windows.Select(Longer)],
            Demand = WithLargePeriod(problem.Demand),
        };
    }

    private static PeriodDemand WithLargePeriod(PeriodDemand demand)
    {
        if (demand.Samples is { } samples)
        {
            var horizons = samples.Chunk(Periods).Select(horizon => horizon.Append(Millionfold.Amounts(horizon[0])));
            return demand with { Samples = [.. horizons.SelectMany(horizon => horizon)] };
        }

        var large = Millionfold.Of(demand.ScenariosOf(0)[0]) with { Probability = 1 };
        return demand with
        {
            Scenarios = null,
            Periods = [.. Enumerable.Range(0, Periods).Select(demand.ScenariosOf), [large]],
            Paths = demand.Paths?.Select(path => path with { Scenarios = [.. path.Scenarios, 1] }).ToArray(),
        };
    }

    private static IrpProblem WithLargeFirstRetailer(IrpProblem problem)
    {
        static double[] Changed(IReadOnlyList<double> amounts) => [1e6 * amounts[0], .. amounts.Skip(1)];
        static Scenario ChangedScenario(Scenario scenario) =>
            scenario with
            {
                Low = Changed(scenario.Low),
                High = Changed(scenario.High),
                Mean = Changed(scenario.Mean!),
                Mad = Changed(scenario.Mad!),
            };

        return problem with
        {
            Windows = [Millionfold.Of(problem.Windows[0]), .. problem.Windows.Skip(1)],
            Demand = problem.Demand with
            {
                Scenarios = problem.Demand.Scenarios?.Select(ChangedScenario).ToArray(),
                Samples = problem.Demand.Samples?.Select(Changed).ToArray(),
            },
        };
    }
}
