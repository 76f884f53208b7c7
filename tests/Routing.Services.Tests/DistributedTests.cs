using System.Text;
using RabbitMQ.Client;
using Xunit.Abstractions;

namespace Routing.Services.Tests;

[Collection(nameof(Cluster))]
public class DistributedTests(Cluster cluster, ITestOutputHelper output)
{
    [SkippableFact]
    public async Task The_proof_uses_cuts_from_two_workers_and_one_trace_has_all_five_services()
    {
        using var api = await cluster.Whole();
        using var dashboard = new HttpClient { BaseAddress = cluster.Dashboard };

        var job = await api.Ended(await api.Submit(Api.Slow, Api.SlowQuery));

        Assert.Equal(
            ("optimal", Cluster.SlowOptimum.Value),
            ((string?)job["result"]!["status"], (double?)job["result"]!["objective"])
        );
        Assert.All(["Separator 1", "Separator 2"], name =>
            Assert.True((int?)job["cuts"]![$"{Environment.MachineName}-{cluster[name].Process.Id}"] > 0)
        );

        var text = "";
        var spans = new List<(string Service, string Name)>();
        await Eventually.Holds(
            async () =>
            {
                text = await (
                    await dashboard.GetAsync($"api/telemetry/traces/{job["traceId"]}")
                ).Content.ReadAsStringAsync();
                spans =
                [
                    .. from resource in text.StartsWith('{')
                        ? JsonNode.Parse(text)!["data"]?["resourceSpans"]?.AsArray() ?? []
                        : []
                    let service = resource!["resource"]!["attributes"]!
                        .AsArray()
                        .First(attribute => (string?)attribute!["key"] == "service.name")!
                    from scope in resource["scopeSpans"]!.AsArray()
                    from span in scope!["spans"]!.AsArray()
                    select ((string)service["value"]!["stringValue"]!, (string)span!["name"]!),
                ];
                return spans
                    .Select(span => span.Name)
                    .ToHashSet()
                    .IsSupersetOf(["submit", "estimate", "solve", "separate", "evaluate", "finish"]);
            },
            () => text
        );
        Assert.Equal(
            ["estimator", "evaluator", "gateway", "master", "separator"],
            spans.Select(span => span.Service).Distinct().Order()
        );
        Assert.Contains(spans, span => span.Name == "routing-master send");
        Assert.InRange(spans.Count, 6, 60);
        Assert.All([Cluster.Password, Cluster.Key], secret => Assert.DoesNotContain(secret, text + cluster.Logs));
    }

    [SkippableFact]
    public async Task Two_hundred_jobs_from_twenty_clients_all_end_correctly()
    {
        using var first = await cluster.Whole();
        var problems = Enumerable.Range(0, 200).Select(seed => new RandomProblems(seed).Plain(7)).ToList();
        var optima = problems.ConvertAll(Enumeration.Optimum);

        var jobs = (
            await Task.WhenAll(
                problems
                    .Chunk(10)
                    .Select(async share =>
                    {
                        using var api = new Api(first.BaseAddress!, Cluster.Key);
                        var ended = new List<JsonNode>();
                        foreach (var problem in share)
                            ended.Add(await api.Ended(await api.Submit(problem, "threads=1&days=2000")));
                        return ended;
                    })
            )
        ).SelectMany(share => share).ToList();

        Assert.Equal(
            optima.Select(optimum => ("optimal", optimum)),
            jobs.Select(job => ((string)job["result"]!["status"]!, (double)job["result"]!["objective"]!))
        );
        var seconds = jobs.Select(job => ((DateTimeOffset)job["ended"]! - (DateTimeOffset)job["created"]!).TotalSeconds)
            .Order()
            .ToList();
        output.WriteLine($"p50 {seconds[99]:0.00} s, p99 {seconds[197]:0.00} s");
    }

    [SkippableFact]
    public async Task A_poison_message_fails_its_job_and_harms_no_other()
    {
        using var api = await cluster.Whole();
        await using var connection = await new ConnectionFactory { Uri = cluster.Broker }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        ValueTask Send(string queue, string body) =>
            channel.BasicPublishAsync(
                "",
                queue,
                false,
                new BasicProperties { ContentType = "application/vnd.masstransit+json" },
                Encoding.UTF8.GetBytes(body)
            );
        var id = await api.Submit(Api.Endless);
        await api.MidSolve(id);

        await Send("routing-master", "not JSON");
        await Send("routing-separation", "not JSON");
        await Send(
            "routing-master",
            $$$"""{"messageType":["urn:message:routing:work-order"],"message":{"version":99,"job":"{{{id}}}","stage":"solve","part":0}}"""
        );

        var job = await api.Ended(id);
        Assert.Equal("failed", (string?)job["state"]);
        Assert.Contains("version 99", (string?)job["error"]);
        await cluster["Master"].Says($"Job {id} ended as Failed");
        Assert.Equal("done", (string?)(await api.Ended(await api.Submit(Api.Small)))["state"]);
    }

    [SkippableFact]
    public async Task The_script_starts_everything_and_stops_it_cleanly()
    {
        LocalServers.RequireBoth();
        using var scratch = new Scratch();
        var port = Daemon.FreePorts(7);
        using var script = new Daemon(
            "bash",
            [
                Repository.Path("deploy/local/run"),
                "--separators",
                "1",
                "--port",
                $"{port}",
                "--state",
                scratch.Folder,
                "--programs",
                AppContext.BaseDirectory,
            ]
        );
        await script.Says("Ready");
        using var api = new Api(new($"http://127.0.0.1:{port}"));

        Assert.Equal("done", (string?)(await api.Ended(await api.Submit(Api.Small)))["state"]);
        Assert.Equal(0, await script.Terminate());
        Assert.DoesNotContain(true, await Task.WhenAll(Enumerable.Range(port, 7).Select(Daemon.Listens)));
    }
}
