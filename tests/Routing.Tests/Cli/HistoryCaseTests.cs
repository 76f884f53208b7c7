using Routing.Tests.Compatibility;

namespace Routing.Tests.Cli;

/// <summary>From exported histories to plans whose cost is known.</summary>
[Collection(nameof(CommandInProcess))]
public sealed class HistoryCaseTests : IDisposable
{
    private const string Routes = "solve stops.csv --history past.csv --capacity 10 --threads 1";
    private const string Orders = "solve past.csv --holding 1 --shortage 3";
    private const string TwoLoads = """
        {"version": 1, "kind": "vrp", "depots": [{"id": "Depot", "x": 0, "y": 0}],
         "sites": [{"id": "Mill", "x": 10, "y": 0, "delivery": [1, 1]},
                   {"id": "Lido", "x": 10, "y": 1, "delivery": [1, 1]}],
         "vehicles": [{"id": "van", "count": 2, "capacity": [1000, 10]}],
         "loads": [{"name": "Payload kg"}, {"name": "Pallets"}]}
        """;

    private static readonly double OneVan = 11 + Math.Sqrt(101);
    private static readonly double TwoVans = 20 + 2 * Math.Sqrt(101);
    private static readonly string[] Shops = ["Mill", "Lido"];
    private static readonly string[] Bakes = ["rye", "bun", "tart"];

    private readonly Scratch scratch = new();

    public HistoryCaseTests() => scratch.Write("stops.csv", "id,x,y\nDepot,0,0\nMill,10,0\nLido,10,1\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Shops_that_order_in_turn_share_a_van_once_no_row_means_no_order()
    {
        WritePast("date,site,quantity", day => [$"{Shops[day % 2]},8"]);
        scratch.Write(
            "problem.json",
            """
            {"version": 1, "kind": "cvrp", "sites": "stops.csv", "fleet": {"capacity": 10},
             "demand": {"history": "past.csv"}, "tables": {"missing": "zero", "returns": "net"}}
            """
        );

        Assert.Contains("--missing", Run(Routes).Errors);
        AssertCost(OneVan, Run($"{Routes} --missing zero"));
        AssertCost(OneVan, Run("solve problem.json"));
        AssertCost(TwoVans, Run("solve problem.json --missing gap"));
    }

    [Fact]
    public void Returns_that_are_netted_make_room_and_ignored_ones_do_not()
    {
        WritePast("date,site,quantity", _ => ["Mill,7", "Lido,4", "Mill,-2"]);

        AssertCost(TwoVans, Run($"{Routes} --returns ignore"));
        AssertCost(OneVan, Run($"{Routes} --returns net"));
    }

    [Fact]
    public void Numbered_days_run_across()
    {
        var days = Enumerable.Range(1, 28).Select(day => $",d_{day}");
        var sixes = string.Concat(Enumerable.Repeat(",6", 28));
        scratch.Write("past.csv", $"site{string.Concat(days)}\nMill{sixes}\nLido{sixes}\n");

        AssertCost(TwoVans, Run(Routes));
    }

    [Fact]
    public void Each_product_in_each_store_gets_an_order_and_a_year_gets_none()
    {
        WritePast("date,product,quantity", day => Bakes.Select(bake => $"{bake},{5 + day % 4}"));
        Assert.Equal(3, Run(Orders).Json["products"]!.AsArray().Count);

        WritePast("date,Year,rye,bun", day => [$"2026,{5 + day % 4},{9 - day % 3}"]);
        Assert.Equal(2, Run(Orders).Json["products"]!.AsArray().Count);

        WritePast("date,store,item,sales", day => Shops.SelectMany(_ => Bakes, (shop, bake) => $"{shop},{bake},{day}"));
        Assert.Equal(6, Run(Orders).Json["products"]!.AsArray().Count);
    }

    [Fact]
    public void Every_load_is_learnt_from_its_own_column()
    {
        scratch.Write("fleet.json", TwoLoads);
        var named = JsonNode.Parse(TwoLoads.Replace("[1, 1]", "[1, 0]"))!;
        named["loads"]![1]!["deliveries"] = new JsonObject { ["history"] = "past.csv" };
        scratch.Write("named.json", named.ToJsonString());
        WritePast("Date,Shop,Weight kg,Pallets", _ => ["Mill,100,6", "Lido,100,6"]);

        AssertCost(TwoVans, Run("solve fleet.json --history past.csv --iterations 200"));
        AssertCost(TwoVans, Run("solve named.json --iterations 200"));
        AssertCost(OneVan, Run("solve fleet.json --history past.csv --load 1 --iterations 200"));
    }

    [Theory]
    [InlineData("--test past.csv", 0.25)]
    [InlineData("--history past.csv --holdout 0.5", 0.5)]
    public void A_plan_is_judged_on_the_days_of_its_second_load_too(string days, double overloaded)
    {
        scratch.Write("fleet.json", TwoLoads);
        scratch.Write("plan.json", """{"routes": [{"vehicle": "van", "stops": ["Mill", "Lido"]}]}""");
        WritePast("Date,Shop,Weight kg,Pallets", day => ["Mill,100,4", $"Lido,100,{(day > 21 ? 7 : 4)}"]);

        var run = Run($"evaluate fleet.json plan.json --baseline plan.json {days}");

        Assert.Equal(overloaded, (double)run.Json["measures"]!["daysWithOverload"]!["plan"]!["mean"]!, 9);
    }

    private static void AssertCost(double cost, Command run) => Assert.Equal(cost, (double)run.Json["objective"]!, 6);

    private void WritePast(string header, Func<int, IEnumerable<string>> rowsOfDay)
    {
        var rows = Enumerable.Range(1, 28).SelectMany(rowsOfDay, (day, row) => $"2026-03-{day:00},{row}");
        scratch.Write("past.csv", string.Join('\n', rows.Prepend(header)));
    }

    private Command Run(string line)
    {
        var run = CommandInProcess.Run(scratch.Folder, [.. line.Split(' '), "--json"]);
        Assert.True(run.ExitCode == 0, run.Errors);
        return run;
    }
}
