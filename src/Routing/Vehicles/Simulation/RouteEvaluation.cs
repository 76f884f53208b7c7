using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>What a simulation of delivery routes found, with the plan's vehicles in its order.</summary>
internal sealed record RouteEvaluation : Evaluation
{
    public RouteEvaluation(Evaluation figures, IReadOnlyList<RouteOutcome> routes)
        : base(figures) => Routes = routes;

    public IReadOnlyList<RouteOutcome> Routes { get; }
}

/// <summary>How one vehicle fared.</summary>
/// <param name="Failures">Refills on a day.</param>
/// <param name="OverloadChance">The share of days with a refill.</param>
/// <param name="Loads">
/// The share of days in each of equal steps of the fullest load, from 0 to twice the capacity. The last is open above.
/// </param>
internal sealed record RouteOutcome(Interval Failures, Interval OverloadChance, double[] Loads)
{
    public const int LoadBins = 80;
}
