using Routing.Containers;
using Routing.Containers.Rules;
using Routing.Estimation;
using Routing.Formats;
using Routing.Simulation;

namespace Routing.Tests.Containers;

public class ContainerTests
{
    private const string Tiny = """
        {"version":1,"kind":"containers","periods":3,
         "ports":[{"id":"A","holdingCost":1,"shortageCost":10,"initialStock":10},{"id":"B","holdingCost":1,"shortageCost":10}],
         "lanes":[{"from":"A","to":"B","transitTime":1,"demand":10,"spread":0,"capacity":15,"repositionCost":1},
                  {"from":"B","to":"A","transitTime":1,"capacity":[0,4,0],"repositionCost":2}]}
        """;

    [Fact]
    public void Richer_rules_cost_less_no_prices_pass_the_optimum_and_simulation_stays_below_it()
    {
        for (var seed = 0; seed < Seeds.Or(8); seed++)
        {
            var problem = Random(seed);
            var least = 0.0;
            foreach (var policy in new[] { ContainerPolicy.Deterministic, ContainerPolicy.Full, ContainerPolicy.Lane })
            {
                var ruled = (ContainerProblem)ProblemFile.Parse(ProblemFile.ToJson(problem with { Policy = policy }));

                var result = ruled.Solve(new() { Gap = 1e-4, TimeLimit = TimeSpan.FromMinutes(10) });

                Assert.True(
                    result.Status == SolveStatus.Optimal && result.Objective >= least * (1 - 1e-9),
                    $"seed {seed}"
                );
                least = result.Bound!.Value;
                if (policy == ContainerPolicy.Deterministic)
                    continue;
                Assert.All(LowerBounds(ruled), bound => Assert.True(bound <= result.Objective * (1 + 1e-9)));
                var found = new MonteCarlo(4_000, 1)
                    .Run(((ISimulated)ruled).NewSimulator(result.Plan!, null, null), 2)
                    .Measures;
                Assert.InRange(found[Evaluation.ExpectedCost].Plan.Low, 0.9 * least, result.Objective!.Value * 1.001);
                Assert.True(found[FlowSimulator.Regret].Plan.Mean >= -1e-6);
            }
        }
    }

    [Fact]
    public void The_mean_size_is_the_best_split_between_range_and_variance()
    {
        var random = new SeededRandom(1);
        for (var trial = 0; trial < 20; trial++)
        {
            double[] y = [6 * random.NextDouble() - 3, 4 * random.NextDouble(), -2 * random.NextDouble()];
            double[] variances = [1, random.NextDouble(), 0.3];
            double Split(double a, double b, double c) =>
                Math.Max(Math.Abs(y[0] - a), Math.Abs(y[1] - b) + Math.Abs(y[2] - c))
                + Math.Sqrt(a * a + variances[1] * b * b + variances[2] * c * c);

            var least = ScalarSearch.Minimum(-30, 30, a =>
                ScalarSearch.Minimum(-30, 30, b => ScalarSearch.Minimum(-30, 30, c => Split(a, b, c)))
            );

            Assert.Equal(least, MeanSize.Of(y, variances), 1e-6);
        }
    }

    [Fact]
    public void Schedules_arrivals_and_folding_count_as_worked_out_by_hand()
    {
        var problem = (ContainerProblem)ProblemFile.Parse(Tiny);
        var folded = problem with { Ports = [problem.Ports[0] with { InitialStock = new(0, 10) }, problem.Ports[1]] };

        // A is short of 10, then 20 less what B sends back in period 2. B holds 10, then 20, less the same.
        Assert.Equal(10 * (10 + 16) + (6 + 16) + 2 * 4, problem.Solve().Objective!.Value, 1e-6);
        Assert.Equal(10 * (10 + 10) + 10 + 2 * 10, folded.Solve().Objective!.Value, 1e-6);
        Assert.Equal(
            10 * (5 + 11) + (6 + 16) + 2 * 4,
            (problem with { InTransit = [new("A", 2, 5, 0)] }).Solve().Objective!.Value,
            1e-6
        );
        Assert.Contains("Foldables save 60,", Tuner.For(folded, null, new()).Run(new(), default).Titles.Remark);
    }

