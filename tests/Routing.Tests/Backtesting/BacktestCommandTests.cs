using Routing.Tests.Formats;
using static Routing.Tests.Backtesting.MadeUpShops;

namespace Routing.Tests.Backtesting;

public sealed class BacktestCommandTests : IDisposable
{
    private readonly MadeUpShops shops = new();

    public void Dispose() => shops.Dispose();

    [Theory]
    [InlineData("--trips", "")]
    [InlineData("--traffic", " 00:10")]
    public void A_fleet_is_late_on_the_day_of_a_jam_and_misses_the_order_that_nobody_expected(
        string option,
        string hour
    )
    {
        // S1 orders once a week, and also on the last day.
        foreach (var day in Enumerable.Range(0, Days - 1).Where(day => day % 7 != 0))
            shops.Sales[day][0] = 0;
        shops.Write();
        var sites = Ids.Select((id, shop) => $"{id},{Place(shop).X},{Place(shop).Y},150");
        shops.Scratch.Write("sites.csv", string.Join('\n', ["id,x,y,deadline", "Depot,0,0,", .. sites]));
        var fleet = shops.Scratch.Write("fleet.csv", "vehicle,count,capacity\nvan,8,70");
        var trips = Enumerable
            .Range(Days - 30, 30)
            .Where(day => day != Days - 3)
            .SelectMany(day =>
                Ids.Select(id => $"{Date(day):O}{hour},Depot,{id},{(day == Days - 1 ? 400 : 40 + day % 3)}")
            );
        var tripTable = shops.Scratch.Write("trips.csv", string.Join('\n', trips.Prepend("date,from,to,minutes")));
        string[] files = [.. "days.csv result.json report.html".Split(' ').Select(shops.Scratch.Path)];

        var run = Command.Run([
            "backtest",
            shops.Scratch.Path("sites.csv"),
            .. new[] { "--fleet", fleet, "--history", shops.Scratch.Path("sales.csv"), option, tripTable },
            .. $"--from {Date(Days - 3):O} --buffers 0.2 --iterations 100 --threads 1".Split(' '),
            .. new[] { "--output", files[0], "--output", files[1], "--report", files[2] },
        ]);

        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Contains("3 of 3 days done", run.Errors);
        Assert.Contains("Lateness, on the 2 days with trips: claimed for 0% of routes", run.Output);
        Assert.Contains("Not served, and in no cost: 1 order ", run.Output);
        Assert.True(SchemaTests.FitsBacktests(File.ReadAllText(files[1])));
        var plans = JsonNode.Parse(File.ReadAllText(files[1]))!["days"]!
            .AsArray()
            .Select(day => day!["plan"]!)
            .ToList();
        Assert.Equal([null, 0, (int)plans[2]["units"]!], plans.Select(plan => (int?)plan["late"]!["realised"]));
        Assert.Equal([0, 0, 1], plans.Select(plan => (int)plan["unserved"]!));
        Assert.Equal(1 + 3 * 3, File.ReadAllLines(files[0]).Length);
        Assert.All(["id=\"lateness\"", "id=\"frontier\"", "<b>S12</b>"], part =>
            Assert.Contains(part, File.ReadAllText(files[2]))
        );
    }

    [SkippableFact]
    public void An_interrupted_backtest_prints_the_days_done()
    {
        Skip.If(OperatingSystem.IsWindows(), "Signals are POSIX.");
        using var process = Command.Start([
            "backtest",
            shops.Write(),
            .. "--plan-time 0.05 --buffers 0.2 --threads 1 --json".Split(' '),
        ]);
        while (process.StandardError.ReadLine() is { } line && !line.StartsWith("5 of 50", StringComparison.Ordinal))
            continue;

        Command.Signal(process, "TERM");
        var run = Command.Finish(process);

        Assert.Equal(0, run.ExitCode);
        Assert.InRange((int)run.Json["daysReplayed"]!, 5, 49);
    }

    [Theory]
    [InlineData("--for 2025-06-01", "Choose its days with --from and --to")]
    [InlineData("--buffers 10", "For 10%, give 0.1")]
    [InlineData("--from spring", "--from: 'spring' is not a date")]
    public void Options_that_cannot_be_used_are_refused(string options, string words)
    {
        var run = Command.Run(["backtest", shops.Write(), .. options.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Errors);
    }
}
