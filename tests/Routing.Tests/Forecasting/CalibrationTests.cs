namespace Routing.Tests.Forecasting;

/// <summary>Plans a day from made-up histories, and sets each route's claim against the law that made them.</summary>
public class CalibrationTests
{
    private const double Level = 0.9;
    private const int TrueDays = 1_000;

    [Theory]
    [InlineData("every day", 280)]
    [InlineData("some days", 280)]
    [InlineData("large packs", 280)]
    [InlineData("every day", 70)]
    public void The_chances_claimed_are_the_chances_that_come_true(string orders, int days)
    {
        var routes = Enumerable
            .Range(1, Seeds.Or(12))
            .SelectMany(seed => Routes(Law(orders, seed), days + seed))
            .ToList();

        var claimed = routes.Average(route => route.Claimed);
        var truth = routes.Average(route => route.True);
        var full = routes.FindAll(route => route.Claimed > (1 - Level) / 2);
        Assert.InRange(claimed, 0.005, 1 - Level);
        Assert.Equal(truth, claimed, tolerance: 0.02);
        Assert.InRange(full.Average(route => route.True), 0, 1 - Level);
    }

    private static MadeUpDemand Law(string orders, int seed) =>
        new(seed, shops: 32)
        {
            Chance = (shop, day) =>
                orders != "some days" ? 1
                : (shop + day.DayNumber % 7) % 3 == 0 ? 0.05
                : 0.9,
            Pack = orders == "large packs" ? 20 : 0,
        };

    private static IEnumerable<(double Claimed, double True)> Routes(MadeUpDemand law, int days)
    {
        const double Capacity = 200;
        var day = MadeUpDemand.First.AddDays(days);
        var forecast = law.Forecast(day, law.History(days));
        var options = new SolveOptions
        {
            HeuristicOnly = true,
            Threads = 1,
            Iterations = 1_000,
        };
        var plan = law.Problem(forecast.Demand, Capacity, Level).Solve(options);
        var outcomes = Enumerable.Range(0, TrueDays).Select(_ => law.Draw(day)).ToList();
        foreach (var route in plan.Routes)
        {
            int[] shops = [.. route.Stops.Select(stop => Array.IndexOf(law.Ids, stop))];
            var overloads = outcomes.Count(outcome => shops.Sum(shop => outcome[shop]) > Capacity);
            yield return (route.OverloadChance, (double)overloads / TrueDays);
        }
    }
}
