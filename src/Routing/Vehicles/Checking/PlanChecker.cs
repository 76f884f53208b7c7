using Routing.Cvrp;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Scores routes from the problem's own data. It uses nothing of the search or the proof, so their faults cannot hide here.
/// </summary>
internal sealed class PlanChecker(CvrpProblem problem)
{
    private readonly TravelCosts costs = problem.NewTravelCosts();
    private readonly Dictionary<string, int> numbers = problem.SiteNumbers();
    private readonly RouteRisk risk = new(problem.Demand, problem.AppliedRisk, problem.Fleet.Capacity);

    public RoutePlanCheck Check(RoutePlan plan)
    {
        ScoredRoute[] routes = [.. plan.Routes.Where(stops => stops.Count > 0).Select(Score)];
        var cost = routes.Sum(route => route.Cost);
        return new RoutePlanCheck
        {
            Objective = cost,
            Routes = routes,
            Faults =
            [
                .. VisitFaults(routes),
                .. FleetFaults(routes),
                .. RiskFaults(routes),
                .. CostFaults(plan.StatedCost, cost),
            ],
        };
    }

    private static IEnumerable<string> CostFaults(double? stated, double cost)
    {
        // Files round their costs, so a stated one is right if it agrees to as many decimals as it has.
        if (
            stated is { } claim
            && Math.Abs(claim - cost) > 1e-9 * cost
            && !Enumerable.Range(0, 9).Any(digits => Math.Round(cost, digits) == claim)
        )
            yield return Invariant($"The plan states a cost of {claim}, but its routes cost {cost:G10}.");
    }

    private ScoredRoute Score(IReadOnlyList<string> stops)
    {
        int[] sites = [.. stops.Where(numbers.ContainsKey).Select(id => numbers[id])];
        return risk.Score([.. sites.Where(site => site > 0)]) with { Stops = stops, Cost = costs.OfRoute(sites) };
    }

    private IEnumerable<string> VisitFaults(ScoredRoute[] routes)
    {
        var visits = routes.SelectMany(route => route.Stops).CountBy(id => id).ToDictionary();
        var customers = problem.Sites.Skip(1).Select(site => site.Id).ToList();
        (string Fault, IEnumerable<string> Ids)[] faults =
        [
            ("Not among the sites", visits.Keys.Where(id => !numbers.ContainsKey(id))),
            ("The depot is listed as a stop", visits.Keys.Where(id => id == problem.Sites[0].Id)),
            ("Visited more than once", customers.Where(id => visits.GetValueOrDefault(id) > 1)),
            ("Not visited", customers.Where(id => !visits.ContainsKey(id))),
        ];
        return faults.Where(fault => fault.Ids.Any()).Select(fault => $"{fault.Fault}: {Names.List(fault.Ids)}.");
    }

    private IEnumerable<string> FleetFaults(ScoredRoute[] routes)
    {
        var fleet = problem.Fleet;
        if (routes.Length > fleet.Vehicles)
            yield return $"The plan has {routes.Length} routes, but the fleet has {Names.Count(fleet.Vehicles.Value, "vehicle")}.";
        if (fleet.UseAll && routes.Length < fleet.Vehicles)
            yield return $"The plan has {Names.Count(routes.Length, "route")}, but all {fleet.Vehicles} vehicles must be used.";
        foreach (var (index, route) in routes.Index().Where(route => route.Item.Stops.Count < fleet.MinStops))
            yield return $"Route {index + 1} has {Names.Count(route.Stops.Count, "stop")}, but needs at least {fleet.MinStops}.";
    }

    private IEnumerable<string> RiskFaults(ScoredRoute[] routes) =>
        routes
            .Index()
            .Where(route => !route.Item.IsWithinRisk)
            .Select(route =>
                Invariant(
                    $"Route {route.Index + 1} has a risk of {route.Item.Risk:G8} ({problem.AppliedRisk.Describe()}), "
                ) + Invariant($"above the limit of {route.Item.RiskLimit:G8}.")
            );
}
