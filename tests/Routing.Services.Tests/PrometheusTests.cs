using System.Text.RegularExpressions;

namespace Routing.Services.Tests;

[Collection(nameof(Cluster))]
public class PrometheusTests(Cluster cluster)
{
    [SkippableFact]
    public void The_alert_rules_pass_their_tests()
    {
        Tool.Succeed("promtool", "check", "rules", Monitoring.AlertRules);
        Tool.Succeed("promtool", "test", "rules", Repository.Path("deploy/prometheus/alerts.test.yaml"));
    }

    [SkippableFact]
    public async Task Every_query_of_the_dashboard_and_every_series_of_the_alerts_has_data()
    {
        Tool.Require("prometheus");
        using var api = await cluster.Whole();
        using var scratch = new Scratch();
        var port = Daemon.FreePorts();
        using var server = await (await StartPrometheus(scratch, port)).ListeningOn(port);
        using var prometheus = new HttpClient { BaseAddress = new($"http://127.0.0.1:{port}") };
        await HaveData(prometheus, [$"count(up == 1) == {cluster.Services.Count()}"]);
        var alertSeries = Regex.Matches(File.ReadAllText(Monitoring.AlertRules), @"routing_\w+({.*?})?");

        // Cost and gap exist only while a solve runs, and a rate needs one count before another.
        var endless = await api.Submit(Api.Endless, Api.SlowQuery);
        try
        {
            await api.MidSolve(endless);
            await HaveData(prometheus, ["routing_queue_wait_seconds_count"]);
            await api.Ended(await api.Submit(Api.Small));

            await HaveData(prometheus, [.. Monitoring.DashboardQueries, .. alertSeries.Select(series => series.Value)]);
            await HaveData(prometheus, ["increase(routing_jobs_ended_total{state=\"done\"}[5m]) > 0"]);
        }
        finally
        {
            await api.DeleteAsync($"v1/jobs/{endless}");
        }

        await api.Ended(endless);
    }

    [Fact]
    public async Task Waiting_work_and_failed_jobs_are_counted_and_the_API_does_not_serve_the_counts()
    {
        using var served = new Served
        {
            Settings = { ["Routing__MetricsUrl"] = "http://127.0.0.1:0", ["Routing__Slots"] = "1" },
        };
        using var api = await served.Start();
        var address = await served.Process!.MetricsAddress();
        var metrics = "";
        Task Shows(string pattern) =>
            Eventually.Holds(
                async () => Regex.IsMatch(metrics = await api.GetStringAsync(address), pattern),
                () => metrics
            );
        await Shows("routing_jobs_ended_total{.*\"failed\".*} 0");

        await api.Ended(await api.Submit(new StringContent("no history"), "type=estimate"));
        await api.MidSolve(await api.Submit(Api.Endless));
        await api.Submit(Api.Small);
        await api.Submit(Api.Small);

        await Shows("routing_jobs_ended_total{.*\"failed\".*} 1");
        await Shows("routing_queue_length{.*\"solve\".*} 2");
        Assert.False((await api.GetAsync("metrics")).IsSuccessStatusCode);
    }

    private static async Task HaveData(HttpClient prometheus, List<string> queries)
    {
        await Eventually.Holds(
            async () =>
            {
                foreach (var query in queries.ToList())
                {
                    if (await HasData(prometheus, query))
                        queries.Remove(query);
                }

                return queries.Count == 0;
            },
            () => string.Join('\n', queries)
        );
    }

    private static async Task<bool> HasData(HttpClient prometheus, string query)
    {
        var text = Uri.EscapeDataString(query.Replace("$__rate_interval", "5m"));
        using var answer = await prometheus.GetAsync($"api/v1/query?query={text}");
        if (answer.StatusCode == System.Net.HttpStatusCode.ServiceUnavailable)
            return false;
        var json = await Api.Json(answer);
        Assert.True(answer.IsSuccessStatusCode, json.ToJsonString());
        return json["data"]!["result"]!.AsArray().Any(series => (string?)series!["value"]![1] != "NaN");
    }

    private async Task<Daemon> StartPrometheus(Scratch scratch, int port)
    {
        var addresses = await Task.WhenAll(cluster.Services.Select(service => service.MetricsAddress()));
        var targets = string.Join(", ", addresses.Select(address => $"'{address.Authority}'"));
        var config = $"""
            rule_files: ['{Monitoring.AlertRules}']
            scrape_configs:
              - job_name: routing
                scrape_interval: 1s
                static_configs:
                  - targets: [{targets}]
            """;
        return new(
            "prometheus",
            [
                $"--config.file={scratch.Write("prometheus.yaml", config)}",
                $"--storage.tsdb.path={scratch.Path("data")}",
                $"--web.listen-address=127.0.0.1:{port}",
            ]
        );
    }
}
