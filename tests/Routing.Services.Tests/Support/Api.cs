using System.Net;
using System.Text;
using Routing.Cvrp;
using Routing.Formats;

namespace Routing.Services.Tests.Support;

/// <summary>A client of the gateway.</summary>
internal sealed class Api : HttpClient
{
    public const string SlowQuery = "timeLimit=600&threads=1&method=branch-and-cut";

    /// <summary>
    /// Its proof by branch-and-cut takes seconds and thousands of cuts, so a fault can land in the middle of it.
    /// </summary>
    public static readonly CvrpProblem Slow = new RandomProblems(3).Plain(32);

    /// <summary>No test lasts long enough to prove this one.</summary>
    public static readonly CvrpProblem Endless = new RandomProblems(1).Plain(150);

    public static readonly CvrpProblem Small = new RandomProblems(1).Plain(8);

    public Api(Uri address, string? key = null)
    {
        BaseAddress = address;
        DefaultRequestHeaders.Authorization = key is null ? null : new("Bearer", key);
    }

    public static StringContent Body(Problem problem) =>
        new(ProblemFile.ToJson(problem), Encoding.UTF8, "application/json");

    /// <summary>An example as the problem, and others as its files.</summary>
    public static MultipartFormDataContent Form(string problem, params string[] files)
    {
        static ByteArrayContent Example(string name) => new(File.ReadAllBytes(Repository.Example(name)));
        var form = new MultipartFormDataContent { { Example(problem), "problem", problem } };
        foreach (var file in files)
            form.Add(Example(file), "file", file);
        return form;
    }

    public static async Task<JsonNode> Json(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync())!;

    public Task<string> Submit(Problem problem, string query = "timeLimit=600&threads=1") =>
        Submit(Body(problem), query);

    public async Task<string> Submit(HttpContent content, string query)
    {
        var response = await PostAsync($"v1/jobs?{query}", content);
        Assert.True(response.StatusCode == HttpStatusCode.Accepted, await response.Content.ReadAsStringAsync());
        var id = (string)(await Json(response))["id"]!;
        Assert.Equal($"/v1/jobs/{id}", response.Headers.Location!.ToString());
        return id;
    }

    public async Task<JsonNode> Until(string id, Func<JsonNode, bool> holds)
    {
        JsonNode job = new JsonObject();
        await Eventually.Holds(
            async () =>
                (job = await Json(await GetAsync($"v1/jobs/{id}")))["id"] is not null
                && (holds(job) || job["ended"] is not null),
            () => job.ToJsonString()
        );
        Assert.True(holds(job), job.ToJsonString());
        return job;
    }

    public Task<JsonNode> Ended(string id) => Until(id, job => job["ended"] is not null);

    public Task<JsonNode> MidSolve(string id) =>
        Until(id, job =>
            (string?)job["stage"] == "solve"
            && job["cuts"]?.AsObject().Count > 0
            && job["progress"]?["objective"] is not null
        );
}
