using Routing.Formats;

namespace Routing.Services.Tests;

/// <summary>The models after <c>cvrp</c>, through RabbitMQ.</summary>
[Collection(nameof(Cluster))]
public class RemoteModelTests(Cluster cluster)
{
    [SkippableFact]
    public Task Benders_cuts_on_delays_come_from_both_workers() =>
        ReachesTheLocalOptimum(
            ProblemFile.Load(Repository.Path("tests/Routing.Tests/Cases/vrptw/samples-budget.json")),
            "&method=benders"
        );

    [SkippableFact]
    public Task Retailers_subproblems_are_solved_by_both_workers() =>
        ReachesTheLocalOptimum(new RandomStock(4).Problem("tree", 12, 5));

    [SkippableFact]
    public async Task A_finished_calendar_gives_todays_quantities()
    {
        using var api = await cluster.Whole();
        var problem = new RandomStock(1).Problem("plain", 3, 3);
        var job = await api.Ended(await api.Submit(problem));
        var expected = problem.Today(
            PlanFile.Parse(job["result"]!.ToJsonString(), problem),
            [
                [20, 99, 0],
            ]
        );

        var today = await Api.Json(
            await api.PostAsync($"v1/jobs/{job["id"]}/today", new StringContent("day,s1,s2,s3\n1,20,99,0\n"))
        );
        var refused = await Api.Json(
            await api.PostAsync($"v1/jobs/{job["id"]}/today", new StringContent("day,s1,s2\n1,20,99\n"))
        );

        Assert.Equal(
            expected.Select(stop => stop.Quantity),
            today["stops"]!.AsArray().Select(stop => (double)stop!["quantity"]!)
        );
        Assert.Contains("'s3'", (string?)refused["detail"]);
    }

    private async Task ReachesTheLocalOptimum(Problem problem, string query = "")
    {
        using var api = await cluster.Whole();

        var job = await api.Ended(await api.Submit(problem, $"timeLimit=600&threads=1&days=1000{query}"));

        Assert.Equal("optimal", (string?)job["result"]!["status"]);
        Assert.Equal(problem.Solve().Objective!.Value, (double)job["result"]!["objective"]!, 1e-4);
        Assert.All(["Separator 1", "Separator 2"], worker =>
            Assert.True(
                (int?)job["cuts"]![$"{Environment.MachineName}-{cluster[worker].Process.Id}"] > 0,
                job["cuts"]!.ToJsonString()
            )
        );
        Assert.Equal(1000, (int)job["evaluation"]!["days"]!);
    }
}
