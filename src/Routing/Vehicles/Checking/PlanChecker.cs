using Routing.Cvrp;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Scores routes from the model's own data. It uses no rule of the search or the proof, so their faults cannot hide
/// here. Each thread needs its own.
/// </summary>
internal sealed class PlanChecker
{
    private readonly VehicleModel model;

    /// <summary>One for each rule, in the order in which their faults are listed.</summary>
    private readonly IRuleCheck[] checks;

    /// <summary>Those that a route keeps or breaks whatever the other routes are.</summary>
    private readonly IRuleCheck[] routeChecks;

    /// <param name="model">The problem.</param>
    /// <param name="vehicleCounts">Stands in for <see cref="FleetCheck"/> where vehicles have ids.</param>
    public PlanChecker(VehicleModel model, IRuleCheck? vehicleCounts = null)
    {
        this.model = model;
        Loads = [.. model.Loads.Select((_, dimension) => new CarriedLoad(model, dimension))];
        IRuleCheck[] eachRoute =
        [
            new StopCountCheck(),
            new SkillCheck(model),
            new ShipmentCheck(model),
            new ReloadCheck(model),
            new DistanceCheck(model),
            new DrivingTimeCheck(model),
            new BackhaulCheck(model),
            new LoadCheck(model, Loads),
            new HoursCheck(model, Loads),
            new LatenessCheck(model),
            new TrafficDrivingCheck(model),
        ];
        var times = new TimeCheck(model);
        routeChecks = [.. eachRoute, times];
        checks =
        [
            new VisitCheck(model),
            new GroupCheck(model),
            vehicleCounts ?? new FleetCheck(model),
            .. eachRoute,
            new CostCheck(model),
            times,
        ];
    }

    /// <summary>One for each of the model's loads.</summary>
    public IReadOnlyList<CarriedLoad> Loads { get; }

    private Dictionary<string, int> Numbers => field ??= model.Sites.Numbers();

    /// <summary>Checks routes by site number. Routes without stops are left out.</summary>
    public PlanVerdict Check(IEnumerable<VehicleRoute> routes) => Check(routes.Select(WithIds), statedCost: null);

    /// <summary>Checks routes by id, all driven by the first type of vehicle.</summary>
    public PlanVerdict Check(RoutePlan plan) =>
        Check(plan.Routes.Select(ids => new GivenRoute(new(0, [.. ids.Select(NumberOf)]), ids)), plan.StatedCost);

    public PlanVerdict Check(IEnumerable<GivenRoute> routes, double? statedCost) => Run(checks, routes, statedCost);

    /// <summary>Checks one route that has stops, without the rules that only a whole plan can keep.</summary>
    public PlanVerdict CheckAlone(VehicleRoute route) => Run(routeChecks, [WithIds(route)], statedCost: null);

    private PlanVerdict Run(IRuleCheck[] chosen, IEnumerable<GivenRoute> routes, double? statedCost)
    {
        var verdict = new PlanVerdict([.. routes.Where(route => route.Ids.Count > 0).Select(Costed)], statedCost);
        foreach (var check in chosen)
            check.Check(verdict);
        return verdict;
    }

    private RouteVerdict Costed(GivenRoute given, int index)
    {
        var route = given.Route;
        var type = model.Fleet[route.Type];
        var sites = Array.FindAll(route.Stops, IsSite);
        var customers = Array.FindAll(sites, model.IsCustomer);

        // In a kind that knows no reloads, a depot among the stops empties no vehicle.
        var knowsReloads = model.Hours is not null || type.Reloads.Length > 0;
        return new()
        {
            Number = index + 1,
            Vehicle = given.Vehicle,
            Route = route,
            Type = type,
            Ids = given.Ids,
            Customers = customers,
            Path = model.PathOf(route with { Stops = knowsReloads ? sites : customers }),
            Cost = model.TravelCostOf(route with { Stops = sites }),
        };
    }

    private GivenRoute WithIds(VehicleRoute route) => new(route, Array.ConvertAll(route.Stops, IdOf));

    private bool IsSite(int number) => number >= 0 && number < model.Sites.Count;

    private string IdOf(int number) => IsSite(number) ? model.Sites[number].Id : Invariant($"#{number}");

    private int NumberOf(string id) => Numbers.GetValueOrDefault(id, -1);
}
