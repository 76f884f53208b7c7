using Routing.Cvrp;
using Routing.Formats;
using Routing.Irp;
using Routing.Kinds;
using Routing.Stock;
using Routing.Tables;
using Routing.Vrp;
using static System.FormattableString;

namespace Routing.Tests.Forecasting;

/// <summary>The day to plan for, in tables, problem files and the command.</summary>
public sealed class ForecastFileTests : IDisposable
{
    private const int Past = 140;
    private const string Monday = "2025-05-26";

    private readonly Scratch scratch = new();
    private readonly MadeUpDemand law = new(1, shops: 8);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Changing_every_day_from_the_date_on_leaves_the_plan_as_it_is()
    {
        var history = law.History(Past + 40);
        var sites = scratch.Write("sites.csv", law.SitesCsv());
        string Routes(string day)
        {
            var past = scratch.Write("past.csv", law.HistoryCsv(history));
            string[] search = ["--json", "--heuristic", "--threads", "1", "--iterations", "300"];
            var run = Command.Run(["solve", sites, "--history", past, "--capacity", "150", "--for", day, .. search]);
            return run.Json["routes"]!.ToJsonString();
        }

        var before = Routes(Monday);
        foreach (var day in history.Keys.Skip(Past).ToList())
            history[day] = Array.ConvertAll(history[day], amount => day.Day % 2 * 3 * amount);

        Assert.Equal(before, Routes(Monday));
        Assert.NotEqual(before, Routes("2025-05-28"));
    }

    [Fact]
    public void A_problem_file_names_the_day_and_keeps_its_unseen_days_when_written()
    {
        var problem = (CvrpProblem)
            ProblemFile.Load(Cvrp(law.HistoryCsv(law.History(Past)), $$""" "for": "{{Monday}}", """));

        var again = (CvrpProblem)ProblemFile.Parse(ProblemFile.ToJson(problem));
        var sunday = (CvrpProblem)ProblemFile.LoadFor(scratch.Path("problem.json"), new(2025, 5, 25));

        Assert.Equal(problem.Demand.Unseen!, again.Demand.Unseen!);
        Assert.InRange(sunday.Demand.Samples!.Average(day => day.Sum()) / Total(problem), 0.45, 0.65);
    }

    [Theory]
    [InlineData("2024-12-01", "has 0 days before 2024-12-01")]
    [InlineData("2025-01-09", "has 3 days before 2025-01-09")]
    [InlineData("2026-01-09", "reaches 92 days ahead")]
    [InlineData("soon", "'soon' is not a date")]
    [InlineData("03/04/2025", "day or the month first")]
    public void A_day_out_of_reach_is_refused(string day, string message) =>
        AssertRefused(message, Cvrp(law.HistoryCsv(law.History(Past)), $$""" "for": "{{day}}", """));

    [Fact]
    public void A_history_without_dates_is_refused_and_so_is_a_day_without_a_history()
    {
        var numbered = law.HistoryCsv(law.History(Past))
            .Split('\n')
            .Select((row, i) => i == 0 || row == "" ? row.Replace("date", "day") : i + row[10..]);
        var certain =
            $$"""{"version": 1, "kind": "newsvendor", "for": "{{Monday}}", "samples": [1], "costs": {"holding": 1, "shortage": 1} }""";

        AssertRefused("has no dates", Cvrp(string.Join('\n', numbered), $$""" "for": "{{Monday}}", """));
        AssertRefused("there is no history", scratch.Write("certain.json", certain));
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(Past, false)]
    public void A_history_too_short_for_the_level_is_noted(int days, bool isShort)
    {
        var day = Invariant($"{MadeUpDemand.First.AddDays(days):yyyy-MM-dd}");

        var notes = Load(Cvrp(law.HistoryCsv(law.History(days)), $$""" "for": "{{day}}", """)).Notes;

        Assert.Equal(isShort, notes.Exists(note => note.Contains("too short for the level 0.9")));
    }

