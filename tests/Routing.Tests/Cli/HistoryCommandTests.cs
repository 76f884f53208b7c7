using ClosedXML.Excel;

namespace Routing.Tests.Cli;

public sealed class HistoryCommandTests : IDisposable
{
    private const string Bakery = "examples/bakery.json";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_readmes_first_command_goes_from_a_workbook_to_drivers_sheets_and_a_report()
    {
        var run = RunFromReadme(0, "--iterations", "500");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("serve 21 orders", run.Output);
        using var book = new XLWorkbook(scratch.Path("plan.xlsx"));
        Assert.Contains(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.GetString() == "Bay 2");
        var report = File.ReadAllText(scratch.Path("plan.html"));
        Assert.Contains("Bay 2", report);
        Assert.DoesNotContain("Does caution pay", report);
    }

    [Fact]
    public void The_readmes_second_command_goes_from_tables_to_a_proved_plan_and_a_report()
    {
        var run = RunFromReadme(1);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("proved optimal", run.Output);
        Assert.Contains("days of held-out history", File.ReadAllText(scratch.Path("report.html")));
        Assert.Contains("cross-validation", File.ReadAllText(scratch.Path("report.html")));
    }

    [Fact]
    public void An_estimate_is_the_demand_block_that_the_history_stands_for()
    {
        var block = Command.Run("estimate", "examples/sales.csv", "--sites", "examples/stores.csv", "--by", "weather");
        var problem = new JsonObject
        {
            ["version"] = 1,
            ["kind"] = "cvrp",
            ["sites"] = Repository.Example("stores.csv"),
            ["demand"] = block.Json,
        };
        problem["fleet"] = new JsonObject { ["capacity"] = 200 };
        string[] search = ["--json", "--heuristic", "--threads", "1", "--iterations", "500"];

        var pasted = Command.Run(["solve", scratch.Write("p.json", problem.ToJsonString()), .. search]);
        var direct = Command.Run([
            "solve",
            "examples/stores.csv",
            "--history",
            "examples/sales.csv",
            "--by",
            "weather",
            "--capacity",
            "200",
            .. search,
        ]);

        Assert.Contains("'sunny': 108 days", block.Errors);
        Assert.Equal(direct.Json["routes"]!.ToJsonString(), pasted.Json["routes"]!.ToJsonString());
    }

    [Fact]
    public void A_tuned_problem_is_solved_exported_and_evaluated()
    {
        var tuned = scratch.Path("tuned.json");
        var sol = scratch.Path("plan.sol");

        var tuning = Command.Run(
            "tune",
            Bakery,
            "--levels",
            "0.5,0.8",
            "--radii",
            "0",
            "--failure-cost",
            "50",
            "--iterations",
            "1000",
            "--json",
            "--output",
            tuned
        );
        var solve = Command.Run(
            "solve",
            tuned,
            "--heuristic",
            "--iterations",
            "2000",
            "--json",
            "--output",
            sol,
            "--output",
            scratch.Path("plan.csv")
        );
        var evaluation = Command.Run(
            "evaluate",
            Bakery,
            sol,
            "--json",
            "--report",
            scratch.Path("report.html"),
            "--iterations",
            "500"
        );

        var measures = evaluation.Json["measures"]!;
        Assert.Equal(0.8, (double?)tuning.Json["recommended"]!["risk"]!["level"]);
        Assert.Equal(91, (int?)evaluation.Json["days"]);
        Assert.Equal((double)solve.Json["objective"]!, (double)measures["plannedCost"]!["plan"]!["mean"]!, 1e-9);
        Assert.True((double)measures["failures"]!["difference"]!["high"]! < 0);
        Assert.StartsWith("route,stop,site,lat,lon", File.ReadAllText(scratch.Path("plan.csv")));
        Assert.Contains("Does caution pay?", File.ReadAllText(scratch.Path("report.html")));
        Assert.Contains(
            "shares 274 days",
            Command.Run("evaluate", Bakery, sol, "--test", "examples/sales.csv", "--baseline", sol).Errors
        );
    }

    [Theory]
    [InlineData("--capacity: is missing", "solve", "examples/stores.csv", "--history", "examples/sales.csv")]
    [InlineData("Give a history", "solve", "examples/stores.csv", "--capacity", "100")]
    [InlineData("'wether' is not among the columns", "solve", Bakery, "--by", "wether")]
    [InlineData("is also an input", "solve", Bakery, "--output", "examples/sales.csv")]
    [InlineData("nothing to tune", "tune", "examples/market.vrp")]
    [InlineData("there is none", "solve", "examples/market.vrp", "--holdout", "0.2")]
    public void Bad_usage_names_the_fix(string message, params string[] arguments)
    {
        var run = Command.Run(arguments);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
    }

    [Fact]
    public void The_library_example_runs_and_the_manual_shows_it_as_it_is()
    {
        using var process = Command.StartProgram("LibraryExample");

        var output = Command.Finish(process).Output;
        Assert.StartsWith("Optimal: 30", output);
        Assert.Contains("van: Mill, Lido", output);
        Assert.Contains("Quay is left out", output);
        var manual = File.ReadAllText(Repository.Path("docs/library.md"));
        Assert.Contains(File.ReadAllText(Repository.Example("library/Program.cs")), manual);
        Assert.Contains(File.ReadAllText(Repository.Example("library/FleetExample.cs")), manual);
    }

    private Command RunFromReadme(int number, params string[] further)
    {
        var line = File.ReadLines(Repository.Path("README.md"))
            .Where(line => line.StartsWith("dotnet run", StringComparison.Ordinal))
            .ElementAt(number);
        string InScratch(string word) =>
            word is "plan.xlsx" or "plan.html" or "report.html" ? scratch.Path(word) : word;
        return Command.Run([.. line.Split(" -- ")[1].Split(' ').Select(InScratch), .. further]);
    }
}
