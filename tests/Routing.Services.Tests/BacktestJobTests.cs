using System.Net;

namespace Routing.Services.Tests;

[Collection(nameof(Cluster))]
public class BacktestJobTests(Cluster cluster)
{
    private const string Problem = "type=backtest&history=sales.csv&capacity=120&buffers=0.2";

    [SkippableFact]
    public async Task Days_are_shared_in_one_trace_and_add_up_to_what_the_command_finds()
    {
        using var api = await cluster.Whole();
        using var dashboard = new HttpClient { BaseAddress = cluster.Dashboard };

        var id = await api.Submit(Api.Form("stores.csv", "sales.csv"), $"{Problem}&from=2025-12-28&iterations=200");
        var job = await api.Ended(id);

        var command = Command.Run([
            .. "backtest examples/stores.csv --history examples/sales.csv --capacity 120 --buffers 0.2".Split(' '),
            .. "--from 2025-12-28 --iterations 200 --json".Split(' '),
        ]);
        Assert.Equal(("done", """{"done":4,"total":4}"""), ((string?)job["state"], job["days"]!.ToJsonString()));
        Assert.All(["summary", "plan", "rules", "sites"], field =>
            Assert.Equal(command.Json[field]!.ToJsonString(), job["result"]![field]!.ToJsonString())
        );
        Assert.Contains("Forecasts and what happened", await api.GetStringAsync($"v1/jobs/{id}/report"));
        var trace = "";
        await Eventually.Holds(
            async () =>
            {
                var answer = await dashboard.GetAsync($"api/telemetry/traces/{job["traceId"]}");
                trace = await answer.Content.ReadAsStringAsync();
                return trace.Split("\"name\":\"backtest\"").Length - 1 == 4;
            },
            () => trace
        );
    }

    [SkippableFact]
    public async Task A_cancelled_backtest_keeps_the_days_done()
    {
        using var api = await cluster.Whole();
        var id = await api.Submit(Api.Form("stores.csv", "sales.csv"), $"{Problem}&from=2025-12-01&planTime=0.1");
        await api.Until(id, job => (int?)job["days"]?["done"] >= 2);

        await api.DeleteAsync($"v1/jobs/{id}");
        var job = await api.Ended(id);

        Assert.Equal("cancelled", (string?)job["state"]);
        Assert.InRange((int)job["result"]!["daysReplayed"]!, 2, 30);
        Assert.Equal((int)job["days"]!["done"]!, (int)job["result"]!["daysReplayed"]!);
    }

    [SkippableTheory]
    [InlineData("type=backtest&every=0", "every: 0 is too few days")]
    [InlineData("type=backtest&planTime=1e300", "planTime")]
    [InlineData("from=2025-12-01", "Add type=backtest")]
    public async Task Bad_options_are_refused_at_once(string query, string words)
    {
        using var api = await cluster.Whole();

        var answer = await api.PostAsync($"v1/jobs?{query}", Api.Body(Api.Small));

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains(words, await answer.Content.ReadAsStringAsync());
    }
}
