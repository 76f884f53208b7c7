using Routing.Backtesting;
using Routing.Cvrp;
using Routing.Formats;
using Routing.Stock;
using Routing.Tests.Formats;
using static Routing.Tests.Backtesting.MadeUpShops;

namespace Routing.Tests.Backtesting;

public sealed class BacktestTests : IDisposable
{
    private const string Stock = """
        "kind": "newsvendor", "demand": {"history": "sales.csv"}, "costs": {"holding": 1, "shortage": 9}
        """;

    private static readonly SolveOptions Quick = new()
    {
        Iterations = 200,
        Threads = 1,
        HeuristicOnly = true,
    };
    private static readonly BacktestOptions LastWeek = new() { From = Date(Days - 7), Buffers = [0.2] };

    private readonly MadeUpShops shops = new();

    public void Dispose() => shops.Dispose();

    [Fact]
    public void The_last_quarter_is_replayed_and_its_claim_comes_true()
    {
        var result = Backtest.Run(shops.Write(), new() { Buffers = [0.1, 0.3] }, Quick);

        var overloads = result.Plan!.Overloads;
        Assert.Equal(Enumerable.Range(150, 50).Select(Date), result.Days);
        Assert.InRange(overloads.Claimed, overloads.Realised!.Low, overloads.Realised.High);
        Assert.True(result.Rules[0].Overloads.Realised!.Mean > overloads.Realised.Mean);
        Assert.True(result.Rules[^1].Units > result.Rules[0].Units);
        Assert.True(SchemaTests.FitsBacktests(result.ToJson()));
    }

    [Fact]
    public void Each_day_has_the_plan_that_solve_gives_for_it_and_the_overloads_that_its_sales_give()
    {
        foreach (var shop in Enumerable.Range(0, 6))
            shops.Sales[Days - 2][shop] *= 2;

        var result = Backtest.Run(shops.Write(), LastWeek, Quick with { Threads = 2 });

        foreach (var day in result.Replayed)
        {
            var solved = (CvrpResult)ProblemFile.LoadFor(shops.Write(), day.Date).Solve(Quick);
            var sales = shops.Sales[day.Date.DayNumber - Date(0).DayNumber];
            var loads = solved.Routes.Select(route => route.Stops.Sum(id => sales[Array.IndexOf(Ids, id)]));
            Assert.Equal(solved.Objective!.Value, day.Plan!.PlannedCost, 1e-6);
            Assert.Equal(solved.Routes.Sum(route => route.OverloadChance), day.Plan.Overloads.Claimed, 1e-9);
            Assert.Equal(loads.Count(load => load > Capacity + 1e-6), day.Plan.Overloads.Realised);
            Assert.Equal(day.Plan.Overloads.Realised > 0, day.Plan.Cost > day.Plan.PlannedCost + 1e-6);
        }

        Assert.True(result.Replayed[^2].Plan!.Overloads.Realised > 0);
    }

    [Fact]
    public void No_plan_knows_of_a_rush_on_its_own_day()
    {
        foreach (var day in Enumerable.Range(0, 4).Select(step => Days - 1 - 10 * step))
            shops.Sales[day] = Array.ConvertAll(shops.Sales[day], sold => 2 * sold);

        var result = Backtest.Run(shops.Write(), LastWeek with { From = Date(Days - 31), Every = 10 }, Quick);

        Assert.Equal(4, result.Days.Count);
        Assert.InRange(result.Plan!.Overloads.Claimed, 0, 0.1);
        Assert.InRange(result.Plan.Overloads.Realised!.Mean, 0.7, 1);
    }

    [Fact]
    public void Cancelling_keeps_the_days_done()
    {
        using var cancellation = new CancellationTokenSource();
        var seen = new List<BacktestProgress>();
        var progress = new AtOnce(now =>
        {
            seen.Add(now);
            if (now.Done == 3)
                cancellation.Cancel();
        });

        var result = Backtest.Run(shops.Write(), LastWeek, Quick, progress, cancellation.Token);

        Assert.Equal([new(1, 7), new(2, 7), new(3, 7)], seen);
        Assert.Equal([Date(Days - 6), Date(Days - 3), Date(Days - 1)], result.Days);
        Assert.Contains(result.Summary, line => line.EndsWith("with 4 days to go.", StringComparison.Ordinal));
    }

