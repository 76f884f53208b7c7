using System.Net;
using Routing.Formats;
using Routing.Platform.Jobs;

namespace Routing.Services.Tests;

/// <summary>Holds the OpenAPI document against the examples, and against what a real server answers to them.</summary>
public sealed class ApiDocumentTests(Served served) : IClassFixture<Served>, IAsyncLifetime
{
    private const string Jobs = "/v1/jobs";
    private const string Job = "/v1/jobs/{id}";
    private const string Brief = "iterations=200&timeLimit=20&threads=1&heuristic=true&days=50";

    private Api api = null!;
    private ApiDocument document = null!;

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.Example(""), "*.json")
                .Select(path => Path.GetFileName(path))
                .Except(["vroom.json"]),
        ];

    public async Task InitializeAsync()
    {
        api = await served.Start();
        document = new(JsonNode.Parse(await api.GetStringAsync("openapi/v1.json"))!);
    }

    public Task DisposeAsync()
    {
        api.Dispose();
        return Task.CompletedTask;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_and_all_that_its_job_offers_fit(string example)
    {
        var problem = ProblemFile.Load(Repository.Example(example));
        var written = JsonNode.Parse(File.ReadAllText(Repository.Example(example)))!;
        var namesFile = Directory
            .GetFiles(Repository.Example(""))
            .Any(file => written.ToJsonString().Contains(Path.GetFileName(file), StringComparison.Ordinal));

        Assert.Empty(namesFile ? [] : document.FaultsOfRequest(Jobs, written));
        Assert.Empty(document.FaultsOfRequest(Jobs, JsonNode.Parse(ProblemFile.ToJson(problem))!));
        var id = (string)(await Run(Api.Body(problem), Brief))["id"]!;
        foreach (var (route, methods) in document.Paths)
        {
            var path = route.Replace("{id}", id, StringComparison.Ordinal);
            if (methods!["get"] is not null && !path.Contains('{'))
                await document.AssertFits(route, await api.GetAsync(path));
        }

        await document.AssertFits($"{Job}/today", await api.PostAsync($"{Jobs}/{id}/today", null));
        await document.AssertFits(Job, await api.DeleteAsync($"{Jobs}/{id}"));
    }

    [Fact]
    public void Any_fleet_fits_and_a_wrong_field_does_not()
    {
        var fleet = JsonNode.Parse(ProblemFile.ToJson(RandomFleets.With(FleetFeatures.All, seed: 1, orders: 6)))!;
        Assert.Empty(document.FaultsOfRequest(Jobs, fleet));

        fleet["vehicles"]![0]!["capacity"] = "large";

        Assert.Contains(document.FaultsOfRequest(Jobs, fleet), fault =>
            fault.StartsWith("/vehicles/0/capacity", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_fleet_that_is_planned_again_under_pins_fits()
    {
        var fleet = JsonNode.Parse(File.ReadAllText(Repository.Example("fleet.json")))!;
        var morning = await Run(new StringContent(fleet.ToJsonString()), Brief);
        fleet["pins"] = JsonNode.Parse("""[{"vehicle": "truck", "stops": ["Bakery"]}]""");
        fleet["keep"] = 1_000;
        fleet["clock"] = true;

        var result = (await Run(Form(fleet.ToJsonString(), morning["result"]), Brief))["result"]!;

        Assert.Empty(document.FaultsOfRequest(Jobs, fleet));
        var truck = result["routes"]!.AsArray().Single(route => (string?)route!["vehicle"] == "truck")!;
        Assert.Contains("Bakery", truck["stops"]!.AsArray().GetValues<string>());
        Assert.Contains("Bakery", result["movedSites"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public async Task Every_type_of_job_has_a_typed_result_that_fits()
    {
        var problem = File.ReadAllText(Repository.Example("scenarios.json"));
        var solved = await Run(Form(problem, null), Brief);
        await Run(Form(problem, solved["result"]), $"type=evaluate&{Brief}");
        await Run(new StringContent(File.ReadAllText(Repository.Example("sales.csv"))), "type=estimate");
        foreach (var example in new[] { "bakery.json", "bakes.json" })
            await Run(Api.Body(ProblemFile.Load(Repository.Example(example))), $"type=tune&folds=2&radii=0.1&{Brief}");
        await Run(Api.Form("bakery.json", "stores.csv", "sales.csv"), "type=backtest&from=2025-12-30&iterations=50");

        Assert.All(Enum.GetValues<JobType>(), type =>
            Assert.Contains("$ref", document.Component($"{type}Job")["properties"]!["result"]!.ToJsonString())
        );
    }

    [Fact]
    public async Task Errors_fit()
    {
        var refused = await api.PostAsync(Jobs, new StringContent("""{"version": 1, "kind": "vrp"}"""));
        var missing = await api.GetAsync($"{Jobs}/none");
        await document.AssertFits(Jobs, await api.GetAsync($"{Jobs}?limit=0"));

        Assert.Equal("depots", (string?)(await document.AssertFits(Jobs, refused))!["place"]);
        Assert.Equal((int)HttpStatusCode.NotFound, (int?)(await document.AssertFits(Job, missing))!["status"]);
    }

    private static MultipartFormDataContent Form(string problem, JsonNode? plan)
    {
        var form = new MultipartFormDataContent { { new StringContent(problem), "problem" } };
        if (plan is not null)
            form.Add(new StringContent(plan.ToJsonString()), "plan");
        return form;
    }

    /// <summary>The job, once it has ended with a result.</summary>
    private async Task<JsonNode> Run(HttpContent body, string query)
    {
        var accepted = (await document.AssertFits(Jobs, await api.PostAsync($"{Jobs}?{query}", body)))!;
        Assert.True(accepted["id"] is not null, accepted.ToJsonString());
        await api.Ended((string)accepted["id"]!);
        var job = (await document.AssertFits(Job, await api.GetAsync($"{Jobs}/{accepted["id"]}")))!;
        Assert.True(job["result"] is not null, job.ToJsonString());
        return job;
    }
}
