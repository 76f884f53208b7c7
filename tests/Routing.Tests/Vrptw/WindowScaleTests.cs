using Routing.Formats;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Benders;
using Routing.Vrptw;

namespace Routing.Tests.Vrptw;

public class WindowScaleTests
{
    public static TheoryData<string, TimeObjective> BendersForms =>
        new()
        {
            { "samples", TimeObjective.EssentialRiskiness },
            { "samples", TimeObjective.Cost },
            { "certain", TimeObjective.Cost },
            { "deadlines", TimeObjective.EssentialRiskiness },
        };

    [Theory]
    [MemberData(nameof(WindowProofTests.Forms), MemberType = typeof(WindowProofTests))]
    public void Units_and_order_change_no_answer(string form, TimeObjective objective, int vehicles)
    {
        var feasible = 0;
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var problem = new RandomWindows(seed).Problem(form, objective, 5, vehicles);
            var expected = Solve(problem);
            feasible += expected.Status == SolveStatus.Optimal ? 1 : 0;

            foreach (var restatement in Restatement.All)
            {
                var result = Solve(restatement.Of(problem));

                Restatement.AssertSame(expected, result, Factor(restatement, objective), $"seed {seed}, {restatement}");
            }
        }

        Assert.True(feasible > 0);
    }

    /// <summary>Without the search, whose plan would hide a false claim that there is none.</summary>
    [Theory]
    [MemberData(nameof(BendersForms))]
    public void Benders_alone_gives_the_same_answer_with_as_little_work(string form, TimeObjective objective)
    {
        var nodes = new long[Restatement.All.Length];
        var usualNodes = 0L;
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var problem = new RandomWindows(seed).Problem(form, objective, 4);
            var expected = Solve(problem);
            usualNodes += ByBenders(problem).Effort.Nodes;

            foreach (var (index, restatement) in Restatement.All.Index())
            {
                var result = ByBenders(restatement.Of(problem));

                Restatement.AssertSame(expected, result, Factor(restatement, objective), $"seed {seed}, {restatement}");
                nodes[index] += result.Effort.Nodes;
            }
        }

        Assert.All(nodes, count => Assert.InRange(count, 1, 2 * usualNodes));
    }

    [Theory]
    [MemberData(nameof(BendersForms))]
    public void One_trip_far_longer_than_the_rest_changes_no_answer(string form, TimeObjective objective)
    {
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var problem = new RandomWindows(seed).Problem(form, objective, 4);
            problem = problem with
            {
                Windows = [problem.Windows[0] with { Deadline = 170 }, .. problem.Windows.Skip(1)],
            };
            var expected = Solve(WithTrip(problem, 1e4));

            var longer = WithTrip(problem, 1e10);

            Restatement.AssertSame(expected, Solve(longer), 1, $"seed {seed}");
            Restatement.AssertSame(expected, ByBenders(longer), 1, $"seed {seed}, benders");
        }
    }

    [Theory]
    [InlineData(TimeObjective.EssentialRiskiness)]
    [InlineData(TimeObjective.Riskiness)]
    public void The_search_takes_the_same_steps_in_any_unit_of_time(TimeObjective objective)
    {
        var factor = Math.ScaleB(1, -40);
        var options = new SolveOptions
        {
            Threads = 1,
            Iterations = 100,
            HeuristicOnly = true,
        };
        var risky = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = new RandomWindows(seed).Problem("samples", objective, 10);
            var expected = problem.Solve(options);

            var result = new Restatement(Time: factor).Of(problem).Solve(options);

            Assert.Equal(factor * expected.Objective, result.Objective);
            risky += expected.Objective > 0 ? 1 : 0;
        }

        Assert.True(risky > 0);
    }

    /// <summary>With a margin of 10⁻⁷ and a variance of 400, the index is 10⁹.</summary>
    [Fact]
    public void An_index_far_above_every_time_is_not_taken_for_infinite()
    {
        var problem = new VrptwProblem
        {
            Sites = [new("depot"), new("shop")],
            Windows = [new(), new(Deadline: 10 + 1e-7)],
            Distances =
            [
                [0, 10],
                [10, 0],
            ],
            Travel = new()
            {
                Variance =
                [
                    [0, 400],
                    [0, 0],
                ],
            },
        };

        var result = ByBenders(problem);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.Objective!.Value, 0.99e9, 1.01e9);
    }

    [Fact]
    public void A_reference_case_keeps_its_optimum_in_millionths()
    {
        var problem = (VrptwProblem)
            ProblemFile.Load(Repository.Path("tests/Routing.Tests/Cases/vrptw/samples-essential-2.json"));

        var tiny = new Restatement(Time: 1e-6).Of(problem);

        var proved = Solve(tiny);
        var stopped = tiny.Solve(
            new()
            {
                Threads = 1,
                Method = ProofMethod.Benders,
                TimeLimit = TimeSpan.FromSeconds(1),
            }
        );

        Assert.Equal(SolveStatus.Optimal, proved.Status);
        Assert.Equal(86.467859e-6, proved.Objective!.Value, 1e-10);
        Assert.NotEqual(SolveStatus.Infeasible, stopped.Status);
        Assert.False(stopped.Bound > 86.46786e-6);
    }

    [Fact]
    public void The_master_program_stops_within_a_solve()
    {
        var problem = new RandomWindows(0).Problem("samples", TimeObjective.Cost, 12);
        using var master = new FlowMaster(new(problem));
        var asked = 0;

        var point = master.Solve(isOver: () => ++asked >= 10);

        Assert.Null(point);
        Assert.InRange(asked, 10, 20);
        Assert.True(double.IsFinite(master.Bound));
    }

    private static double Factor(Restatement restatement, TimeObjective objective) =>
        objective switch
        {
            TimeObjective.Cost => restatement.Cost,
            TimeObjective.LateProbability => 1,
            _ => restatement.Time,
        };

    private static VrptwResult Solve(VrptwProblem problem) => problem.Solve(new() { Threads = 1, Iterations = 50 });

    private static VrptwResult ByBenders(VrptwProblem problem)
    {
        var clock = new SolveClock(TimeSpan.FromMinutes(1), default);
        var instance = new VrptwInstance(problem);
        var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, costsAreWhole: false, null)
        {
            Resolution = problem.Resolution,
        };
        using var proof = new BendersProof(instance, incumbent, clock, new DelaySeparator(instance));
        while (!clock.IsOver && proof.Advance()) { }

        return incumbent.Complete(new VrptwResult { Effort = new(0, proof.Nodes, proof.Cuts) });
    }

    /// <summary>The problem with this time from the first customer to the second.</summary>
    private static VrptwProblem WithTrip(VrptwProblem problem, double time)
    {
        double[][] Changed(IReadOnlyList<IReadOnlyList<double>> times)
        {
            double[][] copy = [.. times.Select(row => row.ToArray())];
            copy[1][2] = time;
            return copy;
        }

        var travel = problem.Travel;
        return problem with
        {
            Travel = travel with
            {
                Samples = travel.Samples?.Select(Changed).ToArray(),
                Mean = travel.Mean is null ? null : Changed(travel.Mean),
            },
        };
    }
}