    [Fact]
    public void Days_without_a_past_are_skipped_and_gaps_are_noted()
    {
        shops.Sales[Days - 1][0] = double.NaN;

        var result = Backtest.Run(shops.Write(), LastWeek with { From = Date(0), Every = Days - 1 }, Quick);

        Assert.Equal([Date(Days - 1)], result.Days);
        Assert.Null(result.Plan);
        Assert.Contains("too few to judge by", Assert.Single(result.Summary));
        Assert.Contains(result.Notes, note => note.StartsWith($"1 day could not be replayed: '{Date(0):O}'"));
        Assert.Contains(result.Notes, note => note.Contains("1 gap took the site's forecast"));
        Assert.Contains("too few to judge by", result.ToHtml());
    }

    [Fact]
    public void A_buffer_that_the_fleet_cannot_afford_gives_way_to_a_smaller_one()
    {
        var path = shops.Write(Routes.Replace("70}", "70, \"vehicles\": 6}"));

        var result = Backtest.Run(path, LastWeek with { Buffers = [0.1, 0.8] }, Quick);

        Assert.Equal([0, 0, 7], result.Rules.Select(rule => rule.Fallbacks));
        Assert.Equal(result.Rules[1].PlannedCost, result.Rules[2].PlannedCost);
        Assert.Contains(result.Notes, note => note.Contains("no plan with a buffer of 80% served all orders"));
    }

    [Fact]
    public void Orders_of_stock_cost_what_the_days_sales_make_them_cost()
    {
        var result = Backtest.Run(shops.Write(Stock), new() { From = Date(Days - 30) }, Quick);

        var last = (NewsvendorResult)ProblemFile.LoadFor(shops.Write(Stock), Date(Days - 1)).Solve();
        var surplus = last.Orders.Zip(shops.Sales[^1], (order, sold) => order.Quantity - sold).ToList();
        Assert.Equal(surplus.Sum(left => left > 0 ? left : -9 * left), result.Replayed[^1].Plan!.Cost, 1e-6);
        Assert.Equal(surplus.Count(left => left < 0), result.Replayed[^1].Plan!.Overloads.Realised);

        // One buffer cannot suit both the steady products and the others.
        Assert.Equal(Verdict.Pays, result.Comparison!.Verdict);
    }

    [Fact]
    public void A_stock_policy_meets_the_days_of_its_whole_horizon()
    {
        var path = shops.Write(
            """
            "kind": "base-stock", "periods": 4, "demand": {"history": "sales.csv"},
            "costs": {"holding": 1, "shortage": 9}
            """
        );
        var rows = shops.Sales.Select((sold, day) => FormattableString.Invariant($"{Date(day):O},{sold[^1]}"));
        shops.Scratch.Write("sales.csv", string.Join('\n', rows.Prepend("date,flour")));

        var result = Backtest.Run(path, LastWeek, Quick);

        Assert.Equal([Date(Days - 6), Date(Days - 4)], result.Days);
        var (stock, cost) = (0.0, 0.0);
        var policy = (StockPolicy)ProblemFile.LoadFor(path, Date(Days - 4)).Solve(Quick).Plan!;
        foreach (var (levels, sold) in policy.Periods.Zip(shops.Sales[^4..]))
        {
            stock += levels.OrderFor(stock) - sold[^1];
            cost += Math.Max(stock, -9 * stock);
        }

        Assert.Equal(cost, result.Replayed[^1].Plan!.Cost, 1e-6);
    }

    [Theory]
    [InlineData("examples/scenarios.json", "history")]
    [InlineData("examples/ports.json", "has no backtest")]
    public void A_problem_that_cannot_be_replayed_is_refused(string path, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Backtest.Run(Repository.Path(path))).Message);

    [Fact]
    public void Days_outside_the_history_are_refused()
    {
        var error = Assert.Throws<InputException>(() => Backtest.Run(shops.Write(), new() { From = Date(Days) }));

        Assert.Contains($"The history runs from {Date(0):O} to {Date(Days - 1):O}", error.Message);
    }

    private sealed class AtOnce(Action<BacktestProgress> report) : IProgress<BacktestProgress>
    {
        public void Report(BacktestProgress value) => report(value);
    }
}
