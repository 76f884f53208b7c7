using System.Net;
using System.Net.ServerSentEvents;
using Routing.Formats;

namespace Routing.Services.Tests;

public class ApiTests(Served served) : IClassFixture<Served>
{
    [Fact]
    public async Task A_job_streams_its_progress_and_ends_with_a_proof_an_evaluation_and_a_report()
    {
        using var api = await served.Start();
        var id = await api.Submit(Api.Small);

        var events = await SseParser
            .Create(await api.GetStreamAsync($"v1/jobs/{id}/events"))
            .EnumerateAsync()
            .Select(item => JsonNode.Parse(item.Data)!)
            .ToListAsync();

        Assert.Equal(("done", "optimal"), ((string?)events[^1]["state"], (string?)events[^1]["result"]!["status"]));
        Assert.Equal(Enumeration.Optimum(Api.Small), (double?)events[^1]["result"]!["objective"]);
        Assert.NotNull(events[^1]["evaluation"]!["measures"]!["failures"]!["average"]);
        Assert.Contains("Does caution pay?", await api.GetStringAsync($"v1/jobs/{id}/report"));
        Assert.StartsWith("<svg", await api.GetStringAsync($"v1/jobs/{id}/map"));
        var workbook = await api.GetByteArrayAsync($"v1/jobs/{id}/workbook");
        var printed = Formats.PlanFile.Read(new("plan.xlsx", workbook), Api.Small, new());
        Assert.Equal(Enumeration.Optimum(Api.Small), Api.Small.Check(printed).Objective);
        Assert.Equal(id, (string?)JsonNode.Parse(await api.GetStringAsync("v1/jobs?limit=1"))!["jobs"]![0]!["id"]);
    }

    [Fact]
    public async Task Todays_decisions_are_what_the_command_prints()
    {
        using var api = await served.Start();
        using var scratch = new Scratch();
        var problem = new RandomStock(1).Problem("plain", 3, 3);
        var job = await api.Ended(await api.Submit(problem, "days=0"));
        var problemFile = scratch.Write("problem.json", ProblemFile.ToJson(problem));
        var planFile = scratch.Write("plan.json", job["result"]!.ToJsonString());

        var answer = await Api.Json(await api.PostAsync($"v1/jobs/{job["id"]}/today", null));

        Assert.Equal(Command.Run("today", problemFile, planFile, "--json").Json.ToJsonString(), answer.ToJsonString());
    }

    [Fact]
    public async Task Estimate_tune_and_evaluate_jobs_give_what_the_commands_give()
    {
        using var api = await served.Start();
        using var scratch = new Scratch();
        async Task<JsonNode> Run(HttpContent content, string query) =>
            await api.Ended(await api.Submit(content, query));
        void AssertSame(JsonNode job, params string[] command) =>
            Assert.Equal(Command.Run(command).Json.ToJsonString(), job["result"]?.ToJsonString());

        var estimate = await Run(Form(("history", "sales.csv")), "type=estimate&by=weather");
        var tune = await Run(
            Form(("problem", "bakery.json"), ("file", "stores.csv"), ("file", "sales.csv")),
            "type=tune&levels=0.5,0.8&radii=0&iterations=500&heuristic=true"
        );
        var plan = Api.Small.Solve().Plan!;
        var form = new MultipartFormDataContent
        {
            { Api.Body(Api.Small), "problem" },
            { new StringContent(PlanFile.ToJson("cvrp", plan)), "plan" },
        };
        var evaluate = await Run(form, "type=evaluate&days=1000000&threads=1");

        AssertSame(estimate, "estimate", "examples/sales.csv", "--by", "weather");
        AssertSame(
            tune,
            "tune",
            "examples/bakery.json",
            "--levels",
            "0.5,0.8",
            "--radii",
            "0",
            "--iterations",
            "500",
            "--json"
        );
        AssertSame(
            evaluate,
            "evaluate",
            scratch.Write("p.json", ProblemFile.ToJson(Api.Small)),
            scratch.Write("plan.json", PlanFile.ToJson("cvrp", plan)),
            "--days",
            "1000000",
            "--threads",
            "1",
            "--json"
        );
        Assert.Equal(91, (int?)tune["evaluation"]!["days"]);
    }

    [Fact]
    public async Task Cancelling_keeps_the_best_plan()
    {
        using var api = await served.Start();
        var id = await api.Submit(Api.Endless);
        var seen = await api.MidSolve(id);

        Assert.True((await api.DeleteAsync($"v1/jobs/{id}")).IsSuccessStatusCode);

        var job = await api.Ended(id);
        Assert.Equal(("cancelled", "feasible"), ((string?)job["state"], (string?)job["result"]!["status"]));
        Assert.True((double)job["result"]!["objective"]! <= (double)seen["progress"]!["objective"]!);
    }

