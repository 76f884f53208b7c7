using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Tests.Cvrp;

public class ProofTests
{
    private static readonly int Seeds = Support.Seeds.Or(40);

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void Solver_heuristic_and_bare_proof_agree_with_enumeration(RiskMeasure measure)
    {
        var feasible = 0;
        var reachedByHeuristic = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = new RandomProblems(100 * seed + (int)measure).Problem(
                measure,
                customers: seed < 4 ? seed + 1 : 7 + seed % 4
            );
            var optimum = Enumeration.Optimum(problem);

            var result = problem.Solve(new() { Threads = 1 + seed % 2, Seed = seed });
            AssertAgrees(optimum, result, $"seed {seed}");
            if (!IsEvidentlyInfeasible(problem))
                AssertAgrees(optimum, ProveAlone(problem).Result, $"seed {seed}, without the heuristic");
            if (double.IsInfinity(optimum))
                continue;
            feasible++;
            reachedByHeuristic +=
                problem
                    .Solve(
                        new()
                        {
                            Threads = 1,
                            HeuristicOnly = true,
                            Iterations = 3_000,
                        }
                    )
                    .Objective
                <= optimum * (1 + 1e-6)
                    ? 1
                    : 0;
        }

        Assert.True(
            feasible > Seeds / 3 && reachedByHeuristic >= 0.85 * feasible,
            $"{reachedByHeuristic} of {feasible}"
        );
    }

    /// <summary>
    /// The heuristic would hide a cut or a closed link that loses the optimum, by having found it first.
    /// </summary>
    [Fact]
    public void Deep_trees_without_a_first_plan_never_end_above_the_heuristic()
    {
        var nodes = 0L;
        for (var seed = 0; seed < Seeds / 4; seed++)
        {
            var problem = new RandomProblems(seed).Plain(17) with { Risk = new(RiskMeasure.Cvar) { Level = 0.3 } };
            var (result, explored) = ProveAlone(problem);
            var searched = problem.Solve(
                new()
                {
                    Threads = 1,
                    HeuristicOnly = true,
                    Iterations = 30_000,
                }
            );
            AssertAgrees(Math.Min(searched.Objective!.Value, result.Objective!.Value), result, $"seed {seed}");
            nodes += explored;
        }

        Assert.True(nodes > Seeds, $"only {nodes} nodes");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_separator_that_lies_or_is_silent_cannot_spoil_a_proof(bool lies)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var problem = new RandomProblems(seed).Plain(9);
            AssertAgrees(
                Enumeration.Optimum(problem),
                ProveAlone(problem, new FaultySeparator(lies)).Result,
                $"seed {seed}"
            );
        }
    }

    [Fact]
    public void A_proof_cut_short_or_with_a_wide_gap_still_gives_a_valid_bound()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var problem = new RandomProblems(seed).Plain(11);
            var optimum = Enumeration.Optimum(problem);
            var loose = problem.Solve(
                new()
                {
                    Threads = 1,
                    Iterations = 0,
                    Gap = 0.2,
                }
            );

            Assert.InRange(loose.Bound!.Value, 0.8 * loose.Objective!.Value, optimum);
            for (var steps = 1; steps < 40; steps += 6)
                Assert.InRange(ProveAlone(problem, steps: steps).Result.Bound!.Value, 1, optimum);
        }
    }

    private static bool IsEvidentlyInfeasible(CvrpProblem problem) =>
        Infeasibility.EvidentReason(problem, new(problem), Clock()) is not null;

    private static SolveClock Clock() => new(TimeSpan.FromMinutes(2), default);

    private static (Result Result, long Nodes) ProveAlone(
        CvrpProblem problem,
        ISeparator<Flow, CapacityCut>? separator = null,
        int steps = int.MaxValue
    )
    {
        var instance = new CvrpInstance(problem);
        var clock = Clock();
        var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, instance.Costs.IsWhole, null);
        using var proof = new BranchAndCut(
            instance,
            incumbent,
            clock,
            separator ?? new CapacitySeparator(instance, () => false, new(1))
        );
        while (!clock.IsOver && steps > 0 && proof.Advance())
            steps--;
        Assert.True(
            incumbent.Best is null || problem.Check(problem.PlanOf(VehicleRoute.StopsOf(incumbent.Best))).IsValid
        );
        return (incumbent.Complete(new CvrpResult()), proof.Nodes);
    }

    private static void AssertAgrees(double optimum, Result result, string trial) =>
        Assert.True(
            double.IsInfinity(optimum)
                ? result.Status == SolveStatus.Infeasible
                : result.Status == SolveStatus.Optimal
                    && Math.Abs(result.Objective!.Value - optimum) <= 1e-6 * optimum
                    && result.Bound <= optimum * (1 + 1e-12),
            $"{trial}: {result.Status} at {result.Objective} with bound {result.Bound}, but the optimum is {optimum}"
        );

    private sealed class FaultySeparator(bool lies) : ISeparator<Flow, CapacityCut>
    {
        public IReadOnlyList<CapacityCut> Separate(Flow point, bool urgent) =>
            lies
                ?
                [
                    .. point
                        .Legs.Where(leg => leg.From > 0)
                        .Take(3)
                        .Select(leg => new CapacityCut([leg.From, leg.To], 2)),
                    new([1, 1, 1, 1, 1], 9),
                    new([0, 99], 9),
                ]
                : [];
    }
}
