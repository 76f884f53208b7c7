namespace Routing.Tests.Cli;

public class StockCommandTests
{
    [Fact]
    public void A_table_without_dates_gives_an_order_for_each_column()
    {
        using var scratch = new Scratch();
        var sales = scratch.Write(
            "sales.csv",
            "Weekly sales\n\nrolls;=pies;remark\n-;-;-\n10;1,5;checked\n30;;\n20;2,5;\n40;3,5;\nTotal;7,5;\n"
        );
        var plan = scratch.Path("plan.json");
        var sheet = scratch.Path("plan.csv");
        string[] costs = ["--holding", "1", "--shortage", "1.5"];

        var solved = Command.Run(["solve", sales, .. costs, "--json", "--output", plan, "--output", sheet]);
        var evaluation = Command.Run([
            "evaluate",
            sales,
            plan,
            .. costs,
            "--test",
            scratch.Write("t.csv", "=pies,rolls\n2.5,0\n2.5,50\n"),
            "--json",
        ]);

        Assert.Equal(
            [30, 2.5],
            solved.Json["products"]!.AsArray().Select(product => (double)product!["orderQuantity"]!)
        );
        Assert.Contains("1 gap", solved.Errors);
        Assert.StartsWith("\"'=pies\",2.5,", File.ReadLines(sheet).Last());
        Assert.Equal(30, (double)evaluation.Json["measures"]!["expectedCost"]!["plan"]!["mean"]!, 1e-6);
    }

    [Fact]
    public void The_tuned_options_give_the_tuned_problem()
    {
        using var scratch = new Scratch();
        var tuned = scratch.Path("tuned.json");

        var advice = Command
            .Run("tune", "examples/bakes.json", "--radii", "1.5", "--output", tuned)
            .Output.Split('\n')[1]
            .Split("with: ")[1];

        Assert.Equal(
            (double)Command.Run("solve", tuned, "--json").Json["objective"]!,
            (double)
                Command.Run(["solve", "examples/bakes.json", "--json", .. advice.Trim().Split(' ')]).Json["objective"]!
        );
    }

    [Theory]
    [InlineData("flour.json", "week,sacks\n1,30\n2,12\n", 3, "orderQuantity")]
    [InlineData(
        "ports.json",
        "Shanghai-Busan,Busan-Shanghai,Shanghai-Oakland,Oakland-Shanghai,Busan-Oakland,Oakland-Busan\n"
            + "50,61,200,70,118,45\n",
        1,
        "moves"
    )]
    public void A_plan_is_checked_and_followed(string example, string seen, int period, string field)
    {
        using var scratch = new Scratch();
        var problem = $"examples/{example}";
        var plan = scratch.Path("plan.json");

        var solved = Command.Run("solve", problem, "--json", "--output", plan).Json;
        var today = Command.Run("today", problem, plan, "--seen", scratch.Write("seen.csv", seen), "--json").Json;

        Assert.Equal(
            (double)solved["objective"]!,
            (double)Command.Run("check", problem, plan, "--json").Json["objective"]!,
            1e-4
        );
        Assert.Equal(period, (int)today["period"]!);
        Assert.NotNull(today[field]);
    }

    [Theory]
    [InlineData("solve examples/sales.csv --holding 1", "--shortage: is missing")]
    [InlineData("solve examples/bakes.json --fixed 3", "does not apply to the kind 'newsvendor'")]
    [InlineData("solve examples/sales.csv --holding 1 --shortage 2 --periods 4", "Keep the one product")]
    [InlineData("solve examples/ports.json --policy linear", "The choices are lane, full, deterministic")]
    [InlineData("solve examples/flour.json --output plan.sol", "has no .sol form")]
    public void What_does_not_apply_is_refused(string arguments, string fault)
    {
        var run = Command.Run(arguments.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(fault, run.Errors);
    }
}