    [Fact]
    public async Task An_idempotency_key_names_one_job()
    {
        using var api = await served.Start();
        api.DefaultRequestHeaders.Add("Idempotency-Key", "monday");

        var ids = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => api.Submit(Api.Small)));

        Assert.Single(ids.Distinct());
        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await api.PostAsync("v1/jobs?seed=2", Api.Body(Api.Small))).StatusCode
        );
    }

    [Theory]
    [InlineData("timelimit=5", null, "Did you mean 'timeLimit'?")]
    [InlineData("missing=zeros", null, "Did you mean 'zero'?")]
    [InlineData("returns=nett", null, "Did you mean 'net'?")]
    [InlineData("timeLimit=99999999", null, "Give 0 to 43200 seconds")]
    [InlineData("timeLimit=NaN", null, "out of range")]
    [InlineData("timeLimit=0,5", null, "has a comma")]
    [InlineData("seed=x", null, "Seed")]
    [InlineData("stall=0", null, "Give above 0")]
    [InlineData("type=evaluate", null, "plan: is missing")]
    [InlineData("", "", "is empty")]
    [InlineData("", "{\"version\":1,\"kind\":\"cvrp\",\"flet\":{}}", "Did you mean 'fleet'?")]
    [InlineData("", "[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "depth")]
    public async Task A_bad_request_gets_problem_details_at_once(string query, string? body, string detail)
    {
        using var api = await served.Start();

        var response = await api.PostAsync(
            $"v1/jobs?{query}",
            body is null ? Api.Body(Api.Small) : new StringContent(body)
        );

        Assert.Equal(
            (HttpStatusCode.BadRequest, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        Assert.Contains(detail, (string?)(await Api.Json(response))["detail"]);
    }

    [Fact]
    public async Task A_problem_reaches_no_file_but_those_sent_with_it()
    {
        using var api = await served.Start();
        var problem = new JsonObject
        {
            ["version"] = 1,
            ["kind"] = "cvrp",
            ["instance"] = Repository.Example("market.vrp"),
        }.ToJsonString();
        var form = Form(("file", "sales.csv"));
        form.Add(new StringContent(problem), "problem");

        var alone = await api.PostAsync("v1/jobs", new StringContent(problem));
        var withFiles = await api.Ended(await api.Submit(form, ""));

        Assert.Contains("was not sent with the problem", await alone.Content.ReadAsStringAsync());
        Assert.Equal("failed", (string?)withFiles["state"]);
        Assert.Contains("was not sent with the problem", (string?)withFiles["error"]);
    }

    [Theory]
    [InlineData("Host", "routing.example")]
    [InlineData("Origin", "http://routing.example")]
    [InlineData("Origin", "null")]
    public async Task Without_keys_another_sites_page_is_refused(string header, string value)
    {
        using var api = await served.Start();
        api.DefaultRequestHeaders.Add(header, value);

        Assert.Equal(HttpStatusCode.Forbidden, (await api.PostAsync("v1/jobs", Api.Body(Api.Small))).StatusCode);
    }

    [Fact]
    public async Task The_openapi_document_has_every_route()
    {
        using var api = await served.Start();

        var paths = JsonNode.Parse(await api.GetStringAsync("openapi/v1.json"))!["paths"]!.AsObject();

        Assert.Equal(
            [
                "/v1/jobs",
                "/v1/jobs/{id}",
                "/v1/jobs/{id}/backtest",
                "/v1/jobs/{id}/board",
                "/v1/jobs/{id}/draft",
                "/v1/jobs/{id}/draft/check",
                "/v1/jobs/{id}/draft/place",
                "/v1/jobs/{id}/draft/sheets",
                "/v1/jobs/{id}/draft/solve",
                "/v1/jobs/{id}/draft/workbook",
                "/v1/jobs/{id}/events",
                "/v1/jobs/{id}/legs",
                "/v1/jobs/{id}/map",
                "/v1/jobs/{id}/report",
                "/v1/jobs/{id}/streets",
                "/v1/jobs/{id}/summary",
                "/v1/jobs/{id}/today",
                "/v1/jobs/{id}/versions",
                "/v1/jobs/{id}/versions/{number}",
                "/v1/jobs/{id}/workbook",
                "/v1/maps",
                "/v1/readings",
                "/vroom",
            ],
            paths.Select(path => path.Key).Order()
        );
        Assert.Contains(
            "timeLimit",
            paths["/v1/jobs"]!["post"]!["parameters"]!.AsArray().Select(parameter => (string?)parameter!["name"])
        );
    }

    [Fact]
    public async Task The_command_solves_on_a_server()
    {
        using var api = await served.Start();
        string[] solve = ["solve", "examples/scenarios.json", "--json"];

        var remote = Command.Run([.. solve, "--server", $"{api.BaseAddress}"]);

        Assert.Equal((0, "optimal"), (remote.ExitCode, (string?)remote.Json["status"]));
        Assert.Equal((double)Command.Run(solve).Json["objective"]!, (double)remote.Json["objective"]!, 1e-6);
        Assert.Equal(3, Command.Run([.. solve, "--vehicles", "1", "--server", $"{api.BaseAddress}"]).ExitCode);
    }

    private static MultipartFormDataContent Form(params (string Part, string Example)[] files)
    {
        var form = new MultipartFormDataContent();
        foreach (var (part, example) in files)
            form.Add(new ByteArrayContent(File.ReadAllBytes(Repository.Example(example))), part, example);
        return form;
    }
}
