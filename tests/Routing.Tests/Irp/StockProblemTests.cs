using Routing.Formats;
using Routing.Irp;
using Routing.Simulation;
using Calendar = Routing.Irp.Calendar;

namespace Routing.Tests.Irp;

public class StockProblemTests
{
    private const string Scenario = """{"probability":1,"low":[10,10],"mean":[25,25],"high":[40,40],"mad":[7.5,7.5]}""";

    private const string Tiny = $$"""
        {"version":1,"kind":"irp","periods":3,"budgets":[40,20,20],"demand":{"scenarios":[{{Scenario}}]},
         "sites":[{"id":"depot","x":0,"y":0},{"id":"a","x":10,"y":0,"maxLevel":40},{"id":"b","x":-10,"y":0,"minLevel":0,"maxLevel":40}]}
        """;

    private static IrpProblem Problem => (IrpProblem)ProblemFile.Parse(Tiny);

    [Theory]
    [InlineData(
        "\"minLevel\":0",
        "\"minLevel\":[0,50,0]",
        "sites[2].maxLevel",
        "'b' may hold 40 in period 2, but needs 50"
    )]
    [InlineData("\"minLevel\":0", "\"minLevel\":[0,0]", "sites[2].minLevel", "one for each of the 3")]
    [InlineData(",\"minLevel\":0,\"maxLevel\":40", "", "sites[2].maxLevel", "is missing")]
    [InlineData("[40,20,20]", "[40,-20,20]", "budgets[1]", "negative")]
    [InlineData("\"periods\":3", "\"periods\":300", "periods", "Give 1 to 62")]
    [InlineData(
        "\"scenarios\"",
        "\"groups\":[{\"sites\":[\"a\",\"c\"],\"dispersion\":1}],\"scenarios\"",
        "demand.groups[0].sites",
        "'c' is not a retailer"
    )]
    [InlineData(
        "\"scenarios\"",
        "\"paths\":[{\"scenarios\":[0,0,0],\"probability\":1}],\"scenarios\"",
        "demand.paths[0].scenarios",
        "counted from 1"
    )]
    [InlineData(
        "\"scenarios\"",
        "\"ambiguity\":{\"type\":\"kl\",\"radius\":1},\"scenarios\"",
        "demand.ambiguity.type",
        "l1, linf, wasserstein"
    )]
    [InlineData("\"periods\":3", "\"periods\":3,\"pieces\":[{\"slope\":1,\"intercept\":2}]", "pieces", "0 at 0")]
    [InlineData(
        "\"periods\":3",
        "\"periods\":3,\"goal\":{\"minimize\":\"violation-probability\"}",
        "goal.minimize",
        "Give 'samples'"
    )]
    public void A_fault_is_named_with_its_field(string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void A_tree_that_is_too_large_is_refused_with_the_way_out()
    {
        var half = Problem.Demand.Scenarios![0] with { Probability = 0.5 };

        var error = Assert.Throws<InputException>(() =>
            (
                Problem with
                {
                    Periods = 40,
                    Budgets = [40],
                    Demand = new() { Scenarios = [half, half] },
                }
            ).Solve()
        );

        Assert.Contains("Plan at most 8 periods at a time, pool the scenarios", error.Message);
    }

    [Theory]
    [InlineData("[40,20,20]", "[39,20,20]", "Period 1's budget of 39 is too small: 'a', 'b' must be visited in it")]
    [InlineData("[40,20,20]", "[40,20,19]", "outside the window in period 3")]
    [InlineData("\"minLevel\":0", "\"minLevel\":30", "the stock of 'b' cannot be kept")]
    public void Without_a_plan_the_reason_names_the_retailer_or_the_budget(string from, string to, string reason)
    {
        var result = ProblemFile.Parse(Tiny.Replace(from, to)).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains(reason, result.Reason);
    }

    [Theory]
    [MemberData(nameof(RandomStock.Variants), MemberType = typeof(RandomStock))]
    public void A_problem_survives_being_written(string variant)
    {
        var json = ProblemFile.ToJson(new RandomStock(2).Problem(variant, 3, 3));

        Assert.Equal(json, ProblemFile.ToJson(ProblemFile.Parse(json)));
        Assert.True(Formats.SchemaTests.FitsProblems(json));
    }

    [Fact]
    public void Visits_alone_get_their_best_rules_and_bad_plans_their_faults()
    {
        Calendar visits = new([new(["a", "b"]), new(["a"]), new(["b"])]);
        var takesBack = new DeliveryRule(
            "a",
            -30,
            new Dictionary<string, IReadOnlyList<double>> { ["a"] = [1], ["b"] = [0.5] }
        );

        var ruled = ((IrpResult)Problem.Check(visits).AsResult()).Plan!;

        // Filling to 60 for two periods gives the indices 10 / 3 and 10, once for each retailer.
        Assert.Equal(2 * (10 + 10.0 / 3), Problem.Check(ruled).Objective, 1e-5);
        Assert.Equal(
            [
                "The rules of 'a' depend on demand that the policy may not look at.",
                "In period 2, a delivery can be negative at: 'a'.",
                "In period 3, stock is outside its window on average at: 'a'.",
            ],
            Problem
                .Check(
                    new Calendar([
                        ruled.Periods[0],
                        ruled.Periods[1] with
                        {
                            Deliveries = [takesBack],
                        },
                        ruled.Periods[2],
                    ])
                )
                .Faults.Take(3)
        );
        Assert.Contains(
            "above its budget of 20",
            Problem.Check(new Calendar([new(["a", "b"]), new(["a", "b"]), new(["b"])])).Faults[0]
        );
    }

    [Fact]
    public void No_delivery_is_negative_and_the_next_visit_makes_up_for_one_that_would_be()
    {
        static PeriodPlan Period(double constant, params double[] weights) =>
            new(["a"])
            {
                Deliveries = [new("a", constant, new Dictionary<string, IReadOnlyList<double>> { ["a"] = weights })],
            };
        Calendar plan = new([Period(50), Period(-10, 1), Period(0, 0, 1)]);

        Assert.Equal(
            new("a", 25, 15),
            Problem
                .Today(
                    plan,
                    [
                        [25, 0],
                    ]
                )
                .Single()
        );
        Assert.Equal(
            new("a", 46, 0),
            Problem
                .Today(
                    plan,
                    [
                        [4, 0],
                    ]
                )
                .Single()
        );
        Assert.Equal(
            new("a", 26, 14),
            Problem
                .Today(
                    plan,
                    [
                        [4, 0],
                        [20, 0],
                    ]
                )
                .Single()
        );
        Assert.Contains(
            "are over",
            Assert
                .Throws<InputException>(() =>
                    Problem.Today(
                        plan,
                        [
                            [1, 1],
                            [1, 1],
                            [1, 1],
                        ]
                    )
                )
                .Message
        );
    }

    [Fact]
    public void Rules_follow_the_scenario_that_was_stated_or_that_fits()
    {
        var quiet = Problem.Demand.Scenarios![0] with { Probability = 0.5 };
        var problem = Problem with
        {
            Demand = new() { Scenarios = [quiet, quiet with { Mean = [35, 35], Mad = [1, 1] }] },
        };
        DeliveryRule Rule(double amount, int after) =>
            new("a", amount, new Dictionary<string, IReadOnlyList<double>>()) { After = [after] };
        Calendar plan = new([new([]), new(["a"]) { Deliveries = [Rule(1, 1), Rule(2, 2)] }, new([])]);

        Assert.Equal(
            [1, 2, 1],
            new[]
            {
                problem.Today(
                    plan,
                    [
                        [20, 26],
                    ]
                ),
                problem.Today(
                    plan,
                    [
                        [38, 33],
                    ]
                ),
                problem.Today(
                    plan,
                    [
                        [38, 33],
                    ],
                    [1]
                ),
            }.Select(stops => stops.Single().Quantity)
        );
    }

    [Fact]
    public void Simulation_pools_the_violations_of_all_retailers_and_periods()
    {
        // Nothing is delivered, and demand is uniform from 10 to 40: the backlog has a mean of 25 and a variance of 75
        // for each period.
        var simulator = ((ISimulated)Problem).NewSimulator(
            new Calendar([new([]), new([]), new([])]),
            Problem.Solve().Plan,
            null
        );

        var evaluation = (StockEvaluation)new MonteCarlo(40_000, 1).Run(simulator, 2);

        Assert.Equal(1, evaluation.Measures[StockEvaluation.ViolationChance].Plan.Mean, 1e-9);
        Assert.Equal(50, evaluation.Measures[StockEvaluation.MeanViolation].Plan.Mean, 0.2);
        Assert.Equal(Math.Sqrt(150 + 625 * 2 / 3.0), evaluation.Measures[StockEvaluation.Deviation].Plan.Mean, 0.2);
        Assert.InRange(evaluation.Measures[StockEvaluation.Tail].Plan.Mean, 95, 101);
        Assert.InRange(evaluation.Measures[StockEvaluation.ViolationChance].Average!.Mean, 0.1, 0.3);
        Assert.Equal(-25, evaluation.Stocks[0].Periods[0].Median, 1.0);
    }

    [Fact]
    public void A_month_of_many_retailers_gets_a_plan_and_a_bound_and_a_start_is_never_lost()
    {
        var problem = new RandomStock(1).Problem("plain", 30, 28);
        problem = problem with
        {
            Windows = [.. problem.Windows.Select(_ => new StockWindow([0], [70]))],
            Budgets = [999, .. Enumerable.Repeat(110.0, 27)],
        };

        var result = problem.Solve(
            new()
            {
                Threads = 1,
                Iterations = 6_000,
                TimeLimit = TimeSpan.FromMinutes(10),
            }
        );

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Bound!.Value, 1, result.Objective!.Value);
        Assert.InRange(
            problem
                .Solve(
                    new()
                    {
                        Iterations = 0,
                        HeuristicOnly = true,
                        Start = result.Plan,
                    }
                )
                .Objective!.Value,
            0,
            result.Objective.Value + 1e-3
        );
    }

    [Fact]
    public void Archettis_files_ask_for_the_cheapest_tours_that_never_run_out()
    {
        const string File =
            " 3  3  500\n 1  0.0  0.0  900  100  .03\n 2  3.0  4.0  10  20  0  10  .02\n 3  0.0  8.0  20  30  0  10  .03\n";

        var result = (IrpResult)ProblemFile.Parse(File).Solve();

        Assert.Equal((SolveStatus.Optimal, 5 + 5 + 8), (result.Status, result.Objective));
        Assert.Equal(
            "line 4",
            Assert.Throws<InputException>(() => ProblemFile.Parse(File.Replace("30  0  10", "30  0"))).Place
        );
    }
}
