using RabbitMQ.Client;
using RabbitMQ.Client.Events;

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
