using Routing.Vehicles.Model;

namespace Routing.Tests.Cvrp;

public class NearestCustomersTests
{
    [Fact]
    public void The_sweep_finds_what_sorting_finds()
    {
        var costs = (new RandomProblems(5).Plain(500) with { Metric = Metric.Euclidean }).NewTravelCosts();

        var nearest = NearestCustomers.Of(costs, costs.Sites - 1);

        Assert.All(Enumerable.Range(1, 500), customer =>
            Assert.Equal(
                Enumerable
                    .Range(1, 500)
                    .Where(other => other != customer)
                    .Select(other => costs[customer, other])
                    .Order()
                    .Take(100),
                nearest[customer].Select(other => costs[customer, other])
            )
        );
    }
}
