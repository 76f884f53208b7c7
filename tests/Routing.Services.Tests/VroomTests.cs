using System.Net;

namespace Routing.Services.Tests;

public class VroomTests(Served served) : IClassFixture<Served>
{
    private const string Key = "key-of-the-only-owner";

    internal static JsonNode Example => JsonNode.Parse(File.ReadAllText(Repository.Example("vroom.json")))!;

    [Theory]
    [InlineData("vroom")]
    [InlineData("vroom/?seed=2&iterations=100&threads=1")]
    public async Task The_answer_is_the_commands_and_comes_from_a_job(string route)
    {
        using var api = await served.Start();
        var expected = Command.Run("solve", "examples/vroom.json", "--format", "vroom").Json;

        var response = await api.PostAsync(route, Body(Example));

        var answer = await Api.Json(response);
        Assert.Equal((HttpStatusCode.OK, "application/json"), StatusAndType(response));
        Assert.Equal(WithoutTimes(expected), WithoutTimes(answer));
        var job = await api.Ended(JobOf(response));
        Assert.Equal(("done", 3500.0), ((string?)job["state"], (double?)job["result"]!["objective"]));
    }

    [Fact]
    public async Task Profiles_types_open_ends_and_steps_reach_the_solver_whole()
    {
        using var api = await served.Start();
        using var scratch = new Scratch();
        var request = Example;
        var durations = request["matrices"]!["car"]!["durations"]!;
        request["matrices"]!["lorry"] = new JsonObject
        {
            ["durations"] = durations.DeepClone(),
            ["distances"] = durations.DeepClone(),
            ["costs"] = JsonNode.Parse("[[0, 9, 9, 9], [9, 0, 9, 9], [70, 9, 0, 9], [9, 9, 9, 0]]"),
        };
        request["vehicles"]![0]!["steps"] = JsonNode.Parse("""[{ "type": "job", "id": 11 }]""");
        request["jobs"]![1]!["service_per_type"] = JsonNode.Parse("""{ "lorry": 100, "bike": 1 }""");
        var lorry = """
            { "id": 2, "profile": "lorry", "type": "lorry", "end_index": 0, "capacity": [12], "max_tasks": 1,
              "speed_factor": 0.7, "costs": { "fixed": 5, "per_task_hour": 7200 } }
            """;
        request["vehicles"]!.AsArray().Add(JsonNode.Parse(lorry));
        var file = scratch.Write("request.json", request.ToJsonString());

        var answer = await Api.Json(await api.PostAsync("vroom", Body(request)));
        var remote = Command.Run("solve", file, "--format", "vroom", "--server", $"{api.BaseAddress}").Json;

        Assert.Equal(3500 + 5 + 70 + 200, (int?)answer["summary"]?["cost"]);
        Assert.Equal(WithoutTimes(remote), WithoutTimes(answer));
    }

    [Fact]
    public async Task A_request_that_nobody_can_serve_is_answered()
    {
        using var api = await served.Start();
        var request = Example;
        request["vehicles"]![0]!["max_tasks"] = 0;

        var answer = await Api.Json(await api.PostAsync("vroom", Body(request)));

        Assert.Equal((0, 4), ((int?)answer["code"], (int?)answer["summary"]?["unassigned"]));
    }

    [Theory]
    [InlineData("", "", 400, 2, "is empty")]
    [InlineData("", "{", 400, 2, "not valid JSON")]
    [InlineData("", "{'options':{'g':true}}", 400, 2, "options.g")]
    [InlineData("", "{'vehicles':[{'id':1,'end':[2,48]}],'jobs':[{'id':1,'location':[2,49]}]}", 500, 3, "no routing")]
    [InlineData("", "{'vehicles':[{'id':1,'capacity':[0,0,0,0,0,0,0,0,0,0,0]}]}", 413, 4, "past the limit")]
    [InlineData("?days=5", "{}", 400, 2, "unknown parameter 'days'")]
    [InlineData("?timeLimit=99999999", "{}", 400, 2, "Give 0 to 43200 seconds")]
    [InlineData("?seed=x", "{}", 400, 2, "Seed")]
    [InlineData("/other", "{}", 404, 2, "Not Found")]
    public async Task A_failure_has_the_status_and_the_code_of_vroom_express(
        string query,
        string body,
        int status,
        int code,
        string error
    )
    {
        using var api = await served.Start();

        var response = await api.PostAsync($"vroom{query}", new StringContent(body.Replace('\'', '"')));

        await AssertFails(response, (HttpStatusCode)status, code, error);
    }

