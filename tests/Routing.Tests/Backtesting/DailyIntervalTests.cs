using MathNet.Numerics.Distributions;
using Routing.Backtesting;
using Routing.Simulation;

namespace Routing.Tests.Backtesting;

public class DailyIntervalTests
{
    private const int Histories = 1_000;
    private const int Days = 90;
    private const int Routes = 10;

    /// <summary>A fifth of days are busy, in runs of five on average. Routes overflow on 40% of them, and 2.5% of others.</summary>
    [Fact]
    public void A_share_is_covered_under_runs_of_busy_days_where_counting_routes_is_not()
    {
        const double TrueShare = 0.2 * 0.4 + 0.8 * 0.025;
        var random = new Random(1);
        var (covered, coveredByRoutes) = (0, 0);
        for (var history = 0; history < Histories; history++)
        {
            var isBusy = random.NextDouble() < 0.2;
            var days = new (double Hits, double Trials)[Days];
            for (var day = 0; day < Days; day++)
            {
                isBusy = random.NextDouble() < (isBusy ? 0.8 : 0.05);
                days[day] = (Binomial.Sample(random, isBusy ? 0.4 : 0.025, Routes), Routes);
            }

            covered += Holds(DailyIntervals.OfShare(days), TrueShare);
            coveredByRoutes += Holds(Interval.OfShare((long)days.Sum(day => day.Hits), Days * Routes), TrueShare);
        }

        Assert.InRange(covered, 0.88 * Histories, 0.99 * Histories);
        Assert.InRange(coveredByRoutes, 0, 0.5 * Histories);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    public void A_mean_is_covered_when_each_day_follows_the_one_before(double correlation)
    {
        var random = new Random(2);
        var covered = 0;
        for (var history = 0; history < Histories; history++)
        {
            var days = Normal.Samples(random, 0, 1).Take(Days).ToArray();
            for (var day = 1; day < Days; day++)
                days[day] = correlation * days[day - 1] + Math.Sqrt(1 - correlation * correlation) * days[day];
            covered += Holds(DailyIntervals.OfMean(days), 0);
        }

        Assert.InRange(covered, 0.92 * Histories, 0.97 * Histories);
    }

    [Fact]
    public void Independent_routes_get_an_interval_not_much_wider_than_the_binomial_one()
    {
        var random = new Random(3);
        double Width()
        {
            var days = Binomial.Samples(random, 0.1, Routes).Take(Days);
            var interval = DailyIntervals.OfShare([.. days.Select(hits => ((double)hits, (double)Routes))]);
            return interval.High - interval.Low;
        }

        var binomial = Interval.OfShare(Days, Days * Routes);

        Assert.InRange(Enumerable.Range(0, 100).Average(_ => Width()) / (binomial.High - binomial.Low), 1, 1.4);
    }

    [Fact]
    public void An_event_that_never_happened_may_still_come_on_three_days_in_so_many()
    {
        var quiet = Enumerable.Repeat((0.0, 10.0), 100).ToArray();

        var never = DailyIntervals.OfShare(quiet);
        var once = DailyIntervals.OfShare([(1, 10), .. quiet[1..]]);
        var always = DailyIntervals.OfShare([.. quiet.Select(_ => (10.0, 10.0))]);

        Assert.Equal((0, 0), (never.Mean, never.Low));
        Assert.Equal(0.03, never.High, 0.001);
        Assert.True(once.High >= never.High);
        Assert.Equal(0.97, always.Low, 0.001);
    }

    [Fact]
    public void The_jackknife_of_a_mean_gives_the_interval_of_the_mean()
    {
        double[] days = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];

        var figure = DailyIntervals.OfFigure(days.Average(), [.. days.Select(day => (days.Sum() - day) / 11)]);

        Assert.Equal(DailyIntervals.OfMean(days).High, figure.High, 1e-9);
    }

    private static int Holds(Interval interval, double value) =>
        interval.Low <= value && value <= interval.High ? 1 : 0;
}
