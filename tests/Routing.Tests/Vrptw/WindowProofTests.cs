using Routing.Solving;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Benders;
using Routing.Vehicles.Proof.Paths;
using Routing.Vrptw;

namespace Routing.Tests.Vrptw;

public class WindowProofTests
{
    public static TheoryData<string, TimeObjective, int> Forms
    {
        get
        {
            var data = new TheoryData<string, TimeObjective, int>();
            foreach (var vehicles in new[] { 1, 2 })
            {
                foreach (var objective in Enum.GetValues<TimeObjective>())
                    data.Add("samples", objective, vehicles);
                foreach (var form in new[] { "moments", "covariances", "deadlines" })
                {
                    data.Add(form, TimeObjective.EssentialRiskiness, vehicles);
                    data.Add(form, TimeObjective.Cost, vehicles);
                }

                data.Add("certain", TimeObjective.Cost, vehicles);
                data.Add("ranges", TimeObjective.Riskiness, vehicles);
            }

            data.Add("samples", TimeObjective.LateProbability, 3);
            data.Add("certain", TimeObjective.Cost, 3);
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_solver_and_the_bare_search_agree_with_enumeration(
        string form,
        TimeObjective objective,
        int vehicles
    )
    {
        var seeds = Seeds.Or(12);
        var feasible = 0;
        var reached = 0;
        for (var seed = 0; seed < seeds; seed++)
        {
            var problem = new RandomWindows(seed).Problem(
                form,
                objective,
                vehicles == 1 && form is "samples" or "certain" ? 6 : 5,
                vehicles
            );
            var optimum = Optimum(problem);

            var result = problem.Solve(new() { Threads = 1, Iterations = 50 });

            Assert.True(
                result.Status == (double.IsFinite(optimum) ? SolveStatus.Optimal : SolveStatus.Infeasible),
                $"seed {seed}"
            );
            Agree(optimum, result.Objective ?? double.PositiveInfinity, seed);
            foreach (var room in new int?[] { null, 3 })
                Prove(
                    optimum,
                    problem,
                    (instance, incumbent, clock) => new PathSearch(instance, incumbent, clock, room),
                    seed
                );
            feasible += double.IsFinite(optimum) ? 1 : 0;
            reached +=
                problem
                    .Solve(
                        new()
                        {
                            Threads = 1,
                            Iterations = 300,
                            HeuristicOnly = true,
                        }
                    )
                    .Objective
                <= optimum * 1.0001 + 1e-6
                    ? 1
                    : 0;
        }

        Assert.InRange(feasible, seeds / 4, seeds);
        Assert.InRange(reached, feasible * 2 / 3, feasible);
    }

    [Theory]
    [InlineData("samples", TimeObjective.EssentialRiskiness)]
    [InlineData("samples", TimeObjective.Cost)]
    [InlineData("certain", TimeObjective.Cost)]
    [InlineData("deadlines", TimeObjective.EssentialRiskiness)]
    public void Benders_cuts_agree_with_enumeration(string form, TimeObjective objective)
    {
        var cuts = 0L;
        for (var seed = 0; seed < Seeds.Or(15); seed++)
        {
            var problem = new RandomWindows(seed).Problem(form, objective, 5);
            cuts += Prove(
                Optimum(problem),
                problem,
                (instance, incumbent, clock) =>
                    new BendersProof(instance, incumbent, clock, new DelaySeparator(instance)),
                seed
            );
        }

        Assert.True(cuts > 0);
    }

    [Fact]
    public void No_point_of_the_dual_cuts_off_a_tour_and_other_cuts_are_refused()
    {
        var random = new SeededRandom(1);
        var tours = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var problem = new RandomWindows(seed).Problem("samples", TimeObjective.EssentialRiskiness, 4) with
            {
                Goal = null,
            };
            var instance = new VrptwInstance(problem);
            foreach (var tour in Orders([1, 2, 3, 4]))
            {
                if (problem.Check(problem.Deliveries.PlanOf([tour])) is not { IsValid: true } check)
                    continue;
                int[] path = [0, .. tour, 0];
                var point = new PathFlows([.. path.Skip(1).Select(_ => new double[25])], new double[5]);
                for (var i = 1; i < path.Length; i++)
                {
                    point.Indices[path[i]] = check.Routes[0].Visits[i - 1].Risk;
                    Array.ForEach(path[i..], later => point.Flows[later][path[i - 1] * 5 + path[i]] = 1);
                }

                var days = Enumerable.Range(0, instance.Times.Days);
                var cut = new DelayCut(
                    random.Next(5),
                    [.. days.Select(_ => random.NextDouble())],
                    [.. days.Select(_ => random.Next(5))]
                );
                Assert.False(DelayRow.Of(cut, instance)?.Violation(point) > 1e-7);
                Assert.Empty(new DelaySeparator(instance).Separate(point, urgent: true));
                Assert.Null(DelayRow.Of(cut with { Weights = [.. days.Select(_ => 2.0)] }, instance));
                tours++;
            }
        }

        Assert.True(tours > 20);
    }

    private static long Prove(
        double optimum,
        VrptwProblem problem,
        Func<VrptwInstance, Incumbent<VehicleRoute[]>, SolveClock, IProof> method,
        int seed
    )
    {
        var clock = new SolveClock(TimeSpan.FromMinutes(5), default);
        var instance = new VrptwInstance(problem);
        var incumbent = new Incumbent<VehicleRoute[]>(
            clock,
            1e-6,
            instance.MinimisesCost && instance.Deliveries.Costs.IsWhole,
            null
        );
        using var proof = method(instance, incumbent, clock);
        while (!clock.IsOver && proof.Advance())
            Assert.False(incumbent.Bound > optimum * (1 + 1e-6) + 1e-6, $"seed {seed}");

        Assert.True(incumbent.Status is SolveStatus.Optimal or SolveStatus.Infeasible, $"seed {seed}");
        Agree(optimum, incumbent.Objective, seed);
        return proof.Cuts;
    }

    private static void Agree(double expected, double actual, int seed) =>
        Assert.True(
            expected == actual || Math.Abs(expected - actual) <= 1e-5 * (1 + Math.Min(expected, actual)),
            $"seed {seed}: {actual}, not {expected}"
        );

    /// <summary>Every order of the customers, with a depot between the routes.</summary>
    private static double Optimum(VrptwProblem problem)
    {
        var checker = new PlanChecker(problem.ToModel());
        return Orders([.. Enumerable.Range(1, problem.Sites.Count - 1), .. new int[problem.Vehicles!.Value - 1]])
            .Select(order => string.Concat(order).Split('0', StringSplitOptions.RemoveEmptyEntries).Order().ToArray())
            .DistinctBy(routes => string.Join(' ', routes))
            .Select(routes =>
                checker.Check(
                    new Routing.Cvrp.RoutePlan([.. routes.Select(route => route.Select(site => $"s{site}").ToArray())])
                )
            )
            .Min(check => check.IsValid ? check.Objective : double.PositiveInfinity);
    }

    private static IEnumerable<int[]> Orders(int[] items) =>
        items.Length == 0
            ?
            [
                [],
            ]
            : items.SelectMany(
                (item, i) => Orders([.. items[..i], .. items[(i + 1)..]]).Select(rest => (int[])[item, .. rest])
            );
}
