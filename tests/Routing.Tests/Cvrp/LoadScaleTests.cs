using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Tests.Cvrp;

public class LoadScaleTests
{
    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void Units_and_order_change_no_answer(RiskMeasure measure)
    {
        var feasible = 0;
        for (var seed = 0; seed < Seeds.Or(3); seed++)
        {
            var problem = WithRoomToScale(new RandomProblems(100 * seed + (int)measure).Problem(measure, 6));
            var expected = Solve(problem, ProofMethod.Automatic);
            feasible += expected.Status == SolveStatus.Optimal ? 1 : 0;

            foreach (var restatement in Restatement.All)
            {
                foreach (var method in new[] { ProofMethod.BranchAndCut, ProofMethod.BranchAndPrice })
                {
                    var result = Solve(restatement.Of(problem), method);

                    Restatement.AssertSame(expected, result, restatement.Cost, $"seed {seed}, {method}, {restatement}");
                }
            }
        }

        Assert.True(feasible > 0);
    }

    private static CvrpResult Solve(CvrpProblem problem, ProofMethod method) =>
        problem.Solve(new() { Threads = 1, Method = method });

    /// <summary>A million times the dearest leg must still be a number that a problem may have.</summary>
    private static CvrpProblem WithRoomToScale(CvrpProblem problem) =>
        problem.Distances?.Max(row => row.Max()) > 1e6 ? new Restatement(Cost: 1e-6).Of(problem) : problem;
}
