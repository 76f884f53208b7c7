using Routing.Cvrp;
using Routing.Estimation;
using Routing.Risk;

namespace Routing.Tests.Estimation;

public class EstimationTests
{
    private const double Gap = double.NaN;

    private static readonly History Short = new(
        ["a", "b"],
        [
            new(0, [2, 10], "rain"),
            new(1, [20, Gap], "Sun"),
            new(7, [4, 10], "rain"),
            new(8, [24, Gap], "sun"),
            new(14, [9, Gap], "rain"),
        ],
        HasDates: true
    );

    private static readonly SolveOptions Quick = new() { Iterations = 300 };

    [Theory]
    [InlineData("weather", null)]
    [InlineData("weekday", null)]
    [InlineData(null, 2)]
    public void Scenarios_hold_the_observed_figures_and_a_gap_is_not_a_zero(string? by, int? clusters)
    {
        var (demand, notes) = DemandEstimator.Estimate(Short, new(by, clusters));

        Assert.Equal(
            ["0.6: 2 10, 5 10, 9 10, 2.66666666667 0", "0.4: 20 10, 22 10, 24 10, 2 0"],
            demand.Scenarios!.Select(s =>
                $"{s.Probability}: "
                + string.Join(", ", new[] { s.Low, s.Mean!, s.High, s.Mad! }.Select(list => string.Join(' ', list)))
            )
        );
        Assert.Contains(notes, note => note.Contains("3 days (60%), at least 2 values a site. That is few"));
    }

    [Fact]
    public void A_gap_in_a_sample_follows_the_other_sites() =>
        Assert.Equal(10 * 20 / 11.8, DemandEstimator.Estimate(Short, new("samples")).Demand.Samples![1][1], 1e-9);

    [Fact]
    public void The_default_keeps_samples_only_when_there_are_enough()
    {
        Assert.Single(DemandEstimator.Estimate(Short, new()).Demand.Scenarios!);
        Assert.Equal(40, DemandEstimator.Estimate(Days(40, _ => 1), new()).Demand.Samples!.Count);
    }

    [Fact]
    public void A_site_that_was_never_observed_is_refused() =>
        Assert.Contains(
            "no value for 'b'",
            Assert
                .Throws<InputException>(() => DemandEstimator.Estimate(Short with { Days = [Short.Days[1]] }, new()))
                .Message
        );

    [Fact]
    public void The_latest_days_are_held_out()
    {
        var evidence = Evidence.Split(Short, new(Holdout: 0.4));

        Assert.Equal([0, 1, 7], evidence.Training.Days.Select(day => day.Number));
        Assert.Equal(2, evidence.HeldOutLaw()!.Days);
    }

    /// <summary>
    /// Together the two sites cost 21 and apart 40. A refill costs 20, so they should part only if they overflow on
    /// nearly every day.
    /// </summary>
    [Theory]
    [InlineData(0, 21)]
    [InlineData(100, 40)]
    public void Tuning_weighs_failures_at_their_cost(double failureCost, double plannedCost)
    {
        var tuning = Tune(Days(50, day => day % 5 == 0 ? 7 : 4), new(FailureCost: failureCost));

        Assert.Equal(plannedCost, tuning.Recommended!.PlannedCost);
        Assert.Equal(
            (21, 25, 0.2),
            (
                tuning.Points[0].PlannedCost,
                Math.Round(tuning.Points[0].ExpectedCost, 6),
                Math.Round(tuning.Points[0].Failures, 6)
            )
        );
    }

    [Fact]
    public void A_fold_is_judged_on_days_that_its_plan_never_saw()
    {
        // All the peaks fall in the last fold, so not even the most cautious plan for that fold expects them.
        var tuning = Tune(Days(50, day => day >= 40 ? 7 : 4), new(Levels: [0.99], Radii: [0]));

        Assert.Equal(0.2, tuning.Points[^1].Failures, 1e-9);
    }

    [Fact]
    public void A_setting_without_a_plan_is_set_aside()
    {
        var tuning = Tune(Days(50, day => day % 5 == 0 ? 12 : 1), new(Levels: [0.1, 0.95], Radii: [0]));

        Assert.Equal(0.95, ((RiskSetting)Assert.Single(tuning.WithoutPlan)).Risk.Level);
    }

    [Fact]
    public void Tuning_gives_the_same_numbers_on_any_number_of_threads()
    {
        var random = new RandomProblems(1);
        var problem = random.Plain(12) with
        {
            Demand = new() { Samples = [.. Enumerable.Range(0, 30).Select(_ => random.Scenario(1, 12).High)] },
        };
        var validation = new CrossValidation(problem, null, new(Levels: [0.3, 0.8]));

        Assert.Equal(
            validation.Run(Quick with { Threads = 1 }, default).Points,
            validation.Run(Quick with { Threads = 3 }, default).Points
        );
    }

    private static History Days(int count, Func<int, double> amount) =>
        new(
            ["a", "b"],
            [.. Enumerable.Range(0, count).Select(day => new HistoryDay(day, [amount(day), amount(day)]))],
            HasDates: false
        );

    private static Tuning Tune(History history, TuneOptions options) =>
        new CrossValidation(
            new CvrpProblem
            {
                Sites = [new("depot"), new("a"), new("b")],
                Distances =
                [
                    [0, 10, 10],
                    [10, 0, 1],
                    [10, 1, 0],
                ],
                Fleet = new(10),
                Demand = DemandEstimator.Estimate(history, new()).Demand,
                Risk = new(RiskMeasure.Cvar) { Level = 0.5 },
            },
            Evidence.Split(history, new()),
            options
        ).Run(Quick, default);
}
