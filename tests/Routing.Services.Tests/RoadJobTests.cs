using System.Net;
using System.Text;

namespace Routing.Services.Tests;

public class RoadJobTests
{
    [Fact]
    public async Task A_job_uses_the_operator_s_roads_by_name_and_can_name_no_others()
    {
        using var scratch = new Scratch();
        using var configured = new OsrmStandIn();
        using var other = new OsrmStandIn();
        var map = MadeUpMap.Ring.Save(scratch);
        using var served = new Served
        {
            Settings =
            {
                ["Routing__Roads__town"] = map,
                ["Routing__Roads__lost"] = scratch.Path("lost.osm"),
                ["Routing__Osrm__cars"] = configured.Address,
                ["ROUTING_CACHE"] = scratch.Path("cache"),
            },
        };
        using Api api = await served.Start();
        async Task<JsonNode> Run(HttpContent body) => await api.Ended(await api.Submit(body, "iterations=50&days=0"));

        (string Field, string Name)[] forbidden =
        [
            ("roads", map),
            ("roads", "town.osm"),
            ("roads", "cars"),
            ("osrm", other.Address),
            ("osrm", configured.Address),
        ];
        foreach (var (field, name) in forbidden)
        {
            var refusal = await api.PostAsync("v1/jobs", Body(field, name));
            Assert.Equal(HttpStatusCode.BadRequest, refusal.StatusCode);
            Assert.Contains("of this service", await refusal.Content.ReadAsStringAsync());

            // With a file beside it, a problem is first read by the estimator.
            using var form = new MultipartFormDataContent
            {
                { Body(field, name), "problem", "problem.json" },
                { new StringContent(File.ReadAllText(map)), "file", "town.osm" },
            };
            Assert.Contains("of this service", (string?)(await Run(form))["error"]);
        }

        Assert.Empty(configured.Requests);
        var onMap = await Run(Body("roads", "town"));
        var onServer = await Run(Body("osrm", "cars"));
        var lost = await Run(Body("roads", "lost"));

        Assert.Equal(1.8, (double)onMap["result"]!["objective"]!, 1e-6);
        Assert.Equal(0.82, (double)onServer["result"]!["objective"]!, 0.01);
        Assert.Contains("lost: no such file", (string?)lost["error"]);
        foreach (var job in new[] { onMap, onServer })
            Assert.Contains("OpenStreetMap contributors", await api.GetStringAsync($"v1/jobs/{job["id"]}/report"));
        Assert.DoesNotContain(scratch.Folder, $"{onMap}{lost}");
        Assert.DoesNotContain(configured.Address, $"{onServer}");
        Assert.Empty(other.Requests);
    }

    private static StringContent Body(string field, string name)
    {
        var problem = new JsonObject
        {
            ["version"] = 1,
            ["kind"] = "vrp",
            [field] = name,
            ["depots"] = JsonNode.Parse(MadeUpMap.Ring.SitesJson("1")),
            ["sites"] = JsonNode.Parse(MadeUpMap.Ring.SitesJson("2")),
            ["vehicles"] = JsonNode.Parse("""[{"id": "van"}]"""),
        };
        return new(problem.ToJsonString(), Encoding.UTF8, "application/json");
    }
}
