namespace Routing.Tests.Cli;

public class CalendarCommandTests
{
    [Fact]
    public void A_calendar_from_tables_is_checked_followed_judged_and_weighed_against_its_budget()
    {
        using var scratch = new Scratch();
        var plan = scratch.Path("plan.json");
        var seen = scratch.Write("seen.csv", string.Join('\n', File.ReadLines(Repository.Example("fuel.csv")).Take(3)));

        var solved = Command.Run("solve", "examples/stations.json", "--json", "--output", plan).Json;
        var check = Command.Run("check", "examples/stations.json", plan, "--json").Json;
        var today = Command.Run("today", "examples/stations.json", plan, "--seen", seen, "--json").Json;
        var evaluation = Command.Run("evaluate", "examples/stations.json", plan, "--json").Json;
        var frontier = Command.Run("tune", "examples/stations.json", "--shares", "0.1,1,1.5", "--json").Json;

        Assert.Equal(("irp", "optimal"), ((string?)solved["kind"], (string?)solved["status"]));
        Assert.Equal((double)solved["objective"]!, (double)check["objective"]!, 1e-4);
        Assert.Equal(
            solved["periods"]![2]!["stops"]!.AsArray().Select(id => (string?)id),
            today["stops"]!.AsArray().Select(stop => (string?)stop!["site"])
        );
        Assert.Equal("of held-out history", (string?)evaluation["source"]);
        Assert.Equal(0.1, (double)frontier["withoutPlan"]![0]!["budgetShare"]!);
        Assert.True(
            (double)frontier["points"]![1]!["expectedCost"]! < (double)frontier["points"]![0]!["expectedCost"]!
        );
    }

    [Theory]
    [InlineData("--by", "none")]
    [InlineData("--by", "samples")]
    [InlineData("--clusters", "2")]
    [InlineData("--neighborhoods", "4")]
    public void A_table_of_sites_with_periods_is_a_calendar(string option, string value)
    {
        var run = Command.Run(
            "solve",
            "examples/stations.csv",
            "--history",
            "examples/fuel.csv",
            "--periods",
            "3",
            "--tour-share",
            "0.8",
            option,
            value,
            "--json"
        );

        Assert.Equal(("irp", "optimal"), ((string?)run.Json["kind"], (string?)run.Json["status"]));
    }
}
