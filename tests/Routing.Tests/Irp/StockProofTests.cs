using Routing.Irp;
using Routing.Irp.Proof;
using Routing.Irp.Rules;
using Routing.Solving;

namespace Routing.Tests.Irp;

public class StockProofTests
{
    [Theory]
    [MemberData(nameof(RandomStock.Variants), MemberType = typeof(RandomStock))]
    public void Every_method_agrees_with_the_papers_single_program(string variant)
    {
        var risky = 0;
        for (var seed = 0; seed < Seeds.Or(6); seed++)
        {
            var problem = new RandomStock(seed).Problem(variant, 3, 3);
            using var paper = new PaperProgram(problem);
            var (isProved, optimum, _) = paper.Solve(600);

            var result = problem.Solve(new() { Threads = 1, Iterations = 100 });

            Assert.True(isProved && result.Status is SolveStatus.Optimal or SolveStatus.Infeasible, $"seed {seed}");
            Agree(optimum, result.Objective ?? double.PositiveInfinity, seed);
            Masters(problem, optimum, seed);
            risky += optimum is > 1e-3 and < double.PositiveInfinity ? 1 : 0;
        }

        Assert.True(risky > 0);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("order-up-to")]
    [InlineData("cost")]
    public void The_masters_agree_on_larger_problems_and_the_heuristic_comes_close(string variant)
    {
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var problem = new RandomStock(seed).Problem(variant, 5, 4);
            problem =
                seed % 2 == 0
                    ? problem
                    : problem with
                    {
                        Distances =
                        [
                            .. problem.Distances!.Select(
                                (row, i) => row.Select((cost, j) => Math.Min(cost, problem.Distances![j][i])).ToArray()
                            ),
                        ],
                    };

            var optimum = problem.Solve(new() { Threads = 1 }).Objective ?? double.PositiveInfinity;

            Masters(problem, optimum, seed);
            var found = problem
                .Solve(
                    new()
                    {
                        Threads = 1,
                        Iterations = 5_000,
                        HeuristicOnly = true,
                    }
                )
                .Objective
                ?? double.PositiveInfinity;
            Assert.InRange(found, optimum - 1e-6, 1.25 * optimum + 1e-6);
        }
    }

    [Fact]
    public void A_tight_group_lowers_the_risk()
    {
        var problem = new RandomStock(1).Problem("plain", 2, 3);
        problem = problem with
        {
            Windows = [new([0], [16]), new([0], [200])],
            Budgets = [999],
            Demand = problem.Demand with { Groups = [new(["s1"], [0.4])] },
        };

        Assert.True(
            problem.Solve().Objective
                < (problem with { Demand = problem.Demand with { Groups = null } }).Solve().Objective
        );
    }

    /// <summary>
    /// Each way to build the master, without the heuristic or the dynamic program, and the bound for large problems.
    /// The objective must be the optimum times the factor.
    /// </summary>
    internal static void Masters(IrpProblem problem, double optimum, int seed, double factor = 1)
    {
        foreach (var (isListed, mostPatterns) in new (bool?, int)[] { (true, 600), (true, 0), (false, 600), (null, 0) })
        {
            var clock = new SolveClock(TimeSpan.FromMinutes(5), default);
            var instance = new IrpInstance(problem, new(problem, () => false), clock, 1);
            var incumbent = new Incumbent<Solution>(clock, 1e-6, false, null) { Resolution = problem.Resolution };
            var list = isListed == true ? new TourList(instance) : null;
            list?.ListMore();
            if (StockInfeasibility.EvidentReason(instance) is not null)
                incumbent.RaiseBound(double.PositiveInfinity);
            using IProof proof = isListed is null
                ? new FrequencyBound(instance, incumbent, clock, double.PositiveInfinity)
                : new VisitMaster(
                    instance,
                    incumbent,
                    clock,
                    new(instance, instance.Patterns, clock),
                    list,
                    mostPatterns
                );
            while (!clock.IsOver && proof.Advance())
                Assert.False(incumbent.Bound / factor > optimum + 1e-4 * (1 + optimum), $"seed {seed}");
            if (isListed is null)
                continue;
            Assert.True(
                incumbent.Status is SolveStatus.Optimal or SolveStatus.Infeasible,
                $"seed {seed}, {isListed}, {mostPatterns}"
            );
            Agree(optimum, incumbent.Objective / factor, seed);
            Assert.All(incumbent.Best?.Retailers ?? [], (PatternValue value) =>
                Assert.True(instance.Stretches.Of(value.Pattern) <= value.Value + 1e-6 * factor)
            );
        }
    }

    private static void Agree(double expected, double actual, int seed) =>
        Assert.True(
            expected == actual || Math.Abs(expected - actual) <= 1e-4 * (1 + Math.Min(expected, actual)),
            $"seed {seed}: {actual}, not {expected}"
        );
}
