using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Sharing;

/// <summary>A solve's best plan, for a replica to search from.</summary>
internal sealed record SearchOrder(Guid Solve, VehicleRoute[] Best, double SecondsLeft, double? StallSeconds = null);

/// <summary>
/// A replica's own search of a whole plan. It goes on from order to order, since a round outlasts many.
/// </summary>
internal sealed class RemoteSearch
{
    /// <summary>Short, so that a node of the proof never waits long for the replica.</summary>
    public const double TurnSeconds = 0.2;

    private readonly VehicleModel model;
    private readonly SolveClock clock;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SearchSchedule schedule;

    public RemoteSearch(VehicleInstance instance, SearchOrder first, CancellationToken cancellation)
    {
        model = instance.Model;
        Solve = first.Solve;
        clock = new(TimeSpan.FromSeconds(first.SecondsLeft), cancellation);
        incumbent = new(clock, 0, model.Costs.IsWhole, null);
        var annealing = new Annealing(instance, incumbent, clock, new(Random.Shared.Next()), first.Best);
        schedule = new(annealing, instance.Customers, annealing.FirstRoundLength, clock, null)
        {
            StallSeconds = first.StallSeconds,
        };
    }

    public Guid Solve { get; }

    /// <summary>The best plan known here after one turn.</summary>
    public VehicleRoute[] Answer(SearchOrder order)
    {
        incumbent.Offer(order.Best, model.CostOf(order.Best));
        var end = clock.Seconds + TurnSeconds;
        while (clock.Seconds < end && !clock.IsOver)
            schedule.Advance();
        return incumbent.Best!;
    }
}
