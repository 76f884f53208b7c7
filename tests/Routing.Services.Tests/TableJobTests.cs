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
    public async Task Traffic_is_learnt_from_trips_that_were_sent()
    {
        using var api = await served.Start();
        const string Options = "traffic=drives.csv&for=2026-02-16";

        var job = await api.Ended(await api.Submit(Api.Form("florist.json", "drives.csv"), $"{Quick}&{Options}"));

        Assert.Contains("On Mondays", job["notes"]!.ToJsonString());
        Assert.All(job["result"]!["routes"]!.AsArray(), route => Assert.NotNull(route!["lateChance"]));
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

    [Fact]
    public async Task A_reading_tells_files_apart_and_names_the_one_that_is_not_used()
    {
        var reading = await Read(
            "capacity=50",
            ("a.csv", "Customer,Quantity\nMill,5\n"),
            ("b.csv", "Depot,Lat,Lon\nYard,51,1\n"),
            ("c.csv", "Customer,Lat,Lon\nMill,51.1,1\nInn,51.2,1\n"),
            ("d.csv", "Colour,Shade\nred,dark\n")
        );

        Assert.Null(reading["obstacle"]);
        Assert.Equal("c.csv", (string?)reading["problem"]);
        Assert.Equal("""{"depots":"b.csv","orders":"a.csv"}""", reading["files"]!.ToJsonString());
        Assert.Equal("demand", (string?)reading["tables"]![0]!["columns"]![1]!["role"]);
        Assert.Equal(1, (int)reading["traits"]!["orders"]!);
        Assert.Contains("The file 'd.csv' was not used.", reading["notes"]!.AsArray().Select(note => (string?)note));
    }

    [Theory]
    [InlineData("date,site,quantity\n03/04/2026,Mill,5\n04/04/2026,Mill,6\n05/06/2026,Mill,6\n", "dates", 2)]
    [InlineData("date,site,quantity\n2026-03-01,Mill,5\n2026-03-02,Mill,-6\n", "returns", 3)]
    [InlineData("date,site,quantity\n2026-03-01,Mill,5\n2026-03-02,Mill,6\n2026-03-02,Mill,7\n", "repeats", 4)]
    [InlineData("date,site,red,green\n2026-03-01,Mill,5,1\n2026-03-02,Mill,6,2\n", "quantity", 1)]
    public async Task A_reading_asks_an_open_question_with_its_row(string history, string option, int line)
    {
        var reading = await Read("capacity=50", ("sites.csv", "id,x,y\nDepot,0,0\nMill,1,1\n"), ("past.csv", history));

        var question = reading["obstacle"]!;
        Assert.Equal(option, (string?)question["option"]);
        Assert.Equal(line, (int)question["cell"]!["row"]!["line"]!);
        Assert.Equal(history.Split('\n')[line - 1], string.Join(',', question["cell"]!["row"]!["cells"]!.AsArray()));
    }

    private async Task<JsonNode> Read(string query, params (string Name, string Text)[] files)
    {
        using var api = await served.Start();
        using var form = new MultipartFormDataContent();
        foreach (var (name, text) in files)
            form.Add(new StringContent(text), "file", name);
        return await Api.Json(await api.PostAsync($"v1/readings?{query}", form));
    }
}