    [Fact]
    public void Without_a_day_only_a_clear_pattern_is_noted()
    {
        var seasonal = new MadeUpDemand(1, shops: 8) { Factor = day => day.Month is >= 6 and <= 8 ? 1.5 : 1 };
        var flat = law.History(360).ToDictionary(day => day.Key, _ => law.Draw(MadeUpDemand.First));
        string? Pattern(Dictionary<DateOnly, double[]> history) =>
            Load(Cvrp(law.HistoryCsv(history), "")).Notes.Find(note => note.Contains("--for DATE"));

        Assert.Null(Pattern(flat));
        Assert.StartsWith("The history has a weekday pattern and a rising trend, so", Pattern(law.History(360)));
        Assert.Contains("busy and quiet seasons", Pattern(seasonal.History(360)));
    }

    [Theory]
    [InlineData("promo", "x", "", false)]
    [InlineData("Weather", "Sunny", "dull", false)]
    [InlineData("Temperature (°C)", "25", "-2", false)]
    [InlineData("match in town", "yes", "no", true)]
    public void A_column_that_describes_the_day_moves_its_forecast(string heading, string on, string off, bool isApart)
    {
        static bool IsOn(DateOnly day) => day.DayNumber * 7919L % 11 < 3;
        var history = new MadeUpDemand(1, shops: 8) { Factor = day => IsOn(day) ? 1.5 : 1 }.History(Past);
        var values = history.Keys.Select(day => IsOn(day) ? on : off).Prepend(heading).ToList();
        var rows = law.HistoryCsv(history).Split('\n');
        double TotalIf(string value)
        {
            var dates = rows.Select(row => row.Split(',')[0]);
            var columns = string.Concat((isApart ? dates : rows).Zip(values, (row, cell) => $"{row},{cell}\n"));
            var table = $"{columns}{Monday}{(isApart ? "," : ",,,,,,,,,")}{value}\n";
            scratch.Write("days.csv", table);
            var calendar = isApart ? """ "calendar": "days.csv", """ : "";
            var path = Cvrp(isApart ? string.Join('\n', rows) : table, $$""" "for": "{{Monday}}", {{calendar}}""");
            return Total((CvrpProblem)ProblemFile.Load(path));
        }

        Assert.InRange(TotalIf(on) / TotalIf(off), 1.4, 1.6);
    }

    [Fact]
    public void A_calendar_may_list_only_the_days_of_a_promotion_or_a_closure()
    {
        static bool IsOn(DateOnly day) => day.DayNumber % 9 == 0;
        static bool IsClosed(DateOnly day) => day.DayNumber % 36 == 1;
        var history = new MadeUpDemand(1, shops: 8)
        {
            Factor = day =>
                IsClosed(day) ? 0
                : IsOn(day) ? 1.5
                : 1,
        }.History(Past);
        var listed = history.Keys.Where(day => IsOn(day) || IsClosed(day));
        var rows = string.Concat(listed.Select(day => Invariant($"{day:yyyy-MM-dd},{(IsOn(day) ? "x," : ",x")}\n")));
        double TotalWith(string row)
        {
            scratch.Write("days.csv", $"date,offer,closed\n{rows}{row}");
            var path = Cvrp(law.HistoryCsv(history), $$""" "for": "{{Monday}}", "calendar": "days.csv", """);
            return Total((CvrpProblem)ProblemFile.Load(path));
        }

        Assert.InRange(TotalWith($"{Monday},x,") / TotalWith(""), 1.35, 1.65);
        Assert.Equal(0, TotalWith($"{Monday},,x"));
    }

    [Fact]
    public void A_column_without_a_value_for_the_day_is_named()
    {
        var rows = law.HistoryCsv(law.History(Past)).TrimEnd().Split('\n');
        var table = string.Join('\n', rows.Select((row, i) => $"{row},{(i == 0 ? "rain" : i % 5)}"));

        var notes = Load(Cvrp(table, $$""" "for": "{{Monday}}", """)).Notes;

        Assert.Contains(notes, note => note.Contains($"does not use 'rain', which has no value for {Monday}"));
    }

