using Routing.Formats;

namespace Routing.Tests.Cli;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Market = Repository.Example("market.vrp");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_is_proved_and_summarised()
    {
        var run = Command.Run("solve", Repository.Example("scenarios.json"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("proved optimal", run.Output);
        Assert.Matches("Route +Cost +Mean load +Risk +Overload +Stops", run.Output);
    }

    [Fact]
    public void A_result_can_be_checked_and_started_from()
    {
        var plan = scratch.Path("plan.json");
        var plain = Command.Run("solve", Market, "--json", "--output", plan);
        var again = Command.Run("solve", Market, "--json", "--start", plan, "--output", plan, "--time-limit", "0");
        var underRisk = Command.Run("check", Market, plan, "--spread", "0.3", "--risk", "chance", "--level", "0.95");

        Assert.Equal("optimal", (string?)plain.Json["status"]);
        Assert.Equal((double?)plain.Json["objective"], (double?)again.Json["objective"]);
        Assert.True((bool?)Command.Run("check", Market, plan, "--json").Json["valid"]);
        Assert.Equal(3, underRisk.ExitCode);
        Assert.Contains("(chance, level 0.95), above the limit of 0.05", underRisk.Output);
    }

    [Fact]
    public void Options_add_uncertainty_to_a_plain_instance()
    {
        var run = Command.Run("solve", Market, "--json", "--spread", "0.2", "--mad", "0.1", "--level", "0.8");

        Assert.All(run.Json["routes"]!.AsArray(), route =>
            Assert.Equal(1.2 * (double)route!["meanLoad"]!, (double)route["risk"]!, 1e-6)
        );
    }

    [Fact]
    public void An_infeasible_problem_exits_with_3()
    {
        var run = Command.Run("solve", Market, "--vehicles", "1", "--json");

        Assert.Equal((3, "infeasible"), (run.ExitCode, (string?)run.Json["status"]));
        Assert.Contains("vehicles are needed", (string?)run.Json["reason"]);
    }

    [Theory]
    [InlineData("--level: '0,9' cannot be used", "--level", "0,9")]
    [InlineData("--sprad", "--sprad", "0.1")]
    [InlineData("For 20%, give 0.2", "--spread", "20")]
    [InlineData("threads", "--threads", "0")]
    [InlineData("Create its folder first", "--output", "no/such/folder/plan.json")]
    [InlineData("missing.sol: no such file", "--start", "missing.sol")]
    public void Bad_usage_exits_with_2_and_one_line(string message, params string[] options)
    {
        var run = Command.Run(["solve", Market, .. options]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, Assert.Single(run.Errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public void The_problem_file_is_never_overwritten()
    {
        var path = scratch.Write("m.vrp", File.ReadAllText(Market));

        Assert.Equal(2, Command.Run("solve", path, "--output", path).ExitCode);
        Assert.Equal(File.ReadAllText(Market), File.ReadAllText(path));
    }

    [Fact]
    public void Ids_reach_the_terminal_as_text()
    {
        var problem = ProblemFile.ToJson(new RandomProblems(1).Plain(2)).Replace("s1", "[red]x\\u001b[2J");

        var run = Command.Run("solve", scratch.Write("p.json", problem));

        Assert.Contains("[red]x", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void An_interrupted_solve_returns_its_best_plan(string signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "Signals are POSIX.");
        Skip.If(
            signal == "INT" && Command.InterruptIsIgnored,
            "The tests were started in the background, where Ctrl+C is ignored."
        );
        var path = scratch.Write("p.json", ProblemFile.ToJson(new RandomProblems(1).Plain(300)));
        using var process = Command.Start("solve", path, "--json", "--threads", "1", "--time-limit", "3600");
        Assert.Contains("cost", process.StandardError.ReadLine());

        Command.Signal(process, signal);
        var run = Command.Finish(process);

        Assert.Equal((0, "feasible"), (run.ExitCode, (string?)run.Json["status"]));
    }
}
