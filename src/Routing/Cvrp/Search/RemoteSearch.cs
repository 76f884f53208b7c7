using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Cvrp.Search;

/// <summary>A solve's best plan, for a helper to search from.</summary>
internal sealed record SearchOrder(Guid Solve, int[][] Best, double SecondsLeft);

/// <summary>A helper's own search of a whole plan. It goes on from order to order, since a round of annealing outlasts many.</summary>
internal sealed class RemoteSearch
{
    /// <summary>Short, so that a node of the proof never waits long for the helper.</summary>
    public const double TurnSeconds = 0.2;

    private readonly CvrpInstance instance;
    private readonly SolveClock clock;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SearchSchedule schedule;

    public RemoteSearch(CvrpInstance instance, SearchCosts costs, SearchOrder first, CancellationToken cancellation)
    {
        this.instance = instance;
        Solve = first.Solve;
        clock = new(TimeSpan.FromSeconds(first.SecondsLeft), cancellation);
        incumbent = new(clock, 0, instance.Costs.IsWhole, null);
        var annealing = new Annealing(instance, costs, incumbent, clock, new(Random.Shared.Next()), first.Best);
        schedule = new(annealing, instance.Customers, 100L * instance.Customers, clock, null);
    }

    public Guid Solve { get; }

    /// <summary>The best plan known here after one turn.</summary>
    public int[][] Help(SearchOrder order)
    {
        incumbent.Offer(VehicleRoute.OfOneType(order.Best), instance.CostOf(order.Best));
        var end = clock.Seconds + TurnSeconds;
        while (clock.Seconds < end && !clock.IsOver)
            schedule.Advance();
        return VehicleRoute.StopsOf(incumbent.Best!);
    }
}
