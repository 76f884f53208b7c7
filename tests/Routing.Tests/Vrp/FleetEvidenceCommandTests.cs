using Routing.Formats;
using Routing.Vrp;

namespace Routing.Tests.Vrp;

/// <summary><c>evaluate</c> and <c>tune</c> on a fleet with histories.</summary>
public sealed class FleetEvidenceCommandTests : IDisposable
{
    private const string Fleet = """
        "version": 1, "kind": "vrp",
        "depots": [{"id": "depot", "x": 0, "y": 0}],
        "sites": [{"id": "a", "x": 10, "y": 0}, {"id": "b", "x": 20, "y": 0}],
        "vehicles": [{"id": "van", "count": 2, "capacity": 10, "shift": {"end": 50}}]
        """;

    private readonly Scratch scratch = new();
    private readonly string plan;

    public FleetEvidenceCommandTests()
    {
        plan = scratch.Write("plan.json", """{"routes": [{"vehicle": "van", "stops": ["a", "b"]}]}""");

        // The last day of every five is heavy, and slow.
        var days = Enumerable.Range(1, 20).Select(day => (Date: $"2024-03-{day:00}", IsBad: day % 5 == 0)).ToList();
        var sales = days.Select(day => $"{day.Date},4,{(day.IsBad ? 9 : 4)}");
        var trips = days.Select(day => $"{day.Date},depot,a,{(day.IsBad ? 20 : 10)}");
        scratch.Write("sales.csv", string.Join('\n', ["date,a,b", .. sales]));
        scratch.Write("trips.csv", string.Join('\n', ["date,from,to,minutes", .. trips]));
    }

    [Theory]
    [InlineData("""  "demand": {"history": "sales.csv", "holdout": 0.25}  """, "daysWithOverload")]
    [InlineData("""  "travel": {"history": "trips.csv", "holdout": 0.25}  """, "daysPastShift")]
    public void Held_out_days_are_each_driven_once(string history, string measure)
    {
        var evaluation = Evaluate($"{{{Fleet},{history}}}");

        Assert.Equal((5, "of held-out history"), ((int)evaluation["days"]!, (string?)evaluation["source"]));
        Assert.Equal(0.2, (double)evaluation["measures"]![measure]!["plan"]!["mean"]!);
    }

    [Theory]
    [InlineData("sales.csv", "overloadChance")]
    [InlineData("trips.csv", "pastShiftChance")]
    public void A_table_to_test_on_is_of_trips_or_of_deliveries(string table, string chance)
    {
        var evaluation = Evaluate($"{{{Fleet}}}", "--test", scratch.Path(table));

        Assert.Equal(20, (int)evaluation["days"]!);
        Assert.Equal(0.2, (double)evaluation["routes"]![0]![chance]!["mean"]!);
    }

    [Fact]
    public void Tuning_scenarios_from_a_history_writes_the_problem_and_a_report()
    {
        var problem = scratch.Write("fleet.json", $$"""{{{Fleet}}, "demand": {"history": "sales.csv"} }""");
        string[] outputs = ["--output", scratch.Path("tuned.json"), "--report", scratch.Path("report.html")];

        var run = Command.Run([
            "tune",
            problem,
            "--levels",
            "0.8",
            "--failure-cost",
            "500",
            "--iterations",
            "100",
            "--json",
            .. outputs,
        ]);

        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Equal("5-fold cross-validation on 20 days", (string?)run.Json["method"]);
        Assert.Equal(0.8, ((VrpProblem)ProblemFile.Load(scratch.Path("tuned.json"))).Loads[0].Risk!.Level);
        var page = File.ReadAllText(scratch.Path("report.html"));
        Assert.All(["comparison", "risks", "loads", "frontier"], id => Assert.Contains($"id=\"{id}\"", page));
    }

    public void Dispose() => scratch.Dispose();

    private JsonNode Evaluate(string problem, params string[] options)
    {
        var path = scratch.Write("fleet.json", problem);
        var run = Command.Run(["evaluate", path, plan, "--iterations", "100", "--json", .. options]);
        Assert.True(run.ExitCode == 0, run.Errors);
        return run.Json;
    }
}
