using Routing.Formats;
using Routing.Vrp;
using Routing.Vrptw;
using static Routing.Tests.Formats.Fleets.FleetSamples;

namespace Routing.Tests.Formats.Fleets;

public class FleetJsonTests
{
    private const string Json = FleetSamples.Json;

    [Fact]
    public void Any_problem_reads_back_with_the_same_verdict_on_a_plan_and_fits_the_schemas()
    {
        for (var seed = 0; seed < Seeds.Or(20); seed++)
        {
            var problem = RandomFleets.Mixed(seed, orders: 6);
            var result = Solve(problem, iterations: 10);
            var json = ProblemFile.ToJson(problem);

            var read = Parse(json);

            Assert.Equal(json, ProblemFile.ToJson(read));
            Assert.True(SchemaTests.FitsProblems(json), $"seed {seed}");
            Assert.True(SchemaTests.FitsResults(PlanFile.ToJson(result)), $"seed {seed}");
            if (result.Plan is null)
                continue;
            var verdict = PlanFile.ToJson(problem.Check(result.Plan));
            foreach (var file in new[] { PlanFile.ToJson(result), Export(problem, result, ".sol") })
                Assert.Equal(result.Objective!.Value, read.Check(PlanFile.Parse(file, read)).Objective, 1e-6);
            Assert.Equal(verdict, PlanFile.ToJson(read.Check(PlanFile.Parse(PlanFile.ToJson(result), read))));
        }
    }

    [Fact]
    public void A_result_names_the_vehicle_the_stops_and_the_orders_left_out()
    {
        var problem = Parse(Replace(Json, "\"delivery\": [3, 1]", "\"delivery\": [30, 1]"));

        var result = JsonNode.Parse(PlanFile.ToJson(Solve(problem)))!;

        Assert.Equal("infeasible", (string?)result["status"]);
        Assert.Equal(40, (double)result["objective"]!, 1e-9);
        Assert.Equal("van", (string?)result["routes"]![0]!["vehicle"]);
        Assert.Equal("""["a","c"]""", result["routes"]![0]!["stops"]!.ToJsonString());
        Assert.Equal(0, (double)result["routes"]![0]!["overloadChance"]!);
        Assert.Equal("b", (string?)result["unserved"]![0]!["site"]);
        Assert.NotEmpty((string)result["unserved"]![0]!["reason"]!);
    }

    [Fact]
    public void A_result_whose_objective_is_a_risk_passes_its_check()
    {
        var problem = new VrpProblem
        {
            Depots = [new(new("D") { X = 0, Y = 0 })],
            Orders = [new(new("a") { X = 10, Y = 0 }) { Windows = [new(0, 12)] }],
            Vehicles = [new("van")],
            Travel = new() { Spread = 0.5, Draws = 20 },
            Goal = new(TimeObjective.EssentialRiskiness),
        };
        var result = Solve(problem);

        var check = problem.Check(PlanFile.Parse(PlanFile.ToJson(result), problem));

        Assert.NotEqual(20, result.Objective);
        Assert.Empty(check.Faults);
    }

    [Theory]
    [InlineData("\"start\": \"D\"", "\"start\": \"DD\"", "vehicles[0].start", "Did you mean 'D'")]
    [InlineData("[[5, 50]]", "[[50, 5]]", "sites[0].windows[0]", "before it opens")]
    [InlineData("[[5, 50]]", "[5, 50, 60]", "sites[0].windows", "[earliest, deadline]")]
    [InlineData("[4, 1]", "[4]", "sites[0].delivery", "capacity")]
    [InlineData("[2, 1], \"fixedCost\"", "[2], \"fixedCost\"", "vehicles[1].capacity", "the same loads")]
    [InlineData("\"id\": \"b\"", "\"id\": \"E\"", "sites[1].id", "also the id of depots[1]")]
    [InlineData("\"id\": \"bike\"", "\"id\": \"van\"", "vehicles[1].id", "also the id of vehicles[0]")]
    [InlineData("\"loads\"", "\"distances\": [[0, 1], [1, 0]], \"loads\"", "distances", "needs 5")]
    [InlineData("\"service\": 2", "\"service\": -2", "sites[0].service", "-2")]
    [InlineData("\"service\": 2", "\"service\": \"NaN\"", "sites[0].service", "number")]
    [InlineData("\"service\": 2", "\"service\": 1e300", "sites[0].service", "1e12")]
    [InlineData("\"service\": 2", "\"servise\": 2", "sites[0]", "'service'")]
    [InlineData("\"service\": 2", "\"shippedFrom\": \"b\"", "sites[0].delivery", "beside 'shippedFrom'")]
    [InlineData("\"service\": 2", "\"vehicles\": [\"vann\"]", "sites[0].vehicles", "Did you mean 'van'")]
    [InlineData("\"service\": 2", "\"location\": 1", "depots[0]", "every depot and order")]
    [InlineData("[0, 200]", "[200, 0]", "vehicles[0].shift.end", "before it starts")]
    [InlineData("[0, 200]", "[0, 200], \"breaks\": [{\"duration\": 300}]", "vehicles[0].breaks[0]", "does not fit")]
    [InlineData("\"fixedCost\": 7", "\"count\": 0", "vehicles[1].count", "1 or more")]
    [InlineData("\"fixedCost\": 7", "\"maxReloads\": 2", "vehicles[1].maxReloads", "'reloads'")]
    [InlineData("\"name\": \"kg\"", "\"deliveries\": {\"values\": [1, 1, 1]}", "loads[0].deliveries", "sites[0]")]
    [InlineData("\"loads\"", "\"goal\": {\"minimize\": \"cost\"}, \"loads\"", "depots[1]", "beside 'goal'")]
    public void Bad_input_is_refused_with_the_field_and_the_fix(string part, string bad, string place, string words)
    {
        var error = Assert.Throws<InputException>(() => Parse(Replace(Json, part, bad)));

        Assert.Equal(place, error.Place);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void Orders_are_taken_up_to_the_limit_and_refused_past_it()
    {
        static VrpProblem With(int orders) =>
            Parse(Json) with
            {
                Orders = [.. Enumerable.Range(0, orders).Select(i => new Order(new($"o{i}") { X = i, Y = 0 }))],
            };

        With(FleetLimits.Orders).Validate();
        var error = Assert.Throws<InputException>(With(FleetLimits.Orders + 1).Validate);

        Assert.Equal("sites", error.Place);
        Assert.Contains("limit of 10,000", error.Message);
    }
}
