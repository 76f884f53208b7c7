using System.Net;

namespace Routing.Services.Tests;

public class ServeTests
{
    private const string Ann = "key-of-the-first-owner";
    private const string Bob = "key-of-the-second-owner";

    [Fact]
    public async Task Each_key_sees_only_its_own_jobs()
    {
        using var served = new Served
        {
            Settings = { ["Routing__ApiKeys__ann"] = Ann, ["Routing__ApiKeys__bob"] = Bob },
        };
        using Api ann = await served.Start(Ann);
        using Api bob = await served.Start(Bob);
        using Api nobody = await served.Start();
        using Api guesser = await served.Start(Ann + "x");
        Array.ForEach([ann, bob], api => api.DefaultRequestHeaders.Add("Idempotency-Key", "same"));
        var id = await ann.Submit(Api.Small);
        await ann.Ended(id);

        foreach (var path in new[] { "", "/events", "/report", "/map", "/workbook" })
            Assert.Equal(HttpStatusCode.NotFound, (await bob.GetAsync($"v1/jobs/{id}{path}")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await bob.DeleteAsync($"v1/jobs/{id}")).StatusCode);
        Assert.DoesNotContain(id, await bob.GetStringAsync("v1/jobs"));
        Assert.NotEqual(id, await bob.Submit(Api.Small));
        Assert.Equal(HttpStatusCode.Unauthorized, (await nobody.GetAsync($"v1/jobs/{id}")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await guesser.GetAsync($"V1/jobs/{id}")).StatusCode);
        Assert.DoesNotContain(Ann, served.Process!.Log);
    }

    [Theory]
    [InlineData("http://*:0", "Routing__Slots", "1", "no key is set")]
    [InlineData("http://127.0.0.1:0", "Routing__ApiKeys__ann", "short", "16 or more")]
    [InlineData("http://127.0.0.1:0", "Routing__Slot", "1", "'Slot'")]
    public async Task Unsafe_or_unknown_settings_stop_it_before_it_listens(
        string urls,
        string name,
        string value,
        string message
    )
    {
        using var scratch = new Scratch();
        using var process = Daemon.Dotnet(
            "Routing.Cli",
            ["serve", "--urls", urls, "--data", scratch.Path("jobs.db")],
            KeyValuePair.Create(name, value)
        );

        await process.Says(message);
        await process.Process.WaitForExitAsync();

        Assert.Equal(2, process.Process.ExitCode);
    }

    [Fact]
    public async Task Limits_on_size_queue_and_rate_answer_at_once()
    {
        using var served = new Served
        {
            Settings =
            {
                ["Routing__MaxBodyBytes"] = "50000",
                ["Routing__MaxOpenJobs"] = "1",
                ["Routing__RequestsPerSecond"] = "2",
            },
        };
        using var api = await served.Start();
        api.DefaultRequestHeaders.ExpectContinue = true;

        var large = await api.PostAsync("v1/jobs", new StringContent(new string(' ', 60_000)));
        await api.Submit(Api.Endless);
        var full = await api.PostAsync("v1/jobs", Api.Body(Api.Small));
        var burst = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => api.GetAsync("v1/jobs")));

        Assert.Equal(
            (HttpStatusCode.RequestEntityTooLarge, HttpStatusCode.TooManyRequests),
            (large.StatusCode, full.StatusCode)
        );
        Assert.Contains("limit of 1 jobs", await full.Content.ReadAsStringAsync());
        Assert.Contains(burst, response =>
            response is { StatusCode: HttpStatusCode.TooManyRequests, Headers.RetryAfter: not null }
        );
    }

    [Fact]
    public async Task Finished_running_and_waiting_jobs_outlive_a_crash()
    {
        using var served = new Served { Settings = { ["Routing__Lease"] = "00:00:03", ["Routing__Slots"] = "1" } };
        using var before = await served.Start();
        var finished = await before.Ended(await before.Submit(Api.Small));
        var running = await before.Submit(Api.Endless);
        var seen = await before.MidSolve(running);
        var waiting = await before.Submit(Api.Small);

        served.Process!.Dispose();
        using var after = await served.Start();

        Assert.Equal(finished.ToJsonString(), (await after.Ended((string)finished["id"]!)).ToJsonString());
        var resumed = await after.Until(running, job =>
            (int?)job["takeovers"] > 0
            && (double?)job["progress"]!["seconds"] > (double)seen["progress"]!["seconds"]! + 1
        );
        Assert.True((double)resumed["progress"]!["objective"]! <= (double)seen["progress"]!["objective"]!);
        await after.DeleteAsync($"v1/jobs/{running}");
        Assert.Equal("done", (string?)(await after.Ended(waiting))["state"]);
    }

    [Fact]
    public async Task A_finished_job_expires()
    {
        using var served = new Served { Settings = { ["Routing__Retention"] = "00:00:01" } };
        using var api = await served.Start();
        var id = await api.Submit(Api.Small);

        await Eventually.Holds(
            async () => (await api.GetAsync($"v1/jobs/{id}")).StatusCode == HttpStatusCode.NotFound,
            () => "the job to expire"
        );

        Assert.Contains($"Job {id} ended as Done", served.Process!.Log);
    }
}
