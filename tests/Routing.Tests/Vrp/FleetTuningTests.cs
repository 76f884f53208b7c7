using Routing.Estimation;
using Routing.Risk;
using Routing.Vrp;

namespace Routing.Tests.Vrp;

public class FleetTuningTests
{
    private static readonly SolveOptions Limits = new() { Iterations = 100, Threads = 1 };

    /// <summary>One van for both orders costs 40, and two cost 80.</summary>
    private static readonly VrpProblem TwoOrders = new()
    {
        Depots = [new(new("depot") { X = 0, Y = 0 })],
        Orders = [new(new("a") { X = 10, Y = 0 }), new(new("b") { X = 10, Y = 0 })],
        Vehicles =
        [
            new("van")
            {
                Count = 2,
                Capacity = [10],
                FixedCost = 20,
            },
        ],
    };

    [Theory]
    [InlineData(0, 40)]
    [InlineData(1_000, 80)]
    public void A_second_van_pays_only_where_a_failure_is_dear(double failureCost, double plannedCost)
    {
        var tuning = Tune(WithHeavyDays(TwoOrders), new(Levels: [0.9], Radii: [0], FailureCost: failureCost));

        // On one day in five, the one van goes back to refill.
        Assert.Equal([(40, 44, 0.2), (80, 80, 0)], tuning.Points.Select(Rounded));
        Assert.Equal(plannedCost, tuning.Recommended!.PlannedCost);
    }

    [Fact]
    public void No_setting_wins_by_leaving_out_a_required_order()
    {
        var problem = WithHeavyDays(TwoOrders with { Vehicles = [new("van") { Capacity = [10] }] });

        var tuning = Tune(problem, new(Levels: [0.9], Radii: [0]));

        Assert.Equal("average demand", Assert.Single(tuning.Points).Setting.Name());
        Assert.Single(tuning.WithoutPlan);
    }

    [Fact]
    public void Loads_are_tuned_even_where_the_stated_limit_on_lateness_leaves_out_an_order()
    {
        var tight = TwoOrders.Orders[1] with { Windows = [new(0, 11)] };
        var problem = WithHeavyDays(TwoOrders) with
        {
            Orders = [TwoOrders.Orders[0], tight],
            Travel = new() { Spread = 0.5 },
        };

        var tuning = Tune(problem, new(Levels: [0.9], Radii: [0]));

        Assert.Equal("average demand", tuning.Recommended!.Setting.Name());
        Assert.Equal("lateness: cvar, level 0.9", Assert.Single(tuning.WithoutPlan).Name());
    }

    [Fact]
    public void No_plan_has_seen_the_days_that_judge_it()
    {
        double[][] days = [.. Enumerable.Range(0, 10).Select(day => new[] { 4.0, day < 2 ? 9 : 4 })];
        var problem = TwoOrders with { Loads = [new() { Pickups = new() { Samples = days } }] };

        var tuning = Tune(problem, new(Levels: [0.9], Radii: [0]));

        // Both heavy days lie in the first fold, so its cautious plan has one van, and fails on both.
        Assert.Equal((72, 76, 0.2), Rounded(tuning.Points[1]));
    }

    [Theory]
    [InlineData(0, "lateness: cvar, level 0.9")]
    [InlineData(1, "lateness: mean")]
    [InlineData(1_000, "lateness: cvar, level 0.9")]
    public void The_limit_on_lateness_is_loosened_only_for_a_price(double failureCost, string recommended)
    {
        // One van is late at its second stop whenever the first service is slow.
        var problem = TwoOrders with
        {
            Orders = [.. TwoOrders.Orders.Select(order => order with { Service = 10, Windows = [new(0, 22)] })],
            ServiceSpread = 0.5,
        };

        var tuning = Tune(problem, new(Levels: [0.9], FailureCost: failureCost));

        Assert.Equal(recommended, tuning.Recommended!.Setting.Name());
        Assert.Equal(0.5, tuning.Points[0].Failures, 0.03);
    }

    [Fact]
    public void Every_fold_of_any_uncertain_fleet_is_a_valid_problem_under_every_setting()
    {
        for (var seed = 0; seed < 3 * Seeds.Or(20); seed++)
        {
            var problem = RandomFleets.With(RandomFleets.Mix(seed) | FleetFeatures.UncertainLoads, seed, orders: 5);
            var tuner = Tuner.For(problem, null, new(Folds: 2));

            var (training, _) = new FleetFolds(problem, null).Split(fold: 0, tuner.Folds);

            foreach (var setting in tuner.Settings)
            {
                setting.ApplyTo(training).Validate();
                Assert.True(setting.IsChosenIn(setting.ApplyTo(problem)));
            }
        }
    }

    [Fact]
    public void A_certain_fleet_has_nothing_to_tune() =>
        Assert.Contains("are certain", Assert.Throws<InputException>(() => Tune(TwoOrders, new())).Message);

    private static VrpProblem WithHeavyDays(VrpProblem problem)
    {
        double[][] days = [.. Enumerable.Range(0, 25).Select(day => new[] { 4.0, day % 5 == 0 ? 9 : 4 })];
        return problem with { Loads = [new() { Deliveries = new Demand { Samples = days } }] };
    }

    private static Tuning Tune(VrpProblem problem, TuneOptions options) =>
        Tuner.For(problem, null, options).Run(Limits, default);

    private static (double, double, double) Rounded(FrontierPoint point) =>
        (Math.Round(point.PlannedCost, 6), Math.Round(point.ExpectedCost, 6), Math.Round(point.Failures, 6));
}
