using Routing.Risk;
using Routing.Vrp;
using Table = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Tests.Vrp;

/// <summary>Neither the units nor the order in which things are listed change a fleet's result.</summary>
public class FleetInvarianceTests
{
    private const double Precision = 1e-6;

    private static IEnumerable<int> AllSeeds => Enumerable.Range(0, Seeds.Or(8));

    [Fact]
    public void Units_change_nothing() => Assert.All(AllSeeds, AssertSameInOtherUnits);

    [Fact]
    public void The_order_of_sites_vehicles_and_samples_changes_nothing() => Assert.All(AllSeeds, AssertSameBackwards);

    internal static void AssertSameInOtherUnits(int seed)
    {
        var problem = FleetOptimumTests.SmallProblem(seed);
        if (problem.Metric is not null)
            problem = problem with { Metric = Metric.Euclidean };
        var result = problem.Solve(FleetOptimumTests.Options);

        foreach (var factor in new[] { 1e-6, 1e6 })
        {
            AssertSame(result, FleetUnits.ScaleLoads(problem, factor));
            AssertSame(result, FleetUnits.ScaleTimes(problem, factor));
            AssertSame(result, FleetUnits.ScaleCosts(problem, factor), factor);
        }
    }

    internal static void AssertSameBackwards(int seed)
    {
        var problem = FleetOptimumTests.SmallProblem(seed);
        var result = problem.Solve(FleetOptimumTests.Options);

        AssertSame(result, WithOrdersBackwards(problem));
        AssertSame(result, problem with { Vehicles = [.. problem.Vehicles.Reverse()] });
        AssertSame(result, WithDaysBackwards(problem));
    }

    private static void AssertSame(VrpResult expected, VrpProblem problem, double costFactor = 1)
    {
        var result = problem.Solve(FleetOptimumTests.Options);

        Assert.Equal(expected.Status, result.Status);
        Assert.Equal(expected.Objective is null, result.Objective is null);
        if (expected.Objective * costFactor is { } objective)
            Assert.Equal(objective, result.Objective!.Value, Precision * objective);
    }

    private static VrpProblem WithOrdersBackwards(VrpProblem problem)
    {
        var depots = problem.Depots.Count;
        T[] Sites<T>(IEnumerable<T> all) => [.. all.Take(depots), .. all.Skip(depots).Reverse()];
        Table? Matrix(Table? rows) => rows is null ? null : Sites(rows.Select(Sites));
        TravelProfile Profile(TravelProfile profile) =>
            profile with
            {
                Times = Matrix(profile.Times),
                Distances = Matrix(profile.Distances),
                Costs = Matrix(profile.Costs),
            };
        return ChangeDemands(problem, WithOrdersBackwards) with
        {
            Orders = [.. problem.Orders.Reverse()],
            Distances = Matrix(problem.Distances),
            Profiles = [.. problem.Profiles.Select(Profile)],
            ServiceSamples = problem.ServiceSamples?.Select(Backwards).ToArray(),
            Travel = problem.Travel with
            {
                Mean = Matrix(problem.Travel.Mean),
                Samples = problem.Travel.Samples?.Select(day => Matrix(day)!).ToArray(),
            },
        };
    }

    private static Demand WithOrdersBackwards(Demand demand) =>
        demand with
        {
            Samples = demand.Samples?.Select(Backwards).ToArray(),
            Scenarios = demand.Scenarios?.Select(WithOrdersBackwards).ToArray(),
        };

    private static Scenario WithOrdersBackwards(Scenario scenario) =>
        scenario with
        {
            Low = Backwards(scenario.Low),
            High = Backwards(scenario.High),
            Mean = scenario.Mean?.Reverse().ToArray(),
            Mad = scenario.Mad?.Reverse().ToArray(),
        };

    private static VrpProblem WithDaysBackwards(VrpProblem problem) =>
        ChangeDemands(problem, WithDaysBackwards) with
        {
            ServiceSamples = problem.ServiceSamples?.Reverse().ToArray(),
            Travel = problem.Travel with { Samples = problem.Travel.Samples?.Reverse().ToArray() },
        };

    private static Demand WithDaysBackwards(Demand demand) =>
        demand with
        {
            Samples = demand.Samples?.Reverse().ToArray(),
            Scenarios = demand.Scenarios?.Reverse().ToArray(),
            Ambiguity = demand.Ambiguity is { Matrix: { } matrix } ellipsoid
                ? ellipsoid with
                {
                    Matrix = [.. matrix.Reverse().Select(Backwards)],
                }
                : demand.Ambiguity,
        };

    private static VrpProblem ChangeDemands(VrpProblem problem, Func<Demand, Demand> change)
    {
        Load Changed(Load load) =>
            load with
            {
                Deliveries = load.Deliveries is null ? null : change(load.Deliveries),
                Pickups = load.Pickups is null ? null : change(load.Pickups),
            };
        return problem with { Loads = [.. problem.Loads.Select(Changed)] };
    }

    private static double[] Backwards(IReadOnlyList<double> values) => [.. values.Reverse()];
}
