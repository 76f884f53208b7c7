using System.Net;

namespace Routing.Services.Tests;

/// <summary>Jobs whose problem is a workbook or a table, with the command's options.</summary>
public class TableJobTests(Served served) : IClassFixture<Served>
{
    private const string Quick = "iterations=300&threads=1&days=0";

    [Fact]
    public async Task A_workbook_with_options_gives_the_plan_that_the_command_gives()
    {
        using var api = await served.Start();
        const string Options = "timeSpread=0.1&draws=20&ignore=Needs&ignore=Equipment&column=setup=Service (min)";

        var job = await api.Ended(await api.Submit(Api.Form("laundry.xlsx"), $"{Quick}&{Options}"));

        var command = Command.Run([
            "solve",
            Repository.Example("laundry.xlsx"),
            .. "--json --iterations 300 --threads 1 --time-spread 0.1 --draws 20".Split(' '),
            .. "--ignore|Needs|--ignore|Equipment|--column|setup=Service (min)".Split('|'),
        ]);
        Assert.Equal(
            JsonNode.Parse(command.Output)!["routes"]!.ToJsonString(),
            job["result"]!["routes"]!.ToJsonString()
        );
        Assert.Contains("'Service (min)' as setup", job["notes"]![0]!.ToString());
    }

    [Fact]
    public async Task An_option_names_a_file_that_was_sent_and_never_a_path()
    {
        using var api = await served.Start();
        const string Query = $"{Quick}&heuristic=true&capacity=120&history=";
        var path = Uri.EscapeDataString(Repository.Example("sales.csv"));

        var sent = await api.Ended(await api.Submit(Api.Form("stores.csv", "sales.csv"), Query + "sales.csv"));
        var named = await api.Ended(await api.Submit(Api.Form("stores.csv"), Query + path));
        var ofFleet = await api.Ended(await api.Submit(Api.Form("laundry.xlsx"), $"{Quick}&times={path}"));
        var map = await api.Ended(await api.Submit(Api.Form("laundry.xlsx"), $"{Quick}&roads={path}"));

        Assert.Equal("feasible", (string?)sent["result"]!["status"]);
        Assert.Contains("was not sent with the problem", (string?)named["error"]);
        Assert.Contains("was not sent with the problem", (string?)ofFleet["error"]);
        Assert.Contains("is not the name of a map of this service", (string?)map["error"]);
    }

    [Theory]
    [InlineData("speed=fast", "speed: 'fast' cannot be used")]
    [InlineData("speed=30&speed=40", "speed: is given twice")]
    [InlineData("useAll=maybe", "Give true or false")]
    [InlineData("column=dedline=K2", "Did you mean 'deadline'?")]
    [InlineData("timeSpred=0.2", "Did you mean 'timeSpread'?")]
    public async Task A_bad_option_is_refused_at_once(string query, string message)
    {
        using var api = await served.Start();

        var response = await api.PostAsync($"v1/jobs?{query}", Api.Form("laundry.xlsx"));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(message, (string?)(await Api.Json(response))["detail"]);
    }
}
