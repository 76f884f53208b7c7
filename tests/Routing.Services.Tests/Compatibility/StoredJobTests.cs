using Microsoft.Data.Sqlite;
using Routing.Platform.Jobs;
using Routing.Platform.Stores;
using Routing.Tests.Compatibility;
using StackExchange.Redis;

namespace Routing.Services.Tests.Compatibility;

/// <summary>
/// Today's services on the SQLite and Redis contents that each release left when it was killed in the middle of a
/// solve.
/// </summary>
[Collection(nameof(Cluster))]
public class StoredJobTests(Cluster cluster)
{
    private const string ResumedWithCuts = @"Resuming job \w+ at cost [\d.]+ with [1-9]\d* stored cuts";

    public static TheoryData<string> Versions => [.. Release.Versions(RecordedStore.Tests)];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Jobs_in_a_released_SQLite_file_are_served_and_finished(string version)
    {
        var recorded = new RecordedStore(version, "sqlite");
        using var served = ServedWithKey();
        recorded.RestoreSqlite(served.Data).Dispose();

        using var api = await served.Start(Cluster.Key);

        await recorded.AssertListed(api);
        await recorded.AssertSameAnswers(api);
        await recorded.AssertUnfinishedJobsEnd(api);
        Assert.Matches(ResumedWithCuts, served.Process!.Log);
    }

    [SkippableTheory]
    [MemberData(nameof(Versions))]
    public async Task Jobs_in_a_released_Redis_are_served_and_finished(string version)
    {
        var recorded = new RecordedStore(version, "redis");
        using var api = await cluster.Whole();
        using var redis = await ConnectionMultiplexer.ConnectAsync(cluster.Redis);
        var earlierLogs = cluster["Master"].Log.Length;

        // In one transaction, since the running services must not see half a job.
        var restore = redis.GetDatabase().CreateTransaction();
        foreach (var command in recorded.Release.Json("redis.json").AsArray())
            _ = restore.ExecuteAsync(
                (string)command![0]!,
                [.. command.AsArray().Skip(1).Select(word => (string)word!)]
            );
        Assert.True(await restore.ExecuteAsync());

        await recorded.AssertListed(api);
        await recorded.AssertSameAnswers(api);
        await recorded.AssertUnfinishedJobsEnd(api);
        Assert.Matches(ResumedWithCuts, cluster["Master"].Log[earlierLogs..]);
    }

    /// <summary>
    /// Ended jobs are put back to each stage, so that today's stages read the attachments that the release's stages
    /// wrote.
    /// </summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_job_stored_at_any_stage_runs_to_its_end(string version)
    {
        var recorded = new RecordedStore(version, "sqlite");
        using var scratch = new Scratch();
        using var released = recorded.RestoreSqlite(scratch.Path("released.db"));
        using var served = ServedWithKey();
        var reopened = new List<(string Name, Job Job)>();
        using (var store = new SqliteJobStore(served.Data))
        {
            foreach (var name in new[] { "cvrp", "vrptw", "base-stock", "evaluate", "tune" })
            {
                var id = recorded.EndedId(name);
                var job = JobRecord.Read(Blobs(released, "SELECT id, record FROM jobs WHERE id = $id", id)[id]);
                var attachments = Blobs(released, "SELECT name, content FROM attachments WHERE job = $id", id);
                attachments.Remove(Attachments.Evaluation);
                Stage[] tuning = job.Type == JobType.Tune ? [Stage.Tune] : [];
                Stage[] stages = [Stage.Estimate, .. tuning, Stage.Solve, Stage.Evaluate, Stage.Finish];
                foreach (var stage in stages)
                {
                    var open = Reopen(job, stage);
                    Assert.True(await store.TryWrite(open, attachments));
                    reopened.Add((name, open));
                }
            }
        }

        using var api = await served.Start(Cluster.Key);

        await Assert.AllAsync(reopened, async entry =>
        {
            var before = recorded.Ended(entry.Name);
            var today = await api.Ended(entry.Job.Id);
            RecordedStore.AssertSameEnd(before, today);

            // From this stage on, both plans are stored ones, so the figures cannot depend on the search.
            var evaluation = entry.Job.Type == JobType.Evaluate ? "result" : "evaluation";
            if (entry.Job.Stage >= Stage.Evaluate)
                RecordedJson.AssertSameValues(Corrected(before[evaluation]), today[evaluation]);
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_stored_job_loses_no_field(string version) =>
        Assert.All(Records(version), record =>
            RecordedJson.AssertSameValues(
                JsonNode.Parse(record),
                JsonNode.Parse(JobRecord.Write(JobRecord.Read(record)))
            )
        );

    [Fact]
    public void A_job_of_a_later_version_is_refused()
    {
        var later = JobRecord.Read(Records("1.0.0")[0]) with { Version = Job.CurrentVersion + 1 };

        Assert.Throws<NotSupportedException>(() => JobRecord.Read(JobRecord.Write(later)));
    }

    /// <summary>Release 1.0.0 let the interval of a probability start below 0. It now starts at 0.</summary>
    private static JsonNode? Corrected(JsonNode? evaluation)
    {
        var corrected = evaluation?.DeepClone();
        foreach (var plan in new[] { "plan", "average" })
        {
            if (corrected?["measures"]?["shortageProbability"]?[plan] is { } interval)
                interval["low"] = Math.Max(0, (double)interval["low"]!);
        }

        return corrected;
    }

    private static Served ServedWithKey() =>
        new() { Settings = { ["Routing__ApiKeys__tests"] = Cluster.Key, ["Routing__RequestsPerSecond"] = "5000" } };

    private static Job Reopen(Job job, Stage stage)
    {
        var open = job with
        {
            Id = Guid.NewGuid().ToString("N"),
            Revision = 0,
            State = JobState.Running,
            Ended = null,
            Expires = null,
        };
        return open.Enter(stage, stage == Stage.Tune ? job.Options.Folds!.Value : 1, job.Created);
    }

    private static List<byte[]> Records(string version)
    {
        using var released = new RecordedStore(version, "sqlite").RestoreSqlite(":memory:");
        var records = Blobs(released, "SELECT id, record FROM jobs").Values.ToList();
        Assert.NotEmpty(records);
        return records;
    }

    private static Attachments Blobs(SqliteConnection database, string query, string id = "")
    {
        using var command = new SqliteCommand(query, database);
        command.Parameters.AddWithValue("$id", id);
        using var rows = command.ExecuteReader();
        var blobs = new Attachments();
        while (rows.Read())
            blobs[rows.GetString(0)] = (byte[])rows[1];
        return blobs;
    }
}
