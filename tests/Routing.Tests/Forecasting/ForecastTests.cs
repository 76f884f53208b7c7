using Routing.Forecasting;

namespace Routing.Tests.Forecasting;

public class ForecastTests
{
    private const int Shops = 12;
    private const int Past = 200;

    private static readonly DateOnly Next = MadeUpDemand.First.AddDays(Past);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(17)]
    public void It_follows_the_trend_and_the_weekday(int ahead)
    {
        var law = new MadeUpDemand(1, Shops);
        var day = Next.AddDays(ahead);

        AssertTotal(law.Means(day).Sum(), law.Forecast(day, law.History(Past)), share: 0.06);
    }

    [Fact]
    public void A_steady_shop_gets_a_narrower_range_and_shops_err_together()
    {
        var law = new MadeUpDemand(2, Shops);

        var forecast = law.Forecast(Next, law.History(Past));

        double Width(int shop) => forecast.Range(shop, 0.9).High / forecast.Range(shop, 0.9).Low;
        double[] Of(int shop) => [.. forecast.Demand.Unseen!.Select(day => day[shop])];
        double Together(int other) => MathNet.Numerics.Statistics.Correlation.Pearson(Of(0), Of(other));
        Assert.InRange(Width(0), 1.2, 1.5);
        Assert.InRange(Width(1), 2.5, 4.5);
        Assert.InRange(Together(4), 0.5, 0.85);
        Assert.InRange(Together(2), 0.1, Together(4) - 0.1);
    }

    [Fact]
    public void Nothing_from_the_day_on_counts()
    {
        var law = new MadeUpDemand(3, Shops);
        var history = law.History(Past + 30);
        var cut = history.Where(day => day.Key < Next).ToDictionary();

        Assert.Equal(law.Forecast(Next, cut).Demand.Samples, law.Forecast(Next, history).Demand.Samples);
        Assert.Equal(law.Forecast(Next, cut).Demand.Unseen, law.Forecast(Next, history).Demand.Unseen);
    }

    [Fact]
    public void Shops_order_on_their_own_weekdays_and_one_that_has_left_orders_no_more()
    {
        double Chance(int shop, DateOnly day) =>
            shop switch
            {
                0 => day.DayOfWeek == Next.DayOfWeek ? 0 : 1,
                1 => day.DayOfWeek == Next.DayOfWeek ? 1 : 0,
                2 => 0.4,
                3 => day < Next.AddDays(-42) ? 1 : 0,
                4 => day < Next.AddDays(-14) ? 0 : 1,
                _ => 1,
            };
        var law = new MadeUpDemand(4, Shops) { Chance = Chance };

        var forecast = law.Forecast(Next, law.History(Past));

        double[] expected = [0, 1, 0.4, 0, 1, 1];
        Assert.All(expected, (chance, shop) =>
            Assert.Equal(chance, forecast.ChanceOfOrder(shop), 0.04 + chance * (1 - chance) / 2)
        );
        Assert.InRange(forecast.Mean[4] / law.Means(Next)[4], 0.8, 1.25);
    }

    [Fact]
    public void Gaps_and_a_slip_of_the_pen_hardly_move_it()
    {
        var law = new MadeUpDemand(5, Shops);
        var history = law.History(Past);
        var clean = law.Forecast(Next, history);
        foreach (var (index, amounts) in history.Values.Index())
            amounts[index % Shops] = double.NaN;
        history[Next.AddDays(-7)][0] = 2_000;

        var forecast = law.Forecast(Next, history);

        Assert.InRange(forecast.Mean[0] / clean.Mean[0], 0.93, 1.07);
        Assert.True(forecast.Demand.Samples!.Max(day => day[0]) < 2 * clean.Mean[0]);
        Assert.Contains(forecast.Notes, note => note.Contains("counted only in part"));
    }

    [Fact]
    public void A_shop_that_now_and_then_takes_a_second_pallet_is_not_expected_to_take_four()
    {
        for (var seed = 1; seed <= Seeds.Or(10); seed++)
        {
            var random = new Random(seed);
            var law = new MadeUpDemand(seed, Shops);
            var history = law.History(Past)
                .ToDictionary(day => day.Key, _ => Array.ConvertAll(law.Ids, _ => random.Next(12) == 0 ? 2.0 : 1));

            var amounts = law.Forecast(Next, history).Demand.Unseen!.SelectMany(day => day).ToList();

            Assert.InRange(amounts.Average(), 1.04, 1.17);
            Assert.InRange(amounts.Average(amount => amount >= 4 ? 1 : 0), 0, 0.001);
        }
    }

    [Fact]
    public void A_shop_without_any_past_orders_as_the_others_do()
    {
        var law = new MadeUpDemand(6, Shops);
        var history = law.History(Past);
        foreach (var amounts in history.Values)
            amounts[0] = double.NaN;

        var forecast = law.Forecast(Next, history);

        Assert.InRange(forecast.Mean[0] / forecast.Mean.Skip(1).Average(), 0.95, 1.05);
        Assert.Contains(forecast.Notes, note => note.Contains("no past demand") && note.Contains("'shop 0'"));
    }

    [Theory]
    [InlineData(1.6)]
    [InlineData(0.5)]
    public void A_new_level_is_learnt_within_ten_days(double factor)
    {
        var law = new MadeUpDemand(7, Shops) { Factor = day => day >= Next.AddDays(-10) ? factor : 1 };

        AssertTotal(law.Means(Next).Sum(), law.Forecast(Next, law.History(Past)), share: 0.15);
    }

    [Fact]
    public void A_season_that_came_last_year_is_expected_before_it_shows()
    {
        var start = new DateOnly(2027, 7, 5);
        static bool IsSummer(DateOnly day) => (day.DayNumber - MadeUpDemand.First.DayNumber) % 364 is >= 182 and < 224;
        var law = new MadeUpDemand(8, Shops) { Factor = day => IsSummer(day) ? 1.4 : 1 };
        var history = law.History(start.DayNumber - MadeUpDemand.First.DayNumber - 3);
        var day = start.AddDays(4);

        var withoutSeason = law.Means(day).Sum() / 1.4;

        Assert.True(IsSummer(day) && !IsSummer(history.Keys.Max()));
        Assert.InRange(law.Forecast(day, history).Mean.Sum() / withoutSeason, 1.12, 1.5);
    }

    [Fact]
    public void Public_holidays_are_found_and_can_be_turned_off()
    {
        var american = new HolidayCalendar(["US"], new Dictionary<int, string>());
        var law = new MadeUpDemand(9, Shops) { Factor = day => american.PublicOn(day.DayNumber) is null ? 1 : 0.4 };
        var history = law.History(640);
        var laborDay = new DateOnly(2026, 9, 7);

        var forecast = law.Forecast(laborDay, history);

        Assert.Contains(forecast.Notes, note => note.Contains("public holidays of US."));
        Assert.Contains(forecast.Notes, note => note.Contains("follows 1 such day"));
        AssertTotal(law.Means(laborDay).Sum(), forecast, share: 0.25);
        AssertTotal(law.Means(laborDay).Sum() / 0.4, law.Forecast(laborDay, history, "none"), share: 0.1);
        AssertTotal(law.Means(laborDay.AddDays(1)).Sum(), law.Forecast(laborDay.AddDays(1), history), share: 0.1);
    }

    [Fact]
    public void Every_country_has_holidays_in_every_year_to_come() =>
        Assert.All(HolidayCalendar.AllCountries, country =>
        {
            var calendar = new HolidayCalendar([country], new Dictionary<int, string>());
            for (var year = 2020; year < 2040; year++)
            {
                var days = Enumerable.Range(new DateOnly(year, 1, 1).DayNumber, 365);
                Assert.InRange(days.Count(day => calendar.PublicOn(day) is not null), 3, 25);
            }
        });

    [Fact]
    public void A_weekday_or_a_holiday_that_the_history_lacks_is_closed()
    {
        var law = new MadeUpDemand(10, Shops);
        static bool IsOpen(DateOnly day) => day.DayOfWeek != DayOfWeek.Sunday && day is not { Month: 12, Day: 25 };
        var history = law.History(730).Where(day => IsOpen(day.Key)).ToDictionary();

        Assert.Equal(0, law.Forecast(new(2026, 12, 20), history).Mean.Sum());
        Assert.Equal(0, law.Forecast(new(2026, 12, 25), history).Mean.Sum());
        AssertTotal(law.Means(new(2026, 12, 21)).Sum(), law.Forecast(new(2026, 12, 21), history), share: 0.08);
    }

    [Fact]
    public void Demand_that_never_varied_is_certain_and_packs_stay_whole()
    {
        var law = new MadeUpDemand(11, shops: 2) { Pack = 6 };
        var steady = law.History(60)
            .ToDictionary(day => day.Key, day => new[] { 7.25, day.Key.DayOfWeek == DayOfWeek.Friday ? 30 : 12 });
        var friday = MadeUpDemand.First.AddDays(60);

        Assert.All(law.Forecast(friday, steady).Demand.Samples!, day => Assert.Equal([7.25, 30], day));
        Assert.All(law.Forecast(friday, law.History(60)).Demand.Samples!, day => Assert.Equal(0, day[1] % 6));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void Units_change_nothing(double unit)
    {
        var law = new MadeUpDemand(12, Shops);
        var history = law.History(Past);
        var restated = history.ToDictionary(
            day => day.Key,
            day => Array.ConvertAll(day.Value, amount => amount * unit)
        );

        AssertTotal(law.Forecast(Next, history).Mean.Sum() * unit, law.Forecast(Next, restated), share: 1e-4);
    }

    [Fact]
    public void Any_history_gives_samples_that_are_amounts_or_a_clear_refusal()
    {
        for (var seed = 0; seed < Seeds.Or(150); seed++)
        {
            var random = new Random(seed);
            var law = new MadeUpDemand(seed, shops: random.Next(1, 5));
            var zeros = random.NextDouble();
            var gaps = random.NextDouble() / 2;
            var step = new[] { 1, 1, 2, 7, 30 }[random.Next(5)];
            double Amount(string _) =>
                random.NextDouble() < gaps ? double.NaN
                : random.NextDouble() < zeros ? 0
                : Math.Pow(10, random.Next(-6, 10) * random.NextDouble());
            var days = Enumerable.Range(0, random.Next(5, 60)).Select(i => Next.AddDays(130 + i * step));
            var history = days.ToDictionary(day => day, _ => Array.ConvertAll(law.Ids, Amount));
            try
            {
                law.Problem(law.Forecast(history.Keys.Max().AddDays(random.Next(1, 40)), history).Demand, 1, 0.9)
                    .Validate();
            }
            catch (InputException error)
                when (error.Message.Contains("Give a") || error.Message.Contains("Add the latest"))
            {
                Assert.True(history.Count < 20 || step == 30, error.Message);
            }
        }
    }

    private static void AssertTotal(double expected, DemandForecast forecast, double share) =>
        Assert.Equal(expected, forecast.Mean.Sum(), share * expected);
}
