using System.Net;
using System.Net.Http.Json;
using System.Text;

namespace Routing.Services.Tests;

/// <summary>The routes by which a plan is edited and saved.</summary>
public class DraftTests
{
    private const string Ann = "the-key-of-ann-0001";
    private const string Bob = "the-key-of-bob-0002";
    private const string Quick = "iterations=50&threads=1&days=0";

    [Fact]
    public async Task Versions_survive_a_restart_and_only_their_owner_can_see_or_edit_the_plan()
    {
        using var served = new Served
        {
            Settings = { ["Routing__ApiKeys__ann"] = Ann, ["Routing__ApiKeys__bob"] = Bob },
        };
        using var first = await served.Start(Ann);
        var (job, draft) = await AssertSaves(first);
        await AssertRefusesBadDrafts(first, job);
        await served.Process!.Terminate();

        using var ann = await served.Start(Ann);
        using var bob = await served.Start(Bob);
        using var nobody = await served.Start();

        Assert.Equal(draft.ToJsonString(), (await ann.GetFromJsonAsync<JsonNode>($"{job}/versions/1"))!.ToJsonString());
        var paths = (await ann.GetFromJsonAsync<JsonNode>("openapi/v1.json"))!["paths"]!.AsObject();
        var routes = paths
            .Where(path => path.Key.Contains("{id}"))
            .SelectMany(path => path.Value!.AsObject().Select(method => (Path: path.Key, Method: method.Key)))
            .ToList();
        Assert.Contains(("/v1/jobs/{id}/draft/solve", "post"), routes);
        foreach (var (path, method) in routes)
        {
            var url = path.Replace("/v1/jobs/{id}", job).Replace("{number}", "1");
            HttpRequestMessage Request() =>
                new(new(method), $"{url}?name=n&stop=School&south=0&west=0&north=1&east=1")
                {
                    Content = JsonContent.Create(draft),
                };
            Assert.Equal((path, HttpStatusCode.NotFound), (path, (await bob.SendAsync(Request())).StatusCode));
            Assert.Equal(HttpStatusCode.Unauthorized, (await nobody.SendAsync(Request())).StatusCode);
        }

        Assert.Single((await ann.GetFromJsonAsync<JsonNode>($"{job}/versions"))!["versions"]!.AsArray());
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await nobody.PostAsync("v1/readings", Api.Form("fleet.json"))).StatusCode
        );
    }

    [SkippableFact]
    public async Task The_page_draws_the_operator_s_roads_and_a_late_order_is_measured_on_them()
    {
        await using var browser = await Browser.Open();
        using var scratch = new Scratch();
        var ring = MadeUpMap.Ring;
        using var served = new Served
        {
            Settings = { ["Routing__Roads__town"] = ring.Save(scratch), ["ROUTING_CACHE"] = scratch.Path("cache") },
        };
        using var api = await served.Start();
        var problem = $$"""
            {"version": 1, "kind": "vrp", "depots": {{ring.SitesJson("1")}}, "sites": {{ring.SitesJson(
                "2"
            )}}, "vehicles": [{"id": "van"}]}
            """;
        var id = await api.Submit(new StringContent(problem), $"{Quick}&roads=town");
        await api.Ended(id);

        var streets = browser.Page.WaitForResponseAsync(response => response.Url.Contains("/streets"));
        var legs = browser.Page.WaitForResponseAsync(response =>
            response.Url.EndsWith("/legs", StringComparison.Ordinal)
        );
        var page = await browser.Visit(api, id);
        await page.Shows(".leaflet-control-attribution", "OpenStreetMap contributors");
        var site = JsonNode.Parse(ring.SitesJson("3"))![0]!.ToJsonString();
        var draft = $$"""{"routes": [{"vehicle": "van", "stops": ["3", "2"]}], "added": [{"site": {{site}}}]}""";
        var score = await Api.Json(await api.PostAsync($"v1/jobs/{id}/draft/check", Json(draft)));

        Assert.NotEmpty(JsonNode.Parse(await (await streets).TextAsync())!["lines"]!.AsArray());
        Assert.True(
            JsonNode.Parse(await (await legs).TextAsync())!["lines"]![1]!.AsArray().Count > 4,
            "The way back goes round the ring."
        );
        Assert.Equal(2 * 1.8, (double)score["cost"]!, 1e-6);
        Assert.Empty(browser.Errors);
        browser.AssertKeptToItself(api);
    }

    /// <summary>Saves an edited plan twice, as a client does that lost the first answer.</summary>
    internal static async Task<(string Job, JsonNode Draft)> AssertSaves(Api api)
    {
        var ended = await api.Ended(await api.Submit(Api.Form("fleet.json"), Quick));
        var job = $"v1/jobs/{ended["id"]}";
        var draft = (await api.GetFromJsonAsync<JsonNode>($"{job}/draft"))!;
        draft["routes"]![0]!["isLocked"] = true;

        var saved = await api.PostAsJsonAsync($"{job}/versions?name=Morning", draft);
        var again = await api.PostAsJsonAsync($"{job}/versions?name=Morning", draft);

        Assert.Equal(HttpStatusCode.Created, saved.StatusCode);
        Assert.Equal(saved.Headers.Location, again.Headers.Location);
        Assert.Equal((double)ended["result"]!["objective"]!, (double)(await Api.Json(saved))["cost"]!, 1e-6);
        Assert.Equal(
            draft.ToJsonString(),
            (await api.GetFromJsonAsync<JsonNode>(saved.Headers.Location))!.ToJsonString()
        );
        Assert.True(
            (DateTimeOffset)(await api.GetFromJsonAsync<JsonNode>(job))!["expires"]! > (DateTimeOffset)ended["expires"]!
        );
        return (job, draft);
    }

    private static StringContent Json(string text) => new(text, Encoding.UTF8, "application/json");

    private static async Task AssertRefusesBadDrafts(Api api, string job)
    {
        (string Draft, string Message)[] refusals =
        [
            ("""{}""", "routes: is null"),
            ("""{"routes": [null]}""", "routes: is null, or has a null"),
            ("""{"routes": [], "hold": []}""", "cannot be read at $.hold"),
            ("""{"routes": [{"vehicle": "bus", "stops": ["School"]}]}""", "'bus' is not among the vehicles"),
            ("""{"routes": [{"vehicle": "van", "stops": ["Zoo"]}]}""", "'Zoo' is not among the sites"),
            ("""{"routes": [{"vehicle": "van", "stops": ["Café", "Café"]}]}""", "is visited twice"),
            ("""{"routes": [], "held": ["Dairy"]}""", "'Dairy' is no order"),
            ("""{"routes": [], "limits": {"late": 10}}""", "For one day in ten, give 0.1"),
            ("""{"routes": [], "limits": null}""", "limits"),
            (
                """{"routes": [], "added": [{"site": {"id": "New"}, "at": "Zoo", "delivery": [1]}]}""",
                "'Zoo' is not among"
            ),
            ("""{"routes": [], "added": [{"site": {"id": "New"}, "at": "Café", "delivery": [-1]}]}""", "is negative"),
        ];
        foreach (var (draft, message) in refusals)
        {
            var response = await api.PostAsync($"{job}/versions?name=bad", Json(draft));
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Contains(message, (string?)(await Api.Json(response))["detail"]);
        }
    }
}

[Collection(nameof(Cluster))]
public class ClusterDraftTests(Cluster cluster)
{
    [SkippableFact]
    public async Task A_draft_is_saved_and_solved_again_on_the_real_servers()
    {
        using var api = await cluster.Whole();
        var (job, draft) = await DraftTests.AssertSaves(api);

        var started = await Api.Json(await api.PostAsJsonAsync($"{job}/draft/solve", draft));
        var solved = await api.Ended((string)started["id"]!);

        Assert.Equal(job, $"v1/jobs/{solved["parent"]}");
        Assert.Contains(solved["result"]!["routes"]!.AsArray(), route =>
            JsonNode.DeepEquals(route!["stops"], draft["routes"]![0]!["stops"])
        );
    }
}
