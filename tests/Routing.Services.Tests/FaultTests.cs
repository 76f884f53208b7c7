using Microsoft.Extensions.Logging.Abstractions;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using Routing.Platform.Stores;
using StackExchange.Redis;

namespace Routing.Services.Tests;

/// <summary>
/// Each fault lands in the middle of a solve, and the job must still end once, with the right optimum.
/// </summary>
[Collection(nameof(Cluster))]
public class FaultTests(Cluster cluster)
{
    [SkippableTheory]
    [InlineData("Separator 1")]
    [InlineData("Separator 1", "Separator 2")]
    public async Task Separators_die_and_stay_dead(params string[] names)
    {
        var (api, id) = await MidSolve();

        Array.ForEach(names, name => cluster[name].Dispose());

        await AssertProved(api, id);
    }

    [SkippableTheory]
    [InlineData("rabbitmq")]
    [InlineData("redis")]
    [InlineData("Gateway")]
    public async Task A_server_crashes_and_restarts(string name)
    {
        var (api, id) = await MidSolve();

        cluster[name].Dispose();
        await Task.Delay(TimeSpan.FromSeconds(1));
        (await cluster.Whole()).Dispose();

        await AssertProved(api, id);
    }

    [SkippableFact]
    public async Task Redis_fills_up_until_room_is_made()
    {
        const int Megabyte = 1 << 20;
        const string Full = "The job store is full.";
        using var redis = await Administer();
        var (api, id) = await MidSolve();
        var timesBefore = cluster.Services.Select(service => service.TimesSaid(Full)).ToList();
        var server = redis.GetServers().Single();
        try
        {
            await server.ConfigSetAsync("maxmemory", 64 * Megabyte);
            await redis.GetDatabase().StringSetRangeAsync("ballast", 65 * Megabyte, "x");

            await Task.WhenAll(cluster.Services.Select(service => service.NotReady(Full)));
            await AssertRefusesJobs(api, "full", Full);
            var metrics = await api.GetStringAsync(await cluster["Master"].MetricsAddress());
            Assert.Matches("routing_store_fault{.*cause=\"full\".*} 1", metrics);

            await LeaseRunsOut(id);
            Assert.Equal("running", (string?)(await Api.Json(await api.GetAsync($"v1/jobs/{id}")))["state"]);
        }
        finally
        {
            await redis.GetDatabase().KeyDeleteAsync("ballast");
            await server.ConfigSetAsync("maxmemory", 0);
        }

        await AssertProved(api, id);
        await Task.WhenAll(cluster.Services.Select(service => service.Ready()));
        Assert.Equal(timesBefore.Select(n => n + 1), cluster.Services.Select(service => service.TimesSaid(Full)));
    }

    [SkippableFact]
    public async Task Redis_refuses_the_password_for_a_while()
    {
        const string Refused = "The job store refuses the password.";
        using var redis = await Administer();
        var (api, id) = await MidSolve();
        var server = redis.GetServers().Single();
        try
        {
            await server.ConfigSetAsync("requirepass", "another");
            await server.ClientKillAsync(clientType: ClientType.Normal, skipMe: true);

            await Task.WhenAll(cluster.Services.Select(service => service.NotReady(Refused)));
            await AssertRefusesJobs(api, "password", Refused);
        }
        finally
        {
            await server.ConfigSetAsync("requirepass", Cluster.Password);
        }

        await AssertProved(api, id);
        await Task.WhenAll(cluster.Services.Select(service => service.Ready()));
        Assert.All(cluster.Services, service => Assert.Equal(1, service.TimesSaid(Refused)));
    }

