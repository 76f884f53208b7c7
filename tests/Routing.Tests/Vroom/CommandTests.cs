namespace Routing.Tests.Vroom;

public class CommandTests
{
    [Fact]
    public void The_answer_goes_to_standard_output_and_to_a_file()
    {
        using var scratch = new Scratch();
        var file = scratch.Path("answer.json");

        var run = Command.Run("solve", "examples/vroom.json", "--format", "vroom", "--output", file);

        // An unassigned task is no failure.
        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
        Assert.Equal((3500, 1), ((int?)run.Json["summary"]!["cost"], (int?)run.Json["summary"]!["unassigned"]));
        Assert.Equal(run.Output.Trim(), File.ReadAllText(file).Trim());
    }

    [Theory]
    [InlineData("jobs[0].priority=101", "--seed", 2, "jobs[0].priority")]
    [InlineData("", "--capacity", 2, "--capacity: does not apply")]
    [InlineData(
        "matrices=; vehicles=[{'id':1,'end':[2,48]}]; jobs=[{'id':1,'location':[2,49]}]",
        "--seed",
        3,
        "engine"
    )]
    public void A_failure_has_the_code_and_the_exit_status_of_VROOM(
        string changes,
        string option,
        int code,
        string error
    )
    {
        using var scratch = new Scratch();
        var request = scratch.Write("request.json", Requests.With(changes).ToJsonString());

        var run = Command.Run("solve", request, "--format", "vroom", option, "1");

        Assert.Equal((code, code), (run.ExitCode, (int?)run.Json["code"]));
        Assert.Contains(error, (string?)run.Json["error"]);
        Assert.Contains(error, run.Errors);
    }
}
