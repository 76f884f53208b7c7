namespace Routing.Tests.Cli;

public class WindowCommandTests
{
    [Fact]
    public void A_plan_from_tables_is_exported_checked_and_judged_on_days_that_it_never_saw()
    {
        using var scratch = new Scratch();
        string[] problem =
        [
            "examples/clinics.csv",
            "--trips",
            "examples/trips.csv",
            "--vehicles",
            "2",
            "--holdout",
            "0.25",
        ];
        var plan = scratch.Path("plan.json");
        var sheet = scratch.Path("plan.csv");

        var solved = Command.Run(["solve", .. problem, "--json", "--output", plan, "--output", sheet]).Json;
        var check = Command.Run(["check", .. problem, plan, "--json"]).Json;
        var evaluation = Command.Run(["evaluate", .. problem, plan, "--json"]).Json;
        var tested = Command.Run("evaluate", "examples/clinics.json", plan, "--test", "examples/trips.csv", "--json");

        Assert.Equal(("vrptw", "optimal"), ((string?)solved["kind"], (string?)solved["status"]));
        Assert.Equal((double)solved["objective"]!, (double)check["objective"]!, 1e-5);
        Assert.Equal((20, 80), ((int)evaluation["days"]!, (int)tested.Json["days"]!));
        Assert.Contains("flatters", tested.Errors);
        Assert.EndsWith("earliest,deadline,start,risk,lateChance", File.ReadLines(sheet).First());
    }

    [Theory]
    [InlineData("solve examples/market.vrp --budget 5", "--budget: does not apply to the kind 'cvrp'")]
    [InlineData("solve examples/clinics.json --min-stops 2", "--min-stops: does not apply to the kind 'vrptw'")]
    [InlineData("solve examples/clinics.json --level 0.5", "applies to demand, and this problem has none")]
    [InlineData("solve examples/clinics.json --method benders", "plans for one vehicle")]
    [InlineData("solve examples/market.vrp --method paths", "does not solve the kind 'cvrp'")]
    [InlineData("tune examples/clinics.json", "has no setting to tune")]
    public void What_does_not_apply_is_refused(string arguments, string fault)
    {
        var run = Command.Run(arguments.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(fault, run.Errors);
    }
}
