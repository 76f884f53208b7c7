using System.Text.Json;
using Json.Schema;
using Routing.Formats;
using Routing.Risk;
using Routing.Tests.Cvrp;

namespace Routing.Tests.Formats;

public class SchemaTests
{
    private static readonly JsonSchema Problems = JsonSchema.FromFile(
        Repository.Path("docs/schemas/problem.schema.json")
    );
    private static readonly JsonSchema Results = JsonSchema.FromFile(
        Repository.Path("docs/schemas/result.schema.json")
    );
    private static readonly JsonSchema Backtests = JsonSchema.FromFile(
        Repository.Path("docs/schemas/backtest.schema.json")
    );

    [Fact]
    public void Cases_and_examples_fit_the_problem_schema() =>
        Assert.All(
            Directory
                .GetDirectories(Repository.Path("tests/Routing.Tests/Cases"))
                .SelectMany(Directory.GetFiles)
                .Concat(Directory.GetFiles(Repository.Example(""), "*.json"))
                .Except([Repository.Example("vroom.json")]),
            path => Assert.True(Fits(Problems, File.ReadAllText(path)), path)
        );

    [Fact]
    public void A_misspelt_field_does_not() =>
        Assert.False(
            Fits(Problems, File.ReadAllText(ReferenceCaseTests.PathOf("cvar-l1")).Replace("radius", "radios"))
        );

    [Fact]
    public void The_schema_lists_every_choice()
    {
        var schema = File.ReadAllText(Repository.Path("docs/schemas/problem.schema.json"));

        Assert.All(
            [.. Names.All<RiskMeasure>(), .. Names.All<AmbiguityType>(), .. Names.All<Metric>()],
            (string name) => Assert.Contains($"\"{name}\"", schema)
        );
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1)]
    public void Results_fit_the_result_schema(double capacity) =>
        Assert.True(
            Fits(Results, PlanFile.ToJson((new RandomProblems(1).Plain(5) with { Fleet = new(capacity) }).Solve()))
        );

    internal static bool FitsProblems(string json) => Fits(Problems, json);

    internal static bool FitsResults(string json) => Fits(Results, json);

    internal static bool FitsBacktests(string json) => Fits(Backtests, json);

    private static bool Fits(JsonSchema schema, string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
