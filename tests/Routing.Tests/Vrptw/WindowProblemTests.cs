using Routing.Cvrp;
using Routing.Formats;
using Routing.Simulation;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Tests.Vrptw;

public class WindowProblemTests
{
    private const string Tiny = """
        {"version":1,"kind":"vrptw","distances":[[0,10,10],[10,0,10],[10,10,0]],
         "sites":[{"id":"depot","deadline":90},{"id":"a","earliest":12,"deadline":30},{"id":"b","deadline":35}],
         "travel":{"variance":[[0,4,4],[4,0,4],[4,4,0]],"covariances":[]},"goal":{"minimize":"essential-riskiness"}}
        """;

    private const string Pair =
        """{"first":{"from":"depot","to":"a"},"second":{"from":"a","to":"b"},"covariance":-3.9}""";

    [Theory]
    [InlineData("\"earliest\":12", "\"earliest\":31", "sites[1].deadline", "closes at 30, before it opens at 31")]
    [InlineData("\"earliest\":12", "\"earlyest\":12", "sites[1]", "Did you mean 'earliest'")]
    [InlineData("[4,0,4]", "[4,0]", "travel.variance[1]", "needs 3")]
    [InlineData("[4,0,4]", "[4,0,-4]", "travel.variance[1][2]", "negative")]
    [InlineData("[]", "[" + Pair + "," + Pair + "]", "travel.covariances[1]", "repeats")]
    [InlineData("essential-riskiness", "late-probability", "goal.minimize", "Give samples or ranges")]
    [InlineData("\"essential-riskiness\"", "\"cost\",\"cvarLevel\":90", "goal.cvarLevel", "give 0.9")]
    [InlineData(
        "\"variance\":[[0,4,4],[4,0,4],[4,4,0]],\"covariances\":[]",
        "\"spread\":0.5",
        "goal.minimize",
        "\"draws\": 200"
    )]
    [InlineData(
        "\"variance\":[[0,4,4],[4,0,4],[4,4,0]],\"covariances\":[]",
        "\"spread\":0.5,\"draws\":9999999",
        "travel.draws",
        "past the limit"
    )]
    [InlineData("\"goal\"", "\"demand\":{\"values\":[1,2]},\"goal\"", "fleet.capacity", "is missing")]
    public void A_fault_is_named_with_its_field(string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void Covariances_that_no_law_has_are_refused_alone_and_together()
    {
        string[] pairs =
        [
            Pair,
            Pair.Replace("depot", "b"),
            Pair.Replace("\"from\":\"a\",\"to\":\"b\"", "\"from\":\"b\",\"to\":\"a\""),
        ];
        string With(params string[] entries) => Tiny.Replace("[]", $"[{string.Join(',', entries)}]");

        Assert.NotNull(ProblemFile.Parse(With(Pair.Replace("-3.9", "-4"))));
        Assert.Contains(
            "not positive semidefinite",
            Assert.Throws<InputException>(() => ProblemFile.Parse(With(Pair.Replace("3.9", "4.1")))).Message
        );
        Assert.Contains(
            "not positive semidefinite",
            Assert.Throws<InputException>(() => ProblemFile.Parse(With(pairs))).Message
        );
    }

    [Theory]
    [InlineData("\"deadline\":35", "\"deadline\":9", "deadlines of 'b' cannot be met on average")]
    [InlineData("\"deadline\":90", "\"deadline\":21", "No vehicle can serve 'a' and be back")]
    [InlineData(
        "\"deadline\":30},{\"id\":\"b\",\"deadline\":35",
        "\"deadline\":18},{\"id\":\"b\",\"deadline\":18",
        "The search served all but '"
    )]
    [InlineData(
        "\"essential-riskiness\"",
        "\"essential-riskiness\",\"budget\":29",
        "The cheapest that was found costs 30"
    )]
    public void Without_a_plan_the_reason_names_what_is_at_fault(string from, string to, string reason)
    {
        var result = ProblemFile.Parse(Tiny.Replace(from, to)).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void A_late_plan_is_checked_and_written_without_infinities()
    {
        var check = ProblemFile
            .Parse(Tiny.Replace("\"deadline\":35", "\"deadline\":15"))
            .Check(
                new RoutePlan([
                    ["a", "b"],
                ])
            );

        Assert.Equal(["Route 1 is late on average at 'b'."], check.Faults);
        Assert.Null(JsonNode.Parse(PlanFile.ToJson(check))!["objective"]);
    }

    [Theory]
    [InlineData("samples", TimeObjective.LateProbability)]
    [InlineData("covariances", TimeObjective.Cost)]
    [InlineData("ranges", TimeObjective.Riskiness)]
    public void A_problem_survives_being_written(string form, TimeObjective objective)
    {
        var json = ProblemFile.ToJson(new RandomWindows(2).Problem(form, objective, 4, 2));

        Assert.Equal(json, ProblemFile.ToJson(ProblemFile.Parse(json)));
    }

    [Fact]
    public void Among_plans_without_risk_a_cheap_one_is_returned()
    {
        var timed = new RandomWindows(4).Problem("samples", TimeObjective.EssentialRiskiness, 12);
        var problem = timed with { Windows = [.. timed.Windows.Select(_ => new TimeWindow(null, 1e5))], Goal = null };

        var result = problem.Solve(new() { Threads = 1 });

        Assert.Equal((SolveStatus.Optimal, 0), (result.Status, result.Objective));
        Assert.Equal(
            (problem with { Goal = new(TimeObjective.Cost) }).Solve().Objective!.Value,
            result.Cost!.Value,
            1e-6
        );
    }

    [Fact]
    public void A_problem_too_large_for_a_bound_says_so_and_repeats_exactly()
    {
        var problem = new RandomWindows(1).Problem("certain", TimeObjective.Cost, 130, 40) with
        {
            Goal = null,
            Demand = null,
            Capacity = null,
            Risk = null,
        };
        var options = new SolveOptions { Threads = 1, Iterations = 300 };

        var result = problem.Solve(options);

        Assert.Contains("with no bound", Routing.Pages.Figures.Verdict(problem, result));
        Assert.Equal(result.Objective, problem.Solve(options).Objective);
        Assert.InRange(
            problem.Solve(options with { Iterations = 0, Start = result.Plan }).Objective!.Value,
            0,
            result.Objective!.Value
        );
    }

    [Fact]
    public void Simulation_finds_the_lateness_that_two_point_times_have()
    {
        var problem = (VrptwProblem)ProblemFile.Parse(Tiny) with
        {
            Travel = new() { Spread = 0.8, Draws = 10 },
            Windows = [new(), new(12, 30), new(null, 29)],
        };
        var simulator = ((ISimulated)problem).NewSimulator(
            new RoutePlan([
                ["a", "b"],
            ]),
            new RoutePlan([
                ["b", "a"],
            ]),
            null
        );

        var evaluation = (ArrivalEvaluation)new MonteCarlo(50_000, 1).Run(simulator, 2);

        // 'b' starts at 14, 20, 30 or 36; the other way round, 'a' starts at 12, 20, 20 or 36.
        Assert.Equal(0.5, evaluation.Measures[ArrivalEvaluation.LateDays].Plan.Mean, 0.01);
        Assert.Equal(0.25, evaluation.Measures[ArrivalEvaluation.LateDays].Average!.Mean, 0.01);
        Assert.Equal(2 - 1.5, evaluation.Measures[ArrivalEvaluation.Lateness].Difference!.Mean, 0.05);
        Assert.Equal(7, evaluation.Measures["tailLateness"].Plan.Mean, 0.05);
        Assert.Equal(
            (14, 36),
            (Math.Round(evaluation.Visits[1].Arrival.Low), Math.Round(evaluation.Visits[1].Arrival.High))
        );
        Assert.Equal(evaluation.Measures, new MonteCarlo(50_000, 1).Run(simulator, 5).Measures);
    }

    [Fact]
    public void Simulated_times_have_the_stated_moments()
    {
        var law = new TripLaw(
            ((VrptwProblem)ProblemFile.Parse(Tiny.Replace("[]", $"[{Pair.Replace("3.9", "3")}]"))).NewTimetable(),
            [
                [0, 1, 2, 0],
            ],
            null
        );
        var random = new SeededRandom(1);

        var days = Enumerable
            .Range(0, 100_000)
            .Select(day =>
            {
                var times = new double[3];
                law.Draw(day, random, times, new double[3]);
                return times;
            })
            .ToList();

        Assert.Equal(10, days.Average(day => day[0]), 0.05);
        Assert.Equal(4, days.Average(day => Math.Pow(day[2] - 10, 2)), 0.1);
        Assert.Equal(-3, days.Average(day => (day[0] - 10) * (day[1] - 10)), 0.1);
    }
}
