using Routing.Cvrp;
using Routing.Formats;
using Routing.Tests.Cvrp;

namespace Routing.Tests.Formats;

public class ProblemJsonTests
{
    private const string Tiny = """
        {"version": 1, "kind": "cvrp", // people leave comments
         "sites": [{"id": 0, "x": 0, "y": 0}, {"id": "a", "x": 1, "y": 0}, {"id": "b", "x": 2, "y": 0},],
         "fleet": {"capacity": 10},
         "demand": {"scenarios": [{"probability": 1, "low": [1, 1], "mean": [2, 3], "high": [4, 5]}]},
         "risk": {"measure": "cvar", "level": 0.9}}
        """;

    [Theory]
    [MemberData(nameof(ReferenceCaseTests.Names), MemberType = typeof(ReferenceCaseTests))]
    public void A_written_problem_reads_back_the_same(string name)
    {
        var json = ProblemFile.ToJson(ProblemFile.Load(ReferenceCaseTests.PathOf(name)));

        Assert.Equal(json, ProblemFile.ToJson(ProblemFile.Parse(json)));
    }

    [Theory]
    [InlineData("\"capacity\"", "\"capasity\"", "fleet", "unknown field 'capasity'. Did you mean 'capacity'?")]
    [InlineData("\"capacity\": 10", "\"capacity\": 10, \"capacity\": 9", "fleet.capacity", "given twice")]
    [InlineData("10}", "\"10\"}", "fleet.capacity", "without quotes")]
    [InlineData("10}", "NaN}", "line 3, column 24", "NaN and Infinity are not numbers")]
    [InlineData("10}", "1e999}", "fleet.capacity", "too large")]
    [InlineData("10}", "0}", "fleet.capacity", "positive")]
    [InlineData("10}", "10, \"vehicles\": 1.5}", "fleet.vehicles", "whole number")]
    [InlineData("10}", "10, \"useAll\": true}", "fleet.useAll", "needs 'vehicles'")]
    [InlineData("[1, 1]", "[1, -1]", "demand.scenarios[0].low[1]", "negative")]
    [InlineData("[1, 1]", "[1, null]", "demand.scenarios[0].low[1]", "Give a number")]
    [InlineData("[1, 1]", "[0, 1, 1]", "demand.scenarios[0].low", "without the depot")]
    [InlineData("[2, 3]", "[2, 6]", "demand.scenarios[0].mean[1]", "outside its range")]
    [InlineData("\"probability\": 1", "\"probability\": 0.9", "demand.scenarios", "sum to 0.9")]
    [InlineData("\"b\"", "\"a\"", "sites[2].id", "also the id of sites[1]")]
    [InlineData("\"b\"", "\"\\ud800\"", "sites[2].id", "escape")]
    [InlineData("\"x\": 2, ", "", "sites[2]", "needs 'x' and 'y'")]
    [InlineData(
        "\"fleet\"",
        "\"distances\": [[0, 1, 2], [1, 0], [2, 1, 0]], \"fleet\"",
        "distances[1]",
        "has 2 numbers, but needs 3"
    )]
    [InlineData("\"fleet\"", "\"instance\": \"x.vrp\", \"fleet\"", "instance", "not sent with the problem")]
    [InlineData("0.9", "90", "risk.level", "0.9 for 90%")]
    [InlineData("\"cvar\"", "\"mean\"", "risk.level", "does not apply")]
    [InlineData("\"cvar\"", "\"expectil\"", "risk.measure", "Did you mean 'expectile'?")]
    [InlineData("\"version\": 1", "\"version\": 2", "version", "upgrade")]
    [InlineData("\"cvrp\"", "\"tsp\"", "kind", "The kinds are: cvrp")]
    [InlineData(
        "]}]}",
        "]}], \"ambiguity\": {\"type\": \"ellipsoid\", \"radius\": 1, \"matrix\": [-1]}}",
        "demand.ambiguity.matrix",
        "positive definite"
    )]
    public void Bad_input_names_its_place_and_fix(string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void No_cut_or_altered_file_raises_anything_but_an_input_error()
    {
        var random = new Random(1);
        var refused = 0;
        string[] texts = [Tiny, File.ReadAllText(Repository.Example("market.vrp"))];
        string[] damage = ["", "-", "0", "9e99", "[", "{}", "\"", "null", "\n", " 1 ", "[[1]]"];
        for (var trial = 0; trial < 4_000; trial++)
        {
            var text = texts[trial % 2];
            var at = random.Next(text.Length - 4);
            var error = Record.Exception(() =>
                ProblemFile.Parse(
                    trial % 7 == 0 ? text[..at] : text.Remove(at, random.Next(4)).Insert(at, damage[trial % 11])
                )
            );
            Assert.True(error is null or InputException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1_000, 3_999);
    }

    [Fact]
    public void Latitudes_and_longitudes_give_kilometres()
    {
        var problem = (CvrpProblem)ProblemFile.Parse(Tiny.Replace("\"x\"", "\"lat\"").Replace("\"y\"", "\"lon\""));

        Assert.Equal(111.195, problem.NewTravelCosts()[0, 1], 1e-3);
    }

    [Fact]
    public void A_named_instance_is_found_beside_the_problem_and_can_be_changed()
    {
        using var scratch = new Scratch();
        File.Copy(Repository.Example("market.vrp"), scratch.Path("m.vrp"));

        var problem = (CvrpProblem)
            ProblemFile.Load(
                scratch.Write("p.json", """{"version":1,"kind":"cvrp","instance":"m.vrp","fleet":{"vehicles":9}}""")
            );

        Assert.Equal(new Fleet(100) { Vehicles = 9 }, problem.Fleet);
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch.Path("huge.json")))
            file.SetLength(Limits.FileBytes + 1L);

        Assert.Contains(
            "past the limit",
            Assert.Throws<InputException>(() => ProblemFile.Load(scratch.Path("huge.json"))).Message
        );
    }
}
