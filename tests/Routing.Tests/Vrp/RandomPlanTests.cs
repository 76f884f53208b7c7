using Routing.Vrp;

namespace Routing.Tests.Vrp;

/// <summary>What holds for the check of any plan, however bad.</summary>
public class RandomPlanTests
{
    private const double Precision = 1e-6;

    [Fact]
    public void Steps_follow_each_other_and_add_up_to_the_totals()
    {
        for (var seed = 0; seed < 10 * Seeds.Or(20); seed++)
        {
            var problem = RandomFleets.Mixed(seed, orders: 8);

            var check = problem.Check(RandomPlan(problem, new(seed)));

            Assert.True(double.IsFinite(check.Objective));
            foreach (var route in check.Routes)
            {
                var vehicle = problem.Vehicles.Single(vehicle => vehicle.Id == route.Vehicle);
                var steps = route.Steps;
                var stops = steps.Where(step => step.Type is StepType.Stop or StepType.Reload);
                Assert.Equal(route.Stops, stops.Select(step => step.Id));
                Assert.Equal(vehicle.Breaks.Count, steps.Count(step => step.Type == StepType.Break));
                Assert.All(steps.Zip(steps.Skip(1)), pair => AssertFollows(pair.First, pair.Second));
                if (route.LateChance is null)
                    Assert.Equal(route.Duration, steps[^1].Start - steps[0].Start, Precision);
                foreach (var (dimension, load) in route.Loads.Index())
                {
                    Assert.Equal(load.MeanLoad, steps.Max(step => step.Load[dimension]), Precision);
                    Assert.InRange(route.OverloadChance, load.OverloadChance - Precision, 1);
                }
            }
        }
    }

    private static void AssertFollows(RouteStep before, RouteStep step)
    {
        Assert.Equal(before.Departure + (step.DrivingTime - before.DrivingTime), step.Arrival, Precision);
        Assert.True(step.Start >= step.Arrival);
        Assert.True(step.Distance >= before.Distance - Precision);
    }

    private static VrpPlan RandomPlan(VrpProblem problem, Random random)
    {
        string[] stops = [.. problem.Orders.Select(order => order.Site.Id), problem.Depots[^1].Site.Id];
        random.Shuffle(stops);
        string AnyVehicle() => problem.Vehicles[random.Next(problem.Vehicles.Count)].Id;
        return new([.. stops.Skip(1).Chunk(3).Select(route => new PlannedRoute(AnyVehicle(), route))]);
    }
}
