using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>What a simulation of routes with time windows found, with the plan's visits in its order.</summary>
internal sealed record ArrivalEvaluation : Evaluation
{
    public const string LateDays = "daysWithLateness";
    public const string Lateness = "lateness";

    public ArrivalEvaluation(Evaluation figures, IReadOnlyList<ArrivalOutcome> visits)
        : base(figures) => Visits = visits;

    public IReadOnlyList<ArrivalOutcome> Visits { get; }
}

/// <summary>
/// When a vehicle came to a site, before any wait, and how often that was too late. Routes count from 1.
/// </summary>
internal sealed record ArrivalOutcome(int Route, string Site, Spread Arrival, Interval LateChance);