    [Theory]
    [InlineData("\"to\":\"B\"", "\"to\":\"Bb\"", "lanes[0].to", "'Bb' is not among the ports. Did you mean 'B'?")]
    [InlineData("\"spread\":0", "\"spread\":6", "lanes[0].capacity", "demand on 'A-B' can reach 16 in period 1")]
    [InlineData("\"spread\":0,\"capacity\":15", "\"spread\":11,\"capacity\":50", "lanes[0].spread", "could fall to -1")]
    [InlineData("\"spread\":0", "\"spread\":2,\"variance\":5", "lanes[0].variance", "at most the squared spread")]
    [InlineData("\"repositionCost\":2", "\"repositionCost\":-2", "lanes[1].repositionCost.standard", "negative")]
    [InlineData("[0,4,0]", "[0,4]", "lanes[1].capacity", "one for each of the 3")]
    public void A_fault_is_named_with_its_field(string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void Rules_that_can_overfill_a_vessel_fail_the_check_and_are_cut_on_the_day()
    {
        var problem = ProblemFile.Parse(Tiny.Replace("\"spread\":0", "\"spread\":2"));
        var plan = PlanFile.Parse(
            """{"flows":[{"period":1,"from":"A","to":"B","emptyStandard":{"constant":3,"weights":{"A-B":[1]}}}]}""",
            problem
        );
        Move Today(double demand) =>
            ((ContainerProblem)problem).Today(
                plan,
                [
                    [demand, 0],
                ]
            )[0];

        Assert.Equal(["On 'A-B' in period 1, the vessel can be overfilled."], problem.Check(plan).Faults);
        Assert.Equal([0, 4, 3, 0], new[] { 2.0, 11, 12, 99 }.Select(demand => Today(demand).Empty.Standard));
        Assert.Equal(new(99, 0), Today(99).Loaded);
    }

    /// <summary>Straight from the search, since an incumbent never shows a bound above its plan.</summary>
    private static IEnumerable<double> LowerBounds(ContainerProblem problem)
    {
        var network = new Network(problem);
        using var program = new FlowProgram(network);
        program.Solve([.. network.Uses.Select((_, flow) => network.MeanDemand(flow))]);
        var space = new RuleSpace(network);
        var search = new SaddleSearch(network, space, program);
        var bounds = new RuleBounds(network, space);
        for (var step = 0; step < 3_000; step++)
        {
            search.Step();
            if (step % 100 == 0)
                yield return Math.Max(bounds.Lower(search.RangePrices), bounds.Lower(search.VariancePrices));
        }
    }

    internal static ContainerProblem Random(int seed)
    {
        var random = new SeededRandom(seed, 9);
        string[] ids = ["A", "B", "C"];
        double[] Each(int least, int range) =>
            [.. Enumerable.Range(0, 4).Select(_ => (double)least + random.Next(range))];
        return new()
        {
            Periods = 4,
            CarryOver = 0.3 * (random.Next(3) - 1),
            Foldables = seed % 4 > 0,
            InTransit = [new("B", 2, 20, 10) { Unfolded = seed % 2 == 0 }],
            Ports =
            [
                .. ids.Select(id => new Port(id)
                {
                    InlandTime = random.Next(2),
                    HoldingCost = new(0.2, 0.1),
                    ShortageCost = new(2, 4),
                    FoldCost = 0.1 * random.Next(3),
                    UnfoldCost = 0.1,
                    InitialStock = new(100 + random.Next(200), random.Next(60)),
                }),
            ],
            Lanes =
            [
                .. from tail in ids
                from head in ids
                where tail != head
                select new Lane(tail, head)
                {
                    TransitTime = random.Next(2),
                    Demand = Each(30, 40),
                    Spread = tail == "C" ? Each(0, 2) : Each(6, 9),
                    Capacity = Each(100, 40),
                    Variance = tail == "A" ? Each(5, 25) : null,
                    TransportCost = new(1, 1.1),
                    RepositionCost = new(0.8, 0.4),
                },
            ],
        };
    }
}
