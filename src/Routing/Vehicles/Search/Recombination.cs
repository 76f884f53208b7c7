using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// Keeps the best routes of each of one thread's rounds, and combines them by set partitioning: at the end of the
/// solve, and on the way whenever enough time has been saved up.
/// </summary>
internal sealed class Recombination(VehicleInstance instance, Incumbent<VehicleRoute[]> incumbent, SolveClock clock)
{
    /// <summary>Routes are pooled from this share of a round on. Before it, they are poor.</summary>
    private const double PoolFrom = 0.3;

    /// <summary>The routes of a shorter round are poor too.</summary>
    private const double FewestStepsPerCustomer = 500;

    private const int RoutesOfRound = 8_000;
    private const int MostRoutes = 10_000;
    private const double TimeShare = 0.04;

    /// <summary>Less time would be over before the relaxation is solved.</summary>
    private const double FewestSeconds = 0.15;

    /// <summary>The engine cannot be interrupted, so a solve that is cancelled may wait this long.</summary>
    private const double MostSeconds = 1.5;

    private readonly RoutePool ofRound = new(instance, RoutesOfRound);
    private readonly RoutePool ofAllRounds = new(instance, MostRoutes);
    private double savingSince = clock.Seconds;
    private bool isPooling;

    public bool Suits => incumbent.Best is { } routes && SetPartitioning.Suits(instance, routes);

    /// <summary>The time that the last set partitioning will need.</summary>
    public double SecondsToFinish
    {
        get
        {
            var seconds = Math.Min(MostSeconds, TimeShare * (clock.Seconds + clock.SecondsLeft - savingSince));
            return Suits && seconds >= FewestSeconds ? seconds : 0;
        }
    }

    public void Follow(Cooling cooling) =>
        isPooling = cooling.Progress >= PoolFrom && cooling.StepsPerCustomer >= FewestStepsPerCustomer && Suits;

    /// <summary>Call before every commit of the plan.</summary>
    public void NoteChanges(WorkingPlan plan)
    {
        if (isPooling && plan.Change != 0)
            ofRound.AddChanged(plan);
    }

    /// <param name="best">The round's best plan, some of whose routes may never have changed.</param>
    /// <param name="isLast">Whether the solve ends now.</param>
    public void FinishRound(VehicleRoute[] best, bool isLast)
    {
        if (ofRound.Count == 0)
            return;
        ofRound.AddPlan(best);
        ofRound.MoveBestTo(ofAllRounds);
        var seconds = isLast ? SecondsToFinish : MostSeconds;
        var isDue = isLast || TimeShare * (clock.Seconds - savingSince) >= MostSeconds;
        if (!isDue || seconds == 0 || incumbent.Best is not { } routes)
            return;
        var limit = clock.Within(Math.Min(seconds, clock.SecondsLeft));
        var combined = new SetPartitioning(instance, limit).Improve(routes, ofAllRounds.Best());
        incumbent.Offer(combined, instance.ObjectiveOf(combined));
        savingSince = clock.Seconds;
    }
}