    [SkippableTheory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public async Task A_master_is_replaced_from_the_stored_plan_and_cuts(string signal)
    {
        var (api, id) = await MidSolve();
        var first = cluster["Master"];

        Command.Signal(first.Process, signal);
        await first.Process.WaitForExitAsync();
        (await cluster.Whole()).Dispose();

        Assert.True((int?)(await AssertProved(api, id))["takeovers"] > 0);
        Assert.Matches($@"Resuming job {id} at cost \d+ with [1-9]\d* stored cuts", cluster["Master"].Log);
        Assert.Equal(signal == "TERM", first.Process.ExitCode == 0);
    }

    [SkippableFact]
    public async Task A_frozen_master_wakes_to_find_its_job_done()
    {
        var (api, id) = await MidSolve();
        var frozen = cluster["Master"];
        Command.Signal(frozen.Process, "STOP");
        JsonNode job;
        try
        {
            using var second = cluster.NewService("Master");
            job = await AssertProved(api, id);
        }
        finally
        {
            Command.Signal(frozen.Process, "CONT");
        }

        await frozen.Says($"job {id} was taken over");
        Assert.Equal(job.ToJsonString(), (await api.Ended(id)).ToJsonString());
    }

    [SkippableFact]
    public async Task The_evaluator_dies_during_the_solve_and_again_during_its_own_work()
    {
        const int Days = 8_000_000;
        var (api, id) = await MidSolve($"&days={Days}");

        cluster["Evaluator"].Dispose();
        await api.Until(id, job => (string?)job["stage"] == "evaluate");
        var brief = cluster.NewService("Evaluator");
        await brief.Says($"stage Evaluate of job {id}");
        brief.Dispose();
        (await cluster.Whole()).Dispose();

        Assert.Equal(Days, (int?)(await AssertProved(api, id))["evaluation"]!["days"]);
    }

    /// <summary>
    /// Orders are copied off their exchanges. Requests for cuts pass no exchange, so this also takes those that it can,
    /// and puts each back twice.
    /// </summary>
    [SkippableFact]
    public async Task Every_message_arrives_twice()
    {
        using var api = await cluster.Whole();
        await using var connection = await new ConnectionFactory { Uri = cluster.Broker }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        var tap = (await channel.QueueDeclareAsync()).QueueName;
        var consumer = new AsyncEventingBasicConsumer(channel);
        var copied = new HashSet<string>();
        consumer.ReceivedAsync += async (_, message) =>
        {
            var isOrder = message.Exchange.Length > 0;
            var properties = new BasicProperties(message.BasicProperties) { AppId = "copy" };
            var queue = isOrder ? message.Exchange : message.RoutingKey;
            for (var copy = 0; copy < (isOrder || message.BasicProperties.AppId == "copy" ? 1 : 2); copy++)
                await channel.BasicPublishAsync("", queue, false, properties, message.Body.ToArray());
            copied.Add(queue);
        };
        foreach (var service in new[] { "estimator", "master", "evaluator", "gateway" })
            await channel.QueueBindAsync(tap, $"routing-{service}", "");
        await channel.BasicConsumeAsync(tap, autoAck: true, consumer);
        await channel.BasicConsumeAsync("routing-separation", autoAck: true, consumer);

        await AssertProved(api, await api.Submit(Api.Slow, Api.SlowQuery));

        await Eventually.Holds(() => Task.FromResult(copied.Count == 5), () => string.Join(' ', copied));
    }

    private static async Task AssertRefusesJobs(Api api, string cause, string detail)
    {
        var answer = await api.PostAsync("v1/jobs", Api.Body(Api.Small));
        var problem = await Api.Json(answer);
        Assert.Equal((503, cause), ((int)answer.StatusCode, (string?)problem["cause"]));
        Assert.StartsWith(detail, (string?)problem["detail"]);
    }

    private async Task<ConnectionMultiplexer> Administer()
    {
        (await cluster.Whole()).Dispose();
        return await ConnectionMultiplexer.ConnectAsync($"{cluster.Redis},allowAdmin=true");
    }

    private async Task LeaseRunsOut(string id)
    {
        using var store = new RedisJobStore(new() { Redis = cluster.Redis }, NullLogger<RedisJobStore>.Instance);
        await Eventually.Holds(
            async () => (await store.Find(id))!.Parts.All(part => part.IsFree(DateTimeOffset.UtcNow)),
            () => $"the lease on job {id} to run out"
        );
    }

    private async Task<(Api Api, string Id)> MidSolve(string query = "")
    {
        var api = await cluster.Whole();
        var id = await api.Submit(Api.Slow, Api.SlowQuery + query);
        await api.MidSolve(id);
        return (api, id);
    }

    private async Task<JsonNode> AssertProved(Api api, string id)
    {
        var job = await api.Ended(id);
        Assert.True((string?)job["state"] == "done", job.ToJsonString());
        Assert.Equal(
            ("optimal", Cluster.SlowOptimum.Value),
            ((string?)job["result"]!["status"], (double?)job["result"]!["objective"])
        );
        await cluster["Gateway"].Says($"Job {id} ended");
        Assert.Single(cluster.Logs.Split('\n'), line => line.Contains($"Job {id} ended"));
        Assert.DoesNotContain(Cluster.Password, cluster.Logs);
        return job;
    }
}
