using Routing.Vrp;

namespace Routing.Tests.Vrp;

/// <summary>Small fleets with random mixes of all rules and of risk, against enumeration.</summary>
public class FleetOptimumTests
{
    private const double Precision = 1e-6;

    internal static SolveOptions Options { get; } =
        new()
        {
            Iterations = 10_000,
            Threads = 1,
            TimeLimit = TimeSpan.FromMinutes(10),
        };

    [Fact]
    public void The_search_reaches_the_best_plan() =>
        Assert.All(Enumerable.Range(0, Seeds.Or(40)), seed => AssertBest(SmallProblem(seed)));

    [Fact]
    public void One_sort_of_vehicle_is_proved_best_at_any_rates()
    {
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var problem = RandomFleets.With(seed % 2 == 0 ? FleetFeatures.Matrices : FleetFeatures.None, seed, 6);
            var van = problem.Vehicles[0] with { Count = null, FixedCost = 45, DistanceCost = 0.8, DrivingCost = 0.3 };

            Assert.Equal(SolveStatus.Optimal, AssertBest(problem with { Vehicles = [van] }));
        }
    }

    [Fact]
    public void What_is_proved_without_a_search_holds_for_every_route()
    {
        var proofs = Enumerable.Range(0, Seeds.Or(150)).Sum(AssertProofsHold);

        Assert.True(proofs > 0);
    }

    /// <summary>Reloads multiply the routes, so problems with them have fewer orders.</summary>
    internal static VrpProblem SmallProblem(int seed)
    {
        var features = RandomFleets.Mix(seed);
        var orders = features.HasFlag(FleetFeatures.Reloads) ? 3 + seed % 2 : 3 + seed % 4;
        return RandomFleets.With(features, seed, orders);
    }

    internal static SolveStatus AssertBest(VrpProblem problem)
    {
        var enumeration = new FleetEnumeration(problem);
        var best = enumeration.Best();

        var result = problem.Solve(Options);

        Assert.Equal(best is null, result.Plan is null);
        if (best is null)
        {
            Assert.True(result.Status is SolveStatus.Unknown or SolveStatus.Infeasible);
            return result.Status;
        }

        var expected = enumeration.RankOf(best);
        var found = enumeration.RankOf(result.Plan!);
        Assert.Equal((expected.Priorities, expected.Missing), (found.Priorities, found.Missing));
        Assert.Equal(expected.Objective, found.Objective, Precision * expected.Objective);
        Assert.Equal(found.Objective, result.Objective!.Value, Precision * found.Objective);
        Assert.Equal(expected.Missing == 0, result.Status is SolveStatus.Feasible or SolveStatus.Optimal);
        Assert.Equal(expected.Missing == 0, result.Reason is null);
        Assert.True(result.Bound is null || (expected.Missing == 0 && result.Bound <= result.Objective));

        // No plan is better, so none of the orders that are left out can be said to fit.
        var required = result.Unserved.Where(order => order.IsRequired);
        Assert.All(required, order => Assert.DoesNotContain("would fit", order.Reason, StringComparison.Ordinal));
        return result.Status;
    }

    /// <summary>Returns the number of claims.</summary>
    internal static int AssertProofsHold(int seed)
    {
        var tight = FleetFeatures.Range | FleetFeatures.Shifts | FleetFeatures.Windows | FleetFeatures.Overbooked;
        var features = RandomFleets.Mix(seed) | (RandomFleets.Mix(~seed) & tight);
        var problem = RandomFleets.With(features, seed, orders: features.HasFlag(FleetFeatures.Reloads) ? 3 : 5);
        var unservable = new Unservable(new(problem));
        var orders = Enumerable.Range(0, problem.Orders.Count).Where(order => unservable.Sites[order + 1]).ToList();
        var isInfeasible = unservable.WhyNotAllFit() is not null;
        if (orders.Count == 0 && !isInfeasible)
            return 0;

        var enumeration = new FleetEnumeration(problem, allowsEmptyTrips: true);

        Assert.False(orders.Exists(enumeration.CanServe), $"Seed {seed} has a route for an order that has none.");
        if (isInfeasible && enumeration.Best() is { } best)
            Assert.False(problem.Check(best).IsValid, $"Seed {seed} has a plan.");
        return orders.Count + (isInfeasible ? 1 : 0);
    }
}