    [Fact]
    public async Task The_openapi_document_describes_the_route()
    {
        using var api = await served.Start();

        var route = JsonNode.Parse(await api.GetStringAsync("openapi/v1.json"))!["paths"]!["/vroom"]!["post"]!;

        Assert.Equal(
            ["timeLimit", "iterations", "seed", "threads"],
            route["parameters"]!.AsArray().Select(parameter => (string?)parameter!["name"])
        );
        Assert.NotNull(route["requestBody"]!["content"]!["application/json"]);
        Assert.NotNull(route["responses"]!["413"]);
    }

    [Fact]
    public async Task Keys_and_limits_hold_and_a_caller_who_leaves_cancels_the_job()
    {
        using var guarded = new Served
        {
            Settings =
            {
                ["Routing__ApiKeys__ann"] = Key,
                ["Routing__MaxBodyBytes"] = "50000",
                ["Routing__MaxOpenJobs"] = "1",
            },
        };
        using var api = await guarded.Start(Key);
        using var nobody = await guarded.Start();
        using var leaving = new CancellationTokenSource();
        api.DefaultRequestHeaders.ExpectContinue = true;

        Assert.Equal(HttpStatusCode.OK, (await nobody.GetAsync("vroom/health")).StatusCode);
        await AssertFails(await nobody.PostAsync("VROOM/", Body(Example)), HttpStatusCode.Unauthorized, 2, "key");
        var large = await api.PostAsync("vroom", new StringContent(new string(' ', 60_000)));
        await AssertFails(large, HttpStatusCode.RequestEntityTooLarge, 4, "50000");

        var endless = api.PostAsync(
            "vroom?timeLimit=600&iterations=1000000000000&threads=1",
            Body(Example),
            leaving.Token
        );
        JsonNode? job = null;
        await Eventually.Holds(
            async () =>
                (job = (await Api.Json(await api.GetAsync("v1/jobs")))["jobs"]!.AsArray().FirstOrDefault()) is not null,
            () => "the job"
        );
        await AssertFails(await api.PostAsync("vroom", Body(Example)), HttpStatusCode.TooManyRequests, 1, "1 jobs");
        await leaving.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);
        Assert.Equal("cancelled", (string?)(await api.Ended((string)job!["id"]!))["state"]);
    }

    internal static StringContent Body(JsonNode request) => new(request.ToJsonString(), null, "application/json");

    internal static string JobOf(HttpResponseMessage response) =>
        response.Headers.GetValues("Link").Single().Split('>')[0]["</v1/jobs/".Length..];

    private static (HttpStatusCode, string?) StatusAndType(HttpResponseMessage response) =>
        (response.StatusCode, response.Content.Headers.ContentType?.MediaType);

    private static string WithoutTimes(JsonNode answer)
    {
        answer["summary"]?.AsObject().Remove("computing_times");
        return answer.ToJsonString();
    }

    private static async Task AssertFails(HttpResponseMessage response, HttpStatusCode status, int code, string error)
    {
        Assert.Equal((status, "application/json"), StatusAndType(response));
        var body = (await Api.Json(response)).AsObject();
        Assert.Equal(["code", "error"], body.Select(field => field.Key));
        Assert.Equal(code, (int?)body["code"]);
        Assert.Contains(error, (string?)body["error"]);
    }
}

[Collection(nameof(Cluster))]
public class DistributedVroomTests(Cluster cluster)
{
    [SkippableFact]
    public async Task A_request_is_solved_by_the_master_and_has_a_trace()
    {
        using var api = await cluster.Whole();
        using var dashboard = new HttpClient { BaseAddress = cluster.Dashboard };

        var response = await api.PostAsync("vroom", VroomTests.Body(VroomTests.Example));

        Assert.Equal(3500, (int?)(await Api.Json(response))["summary"]?["cost"]);
        var trace = (await api.Ended(VroomTests.JobOf(response)))["traceId"];
        string[] names = ["gateway", "master", "submit", "solve", "finish"];
        var spans = "";
        await Eventually.Holds(
            async () =>
            {
                spans = await (await dashboard.GetAsync($"api/telemetry/traces/{trace}")).Content.ReadAsStringAsync();
                return Array.TrueForAll(names, name => spans.Contains($"\"{name}\"", StringComparison.Ordinal));
            },
            () => spans
        );
    }
}
