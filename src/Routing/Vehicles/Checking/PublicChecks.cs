using Routing.Cvrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Turns a verdict into the public checks of <c>cvrp</c> and <c>vrptw</c>, which have one load at most.
/// </summary>
internal static class PublicChecks
{
    /// <summary>Where loads do not matter, a route is shown as an empty vehicle with a capacity of 1.</summary>
    private static readonly LoadScore NoLoad = new(
        Mean: 0,
        Risk: 0,
        RiskLimit: 1,
        OverloadChance: 0,
        IsWithinRisk: true
    );

    public static RoutePlanCheck ToRoutePlanCheck(this PlanVerdict plan) =>
        new()
        {
            Objective = plan.Objective,
            Routes = [.. plan.Routes.Select(Scored)],
            Faults = [.. plan.Faults],
        };

    public static TimedPlanCheck ToTimedPlanCheck(this PlanVerdict plan) =>
        new()
        {
            Objective = plan.Objective,
            Routes = [.. plan.Routes.Select(route => new TimedRoute(Scored(route), route.Visits))],
            Faults = [.. plan.Faults],
        };

    private static ScoredRoute Scored(RouteVerdict route)
    {
        var load = route.Loads.SingleOrDefault(NoLoad);
        return new()
        {
            Stops = route.Ids,
            Cost = route.Cost,
            MeanLoad = load.Mean,
            Risk = load.Risk,
            RiskLimit = load.RiskLimit,
            OverloadChance = load.OverloadChance,
            IsWithinRisk = load.IsWithinRisk,
        };
    }
}
