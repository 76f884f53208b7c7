using Routing.Cvrp;

namespace Routing.Services.Tests;

/// <summary>Two master replicas share one solve through RabbitMQ.</summary>
[Collection(nameof(Cluster))]
public class ReplicaTests(Cluster cluster)
{
    /// <summary>Its proof takes some seconds, and about two dozen nodes.</summary>
    private static readonly CvrpProblem Branching = new RandomProblems(4).Plain(66);

    [SkippableFact]
    public async Task A_helper_that_dies_in_the_middle_of_a_proof_takes_no_subtree_with_it()
    {
        using var api = await cluster.Whole();
        using var second = cluster.NewService("Master");
        await second.Address();

        var id = await api.Submit(Branching, "timeLimit=600&threads=1&days=0&method=branch-and-price");

        // The first two orders are turns of search, and a subtree follows.
        var helper = Assert.Single((await api.Until(id, job => Answers(job) >= 2))["helpers"]!.AsObject()).Key;
        new[] { second, cluster["Master"] }
            .Single(master => helper.EndsWith($"-{master.Process.Id}", StringComparison.Ordinal))
            .Dispose();
        var job = await api.Ended(id);

        Assert.Equal(
            ("optimal", Branching.Solve().Objective),
            ((string?)job["result"]!["status"], (double?)job["result"]!["objective"])
        );
        Assert.Equal(0, (int?)job["takeovers"] ?? 0);
    }

    [SkippableFact]
    public async Task An_idle_replica_anneals_pieces_of_a_large_plan()
    {
        var problem = new RandomProblems(1).Plain(400);
        using var api = await cluster.Whole();
        using var second = cluster.NewService("Master");

        var id = await api.Submit(problem, "timeLimit=600&threads=1&days=0&heuristic=true");
        await api.Until(id, job => Answers(job) >= 5);
        await api.DeleteAsync($"v1/jobs/{id}");
        var result = (await api.Ended(id))["result"]!;

        var check = problem.Check(Formats.PlanFile.Parse(result.ToJsonString(), problem));
        Assert.Equal((true, (double)result["objective"]!), (check.IsValid, check.Objective));
    }

    private static int Answers(JsonNode job) => job["helpers"]?.AsObject().Sum(helper => (int)helper.Value!) ?? 0;
}
