using Routing.Cvrp;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Scores routes from the model's own data. It uses no rule of the search or the proof, so their faults cannot hide
/// here. Each thread needs its own.
/// </summary>
internal sealed class PlanChecker(VehicleModel model)
{
    /// <summary>One for each rule, in the order in which their faults are listed.</summary>
    private readonly IRuleCheck[] checks =
    [
        new VisitCheck(model),
        new FleetCheck(model),
        new LoadCheck(model),
        new CostCheck(model),
        new TimeCheck(model),
    ];

    private readonly Dictionary<string, int> numbers = model.Sites.Numbers();

    /// <summary>Checks routes by site number. Routes without stops are left out.</summary>
    public PlanVerdict Check(IEnumerable<VehicleRoute> routes) =>
        Check(routes.Select(route => Costed(route, Array.ConvertAll(route.Stops, IdOf))), statedCost: null);

    /// <summary>Checks routes by id, all driven by the first type of vehicle.</summary>
    public PlanVerdict Check(RoutePlan plan) =>
        Check(plan.Routes.Select(ids => Costed(new(0, [.. ids.Select(NumberOf)]), ids)), plan.StatedCost);

    private PlanVerdict Check(IEnumerable<RouteVerdict> routes, double? statedCost)
    {
        var verdict = new PlanVerdict([.. routes.Where(route => route.Ids.Count > 0)], statedCost);
        foreach (var check in checks)
            check.Check(verdict);
        return verdict;
    }

    private RouteVerdict Costed(VehicleRoute route, IReadOnlyList<string> ids) =>
        new()
        {
            Route = route,
            Ids = ids,
            Customers = Array.FindAll(route.Stops, site => site >= 1 && site <= model.Customers),
            Cost = model.TravelCostOf(route with { Stops = Array.FindAll(route.Stops, IsSite) }),
        };

    private bool IsSite(int number) => number >= 0 && number < model.Sites.Count;

    private string IdOf(int number) => IsSite(number) ? model.Sites[number].Id : Invariant($"#{number}");

    private int NumberOf(string id) => numbers.GetValueOrDefault(id, -1);
}
