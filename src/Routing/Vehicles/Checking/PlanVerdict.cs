using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Checking;

/// <summary>What the checker found on a plan. Each rule's check fills in its part.</summary>
internal sealed class PlanVerdict
{
    public PlanVerdict(IReadOnlyList<RouteVerdict> routes, double? statedCost)
    {
        Routes = routes;
        StatedCost = statedCost;
        Cost = routes.Sum(route => route.Cost);
        Objective = Cost;
    }

    /// <summary>The routes that have stops, in the plan's order.</summary>
    public IReadOnlyList<RouteVerdict> Routes { get; }

    /// <summary>The cost that the plan's source claims.</summary>
    public double? StatedCost { get; }

    public double Cost { get; }

    /// <summary>What the model minimises. It may be infinite for a plan that is not valid.</summary>
    public double Objective { get; set; }

    /// <summary>A sentence for each thing that the plan breaks.</summary>
    public List<string> Faults { get; } = [];

    public bool IsValid => Faults.Count == 0;
}

/// <summary>What the checker found on one route.</summary>
internal sealed class RouteVerdict
{
    /// <summary>The route as given. A stop that is no site has a number outside the sites'.</summary>
    public required VehicleRoute Route { get; init; }

    /// <summary>The id of each stop.</summary>
    public required IReadOnlyList<string> Ids { get; init; }

    /// <summary>The stops that are customers. Loads and times are scored on these.</summary>
    public required int[] Customers { get; init; }

    public required double Cost { get; init; }

    /// <summary>A score for each of the model's loads.</summary>
    public IReadOnlyList<LoadScore> Loads { get; set; } = [];

    /// <summary>A visit for each customer, and last one for the route's end; none when time does not matter.</summary>
    public IReadOnlyList<Visit> Visits { get; set; } = [];
}

/// <summary>How one load fares on one route.</summary>
/// <param name="Mean">The mean under the stated probabilities; where only a range is known, its top.</param>
/// <param name="Risk">The worst-case value of the risk measure.</param>
/// <param name="RiskLimit">The greatest risk allowed.</param>
/// <param name="OverloadChance">The worst-case chance of a load above the capacity.</param>
/// <param name="IsWithinRisk">Whether the route keeps the limit.</param>
internal sealed record LoadScore(double Mean, double Risk, double RiskLimit, double OverloadChance, bool IsWithinRisk);