    [Fact]
    public void A_fleet_plans_both_loads_from_the_history_and_visits_only_the_shops_of_that_weekday()
    {
        var weekly = new MadeUpDemand(1, shops: 8)
        {
            Chance = (shop, day) => shop < 3 == (day.DayOfWeek == DayOfWeek.Monday) ? 1 : 0,
        };
        var orders =
            from day in weekly.History(Past)
            from order in day.Value.Zip(weekly.Ids)
            where order.First > 0
            select Invariant($"{day.Key:yyyy-MM-dd},{order.Second},{order.First:F0},{Math.Ceiling(order.First / 2)}\n");
        var given = new Dictionary<KindOption, string>
        {
            [SharedOptions.History] = scratch.Write(
                "orders.csv",
                $"Date,Shop,Weight kg,Pallets\n{string.Concat(orders)}"
            ),
            [SharedOptions.Fleet] = scratch.Write("vans.csv", "Vehicle,Count,Payload kg,Pallets\nvan,4,100,60\n"),
        };
        var context = ProblemContext.Beside("");
        context.Day = new(2025, 5, 26);
        context.Tables = new(Missing: Missing.Zero);
        var sites = InputFile.Open(scratch.Write("sites.csv", weekly.SitesCsv()));

        var problem = (VrpProblem)ProblemLoader.Load(new(sites, isTable: true, given), context);

        double[] Totals(int load) => [.. problem.Loads[load].Deliveries!.Unseen!.Select(day => day.Sum())];
        Assert.Equal(weekly.Ids[..3], problem.Orders.Select(order => order.Site.Id));
        Assert.Contains(context.Notes, note => note.Contains("no visit, for 5 sites"));
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(Totals(0), Totals(1)), 0.85, 1);
    }

    [Fact]
    public void Stock_and_inventory_routing_get_each_periods_own_forecast()
    {
        const string Costs = """ "costs": {"holding": 1, "shortage": 3} """;
        var one = new MadeUpDemand(1, shops: 1);
        scratch.Write("one.csv", one.HistoryCsv(one.History(Past)));
        scratch.Write("all.csv", law.HistoryCsv(law.History(Past)));
        var levels = law.SitesCsv()
            .TrimEnd()
            .Split('\n')
            .Select((row, i) => row + (i == 0 ? ",min,max,stock" : ",0,200,100"));
        scratch.Write("sites.csv", string.Join('\n', levels));
        Problem Read(string fields) =>
            ProblemFile.Load(scratch.Write("p.json", $$"""{"version": 1, "for": "{{Monday}}", {{fields}} }"""));

        var orders = (NewsvendorProblem)Read($""" "kind": "newsvendor", "samples": "all.csv", {Costs}""");
        var stock = (BaseStockProblem)Read($""" "kind": "base-stock", "samples": "one.csv", "periods": 7, {Costs}""");
        var tours = (IrpProblem)Read(
            """ "kind": "irp", "sites": "sites.csv", "periods": 7, "demand": {"history": "all.csv"} """
        );

        // Friday is 1.3 / 0.6 of Sunday.
        Assert.InRange(orders.Products[0].Samples.Average() / law.Means(new(2025, 5, 26))[0], 0.9, 1.1);
        Assert.InRange(stock.Samples[4].Average() / stock.Samples[6].Average(), 1.9, 2.4);
        Assert.InRange(tours.Demand.Periods![4][0].Mean!.Sum() / tours.Demand.Periods[6][0].Mean!.Sum(), 1.9, 2.4);
    }

    private static double Total(CvrpProblem problem) => problem.Demand.Samples!.Average(day => day.Sum());

    private static void AssertRefused(string message, string path) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ProblemFile.Load(path)).Message);

    private static ProblemContext Load(string path)
    {
        var context = ProblemContext.Beside(path);
        ProblemFile.Read(InputFile.Open(path), context);
        return context;
    }

    private string Cvrp(string history, string fields)
    {
        scratch.Write("sites.csv", law.SitesCsv());
        scratch.Write("past.csv", history);
        const string Rest = """ "sites": "sites.csv", "fleet": {"capacity": 90}, "demand": {"history": "past.csv"} """;
        return scratch.Write("problem.json", $$"""{"version": 1, "kind": "cvrp", {{fields}} {{Rest}} }""");
    }
}
