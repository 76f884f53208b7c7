using System.Text.Json;
using Routing.Cvrp;
using Routing.Simulation;

namespace Routing.Tests.Simulation;

public class SimulationTests
{
    private static readonly RoutePlan Together = new([
        ["a", "b"],
    ]);
    private static readonly RoutePlan Apart = new([
        ["a"],
        ["b"],
    ]);

    private static readonly CvrpProblem Pair = new()
    {
        Sites = [new("depot"), new("a"), new("b")],
        Distances =
        [
            [0, 10, 20],
            [11, 0, 1],
            [22, 1, 0],
        ],
        Fleet = new(10),
        Demand = new()
        {
            Scenarios =
            [
                new()
                {
                    Probability = 1,
                    Low = [0, 0],
                    High = [8, 8],
                },
            ],
        },
    };

    [Theory]
    [InlineData(4, 6, 0, 0)]
    [InlineData(10, 1, 42, 1)]
    [InlineData(11, 1, 21, 1)]
    [InlineData(25, 6, 2 * 21 + 42, 3)]
    public void A_vehicle_that_runs_out_refills_and_comes_back(double a, double b, double detours, double failures)
    {
        var measures = new MonteCarlo(2, 1)
            .Run(
                Simulator(
                    Together,
                    null,
                    ObservedDays.HeldOut([
                        [a, b],
                        [a, b],
                    ])
                ),
                1
            )
            .Measures;

        Assert.Equal(33 + detours, measures["expectedCost"].Plan.Mean, 1e-6);
        Assert.Equal(failures, measures["failures"].Plan.Mean);
    }

    [Fact]
    public void The_interval_of_a_share_stays_between_0_and_1()
    {
        for (var days = 1; days < 2_000; days++)
        {
            Assert.Equal(1, Interval.OfShare(days, days).High);
            Assert.Equal(0, Interval.OfShare(0, days).Low);
        }

        Assert.Equal(new(0.5, 0, 1), Interval.OfMean(mean: 0.5, meanSquare: 0.5, days: 2).AsShare());
    }

    /// <summary>Two uniform demands on 0 to 8 exceed 10 with chance 6² / 2 / 64.</summary>
    [Fact]
    public void Intervals_cover_the_true_value_about_as_often_as_they_claim()
    {
        const double Chance = 18.0 / 64;
        var simulator = Simulator(Together, Apart, null);

        var runs = Enumerable
            .Range(0, 200)
            .Select(seed => new MonteCarlo(500, seed).Run(simulator, 1).Measures)
            .ToList();

        int Covering(Func<IReadOnlyDictionary<string, Comparison>, Interval> of, double truth) =>
            runs.Select(of).Count(i => i.Low <= truth && truth <= i.High);
        Assert.InRange(Covering(run => run["daysWithFailure"].Plan, Chance), 180, 198);
        Assert.InRange(Covering(run => run["expectedCost"].Difference!, 33 + 42 * Chance - 63), 180, 198);
        Assert.All(runs, run => Assert.Equal(75, run["tailCost"].Plan.Mean, 0.004 * 42));
    }

    [Fact]
    public void Any_split_into_shards_gives_the_same_numbers()
    {
        var simulator = Simulator(Together, Apart, null);
        var days = new MonteCarlo(30_001, 4);
        string Split(int shards) =>
            JsonSerializer.Serialize(
                simulator.Summarise(
                    Enumerable
                        .Range(0, shards)
                        .Reverse()
                        .Select(shard => days.PlayShard(simulator, shard, shards))
                        .Aggregate((sum, next) => sum.Plus(next))
                )
            );

        Assert.All([2, 7, 40], shards => Assert.Equal(Split(1), Split(shards)));
        Assert.NotEqual(Split(1), JsonSerializer.Serialize((days with { Seed = 5 }).Run(simulator, 2)));
    }

    [Fact]
    public void Both_plans_meet_the_same_days() =>
        Assert.Equal(
            Interval.Exact(0),
            new MonteCarlo(5_000, 1).Run(Simulator(Together, Together, null), 2).Measures["expectedCost"].Difference
        );

    [Fact]
    public void An_event_that_was_never_seen_is_not_called_impossible() =>
        Assert.InRange(
            new MonteCarlo(100, 1).Run(Simulator(Apart, null, null), 1).Measures["failures"].Plan.High,
            0.02,
            0.05
        );

    [Fact]
    public void The_fitted_law_has_the_range_mean_and_deviation_that_it_was_given()
    {
        var law = FittedLaw.Of(
            new()
            {
                Scenarios =
                [
                    new()
                    {
                        Probability = 1,
                        Low = [2, 5],
                        Mean = [4, 5],
                        High = [14, 9],
                        Mad = [1.25, 1],
                    },
                ],
            }
        );
        var random = new SeededRandom(1);

        var days = Enumerable.Range(0, 200_000).Select(day => law.Draw(day, random, new double[2]).ToArray()).ToList();

        Assert.All(days, day => Assert.True(day is [>= 2 and <= 14, 5]));
        Assert.Equal(4, days.Average(day => day[0]), 0.02);
        Assert.Equal(1.25, days.Average(day => Math.Abs(day[0] - 4)), 0.02);
    }

    [Fact]
    public void A_plan_that_misses_a_customer_cannot_be_driven() =>
        Assert.Equal(
            "plan",
            Assert
                .Throws<InputException>(() =>
                    Simulator(
                        new([
                            ["a", "c"],
                        ]),
                        null,
                        null
                    )
                )
                .Place
        );

    private static ISimulator Simulator(RoutePlan plan, RoutePlan? average, IDemandLaw? law) =>
        Evaluator.Simulated(Pair).NewSimulator(plan, average, law);
}
