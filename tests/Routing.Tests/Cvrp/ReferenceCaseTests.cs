using System.Globalization;
using System.Numerics;
using Routing.Cvrp;
using Routing.Formats;
using Routing.Risk;

namespace Routing.Tests.Cvrp;

/// <summary>Small generated problems whose optima and allowed routes come from separate solvers.</summary>
public class ReferenceCaseTests
{
    private static readonly JsonObject Expected = JsonNode
        .Parse(File.ReadAllText(Repository.Path("tests/Routing.Tests/Cases/cvrp.expected.json")))!
        .AsObject();

    public static TheoryData<string> Names => [.. Expected.Select(entry => entry.Key)];

    public static string PathOf(string name) => Repository.Path($"tests/Routing.Tests/Cases/cvrp/{name}.json");

    [Theory]
    [MemberData(nameof(Names))]
    public void The_solver_and_the_reference_agree(string name)
    {
        var problem = (CvrpProblem)ProblemFile.Load(PathOf(name));
        var expected = Expected[name]!;

        var result = problem.Solve(new() { Threads = 1 });

        Assert.Equal((string?)expected["status"], Routing.Names.Of(result.Status));
        Assert.Equal((double?)expected["objective"] ?? 0, result.Objective ?? 0, 1e-4);
        if ((string?)expected["allowed"] is not { } mask)
            return;
        var allowed = BigInteger.Parse($"0{mask}", NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        var gauge = new LoadGauge(new(problem.Demand, problem.AppliedRisk, problem.Fleet.Capacity));
        for (var set = 1; set < 1 << (problem.Sites.Count - 1); set++)
        {
            var customers = Enumeration.Members(set);
            Assert.True(
                (gauge.Fits(customers) && customers.Length >= problem.Fleet.MinStops) != (allowed >> set).IsEven,
                $"set {set}"
            );
        }
    }
}
