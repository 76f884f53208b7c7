using Routing.Formats;
using static Routing.Tests.Formats.Fleets.FleetSamples;

namespace Routing.Tests.Formats.Fleets;

public class FleetVrplibTests
{
    [Theory]
    [InlineData("HFVRP", 7 + 2 * 60)]
    [InlineData("MDVRPTW", 20 + 20)]
    [InlineData("SDVRPTW", 60 + 40)]
    [InlineData("MTVRPTWR", 20 + 40 + 60)]
    [InlineData("PCVRPTW", 40 + 5)]
    [InlineData("VRPB", 60)]
    [InlineData("PDPTW", 40)]
    [InlineData("OVRP", 30)]
    [InlineData("GTSP", 40)]
    public void Each_type_is_solved_and_its_sol_file_passes_the_check(string type, double cost)
    {
        var problem = Parse(Vrplib(type));

        var result = Solve(problem);
        var check = problem.Check(PlanFile.Parse(Export(problem, result, ".sol"), problem));

        Assert.Equal(cost, result.Objective!.Value, 1e-9);
        Assert.Empty(check.Faults);
        Assert.Equal(cost, check.Objective, 1e-9);
    }

    [Fact]
    public void An_unused_vehicle_has_an_empty_line()
    {
        var problem = Parse(Vrplib("HFVRP"));
        var plan = PlanFile.Parse("Route #2: 1 2 3", problem);

        var text = Export(problem, (Routing.Vrp.VrpResult)problem.Check(plan).AsResult(), ".sol");

        Assert.Equal("Route #1:\nRoute #2: 1 2 3\nCost 127\n", text);
    }

    [Theory]
    [InlineData("HFVRP", "Route #1:\nRoute #2: 1 2 3\nCost 127", true)]
    [InlineData("HFVRP", "Route #2: 0 1 2 3 0\nCost: 12700", true)]
    [InlineData("HFVRP", "Route #2: 1 2 3\nCost 126", false)]
    [InlineData("HFVRP", "Route #1: 1 2 3", false)]
    [InlineData("HFVRP", "Route #3: 1 2 3", false)]
    [InlineData("MDVRPTW", "Route #1: 1 2", false)]
    [InlineData("SDVRPTW", "Route #1: 2\nRoute #2: 1 3", false)]
    [InlineData("MTVRPTWR", "Route #1: 1 0 2 0 3", true)]
    [InlineData("MTVRPTWR", "Route #1: 1 0 2 3", false)]
    [InlineData("PCVRPTW", "Route #1: 1", true)]
    [InlineData("PCVRPTW", "Route #1: 2 3", false)]
    [InlineData("VRPB", "Route #1: 1 3 2", true)]
    [InlineData("VRPB", "Route #1: 1 3\nRoute #2: 2", false)]
    [InlineData("PDPTW", "Route #1: 1 2", false)]
    public void A_sol_file_is_held_to_the_rules_of_its_type(string type, string plan, bool isValid)
    {
        var problem = Parse(Vrplib(type));

        Assert.Equal(isValid, problem.Check(PlanFile.Parse(plan, problem)).IsValid);
    }

    [Theory]
    [InlineData("HFVRP", "2 10\nVEHICLES_FIXED", "VEHICLES_FIXED", "Add vehicle 2")]
    [InlineData("HFVRP", "VEHICLES : 2\n", "", "needs VEHICLES")]
    [InlineData("MDVRPTW", "1 1\n2 4", "1 1\n2 3", "node 3 is not a depot")]
    [InlineData("SDVRPTW", "3 0 500", "3 500 0", "before it opens")]
    [InlineData("PDPTW", "2 -4", "2 -5", "does not match its other end")]
    public void A_bad_instance_is_refused_by_its_line(string type, string part, string bad, string words)
    {
        var error = Assert.Throws<InputException>(() => Parse(Replace(Vrplib(type), part, bad)));

        Assert.StartsWith("line ", error.Place);
        Assert.Contains(words, error.Message);
    }

    [Theory]
    [InlineData("CVRP", "", "cvrp")]
    [InlineData("CVRP", "DISTANCE : 0\n", "cvrp")]
    [InlineData("CVRP", "DISTANCE : 90\n", "vrp")]
    [InlineData("VRPTW", "TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 99\n4 0 99\n", "vrptw")]
    public void An_instance_is_read_as_the_plainest_kind_that_holds_it(string type, string more, string kind)
    {
        var text = Replace(Replace(Vrplib("OVRP"), "OVRP", type), "EOF", more);

        Assert.Equal(kind, ProblemFile.Parse(text).Kind);
    }
}
