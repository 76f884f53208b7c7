using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>Pools the routes that one thread meets in its long rounds, and ends each such round by set partitioning.</summary>
internal sealed class Recombination(VehicleInstance instance, Incumbent<VehicleRoute[]> incumbent, SolveClock clock)
{
    /// <summary>Routes are pooled from this share of a round on. Before it, they are poor.</summary>
    private const double PoolFrom = 0.3;

    private const double PartitionShare = 0.05;

    /// <summary>A shorter round's share would be over before the relaxation is solved.</summary>
    private const double FewestStepsToPartition = 1_000_000;

    /// <summary>The engine cannot be interrupted, so a solve that is cancelled may wait this long.</summary>
    private const double MostSecondsToPartition = 2;

    private readonly RoutePool pool = new(instance);
    private bool isPooling;

    /// <summary>The share of a round's time that set partitioning gets.</summary>
    public double ShareOf(double roundLength) =>
        roundLength >= FewestStepsToPartition && SetPartitioning.Suits(instance, incumbent.Best?.Length ?? 0)
            ? PartitionShare
            : 0;

    public void Follow(Cooling cooling) => isPooling = cooling.Progress >= PoolFrom && ShareOf(cooling.RoundLength) > 0;

    /// <summary>Call before every commit of the plan.</summary>
    public void NoteChanges(WorkingPlan plan)
    {
        if (isPooling && plan.Change != 0)
            pool.AddChanged(plan);
    }

    public void ImproveIncumbent(double seconds)
    {
        if (incumbent.Best is not { } routes || pool.Count == 0)
            return;
        var limit = clock.Within(Math.Min(seconds, MostSecondsToPartition));
        var combined = new SetPartitioning(instance, limit).Improve(routes, pool.Best());
        incumbent.Offer(combined, instance.Model.CostOf(combined));
    }
}
