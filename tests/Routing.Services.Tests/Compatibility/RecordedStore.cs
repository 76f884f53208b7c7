using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using Routing.Tests.Compatibility;

namespace Routing.Services.Tests.Compatibility;

/// <summary>
/// The jobs that a release left in a store, <c>sqlite</c> or <c>redis</c>, and what its gateway said about them.
/// </summary>
internal sealed class RecordedStore(string version, string store)
{
    public const string Tests = "Routing.Services.Tests";

    public Release Release { get; } = Release.Of(Tests, version);

    private JsonNode Jobs => Release.Json($"{store}-jobs.json");

    private JsonArray Answers => Release.Json($"{store}-answers.json").AsArray();

    public string EndedId(string name) => (string)Jobs["ended"]![name]!;

    /// <summary>The whole view of an ended job, as the release served it.</summary>
    public JsonNode Ended(string name) =>
        Answers.First(answer => (string?)answer!["path"] == $"/v1/jobs/{EndedId(name)}")!["json"]!;

    public SqliteConnection RestoreSqlite(string path)
    {
        var database = new SqliteConnection($"Data Source={path};Pooling=false");
        database.Open();
        using var dump = new SqliteCommand(Release.Text("sqlite.sql"), database);
        dump.ExecuteNonQuery();
        return database;
    }

    public async Task AssertListed(Api api)
    {
        var recorded = Jobs["list"]!.AsArray();
        var ids = recorded.Select(job => (string?)job!["id"]).ToList();

        var listed = (await Api.Json(await api.GetAsync("v1/jobs?limit=200")))["jobs"]!.AsArray();

        var stored = listed.Where(job => ids.Contains((string?)job!["id"])).ToList();
        Assert.Equal(ids, stored.Select(job => (string?)job!["id"]));
        foreach (var (before, today) in recorded.Zip(stored).Where(pair => pair.First!["ended"] is not null))
            RecordedJson.AssertSameValues(before, today);
    }

    public Task AssertSameAnswers(Api api) => Assert.AllAsync(Answers, answer => AssertSameAnswer(api, answer!));

    /// <summary>Each unfinished job has an ended one of the same name, with the same problem.</summary>
    public async Task AssertUnfinishedJobsEnd(Api api)
    {
        foreach (var (name, id) in Jobs["unfinished"]!.AsObject())
            AssertSameEnd(Ended(name), await api.Ended((string)id!));
    }

    /// <summary>
    /// The same optimum and the same fields. The plan may be another, and other workers may have found the cuts.
    /// </summary>
    public static void AssertSameEnd(JsonNode recorded, JsonNode today)
    {
        Assert.True((string?)today["state"] == "done", today.ToJsonString());
        var expected = recorded.DeepClone().AsObject();
        expected.Remove("cuts");
        expected.Remove("helpers");
        RecordedJson.AssertSameFields(expected, today);

        var solve = (string?)recorded["type"] == "tune" ? "solve" : "result";
        RecordedJson.AssertSameValues(recorded[solve]!["status"], today[solve]!["status"]);
        RecordedJson.AssertSameValues(recorded[solve]!["objective"], today[solve]!["objective"]);
    }

    private static async Task AssertSameAnswer(Api api, JsonNode recorded)
    {
        using var request = new HttpRequestMessage(new((string)recorded["method"]!), (string)recorded["path"]!);

        using var response = await api.SendAsync(request);

        var body = await response.Content.ReadAsByteArrayAsync();
        Assert.Equal((int)recorded["status"]!, (int)response.StatusCode);
        if (response.StatusCode != System.Net.HttpStatusCode.NoContent)
            Assert.Equal((string?)recorded["type"], response.Content.Headers.ContentType?.MediaType);
        if (recorded["sha256"] is { } report)
            Assert.Equal((string?)report, Convert.ToHexStringLower(SHA256.HashData(body)));
        if (recorded["json"] is not { } json)
            return;
        if (response.IsSuccessStatusCode)
            RecordedJson.AssertSameValues(json, JsonNode.Parse(body));
        else
            RecordedJson.AssertSameFields(json, JsonNode.Parse(body));
    }
}
