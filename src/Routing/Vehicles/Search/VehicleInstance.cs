using Routing.Risk;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Rules.Hours;
using Routing.Vehicles.Search.Orders;
using Routing.Vrptw;

namespace Routing.Vehicles.Search;

/// <summary>
/// A model with the tables that its search needs, each built when first asked for. Threads may share it.
/// </summary>
internal sealed class VehicleInstance
{
    /// <summary>A usual leg joins a customer to about this near a neighbour.</summary>
    private const int UsualNeighbour = 5;

    /// <summary>The usual cost of a leg is a mean over so many types of vehicle at most.</summary>
    private const int UsualTypes = 8;

    /// <summary>A plan that costs just its budget must fit, whatever the rounding says.</summary>
    private const double BudgetTolerance = 1e-10;

    private readonly Lazy<int[][]> neighbours;
    private readonly Lazy<SearchHours> searchHours;
    private readonly Lazy<SearchTimes> searchTimes;
    private readonly Lazy<DailyDemand?>[] dailyDemand;
    private readonly Lazy<double> usualLegCost;

    /// <param name="model">The problem.</param>
    /// <param name="isUnservable">
    /// By site, whether it is known that no plan can serve it. Plans then do without it.
    /// </param>
    public VehicleInstance(VehicleModel model, bool[]? isUnservable = null)
    {
        Model = model;
        Loads = new CapacityRule[model.Loads.Count];
        foreach (var (dimension, load) in model.Loads.Index())
            Loads[dimension] = new(load.Amounts(), load.Risk, model.Fleet.Max(type => type.Capacities[dimension]));
        Vehicles = [.. model.Fleet.Select(type => Math.Min(type.Count ?? int.MaxValue, Customers / type.MinStops))];
        neighbours = new(() => NearestCustomers.Of(model.Costs, model.Customers));
        Legs = new(model);
        Orders = model.Orders is null ? null : new(model, isUnservable);
        HasReloads = model.Fleet.Any(type => type.MaxReloads > 0);
        searchHours = new(() => new(model, Legs));
        searchTimes = new(() => new(model, model.Times!));
        dailyDemand = Array.ConvertAll(Loads, load => new Lazy<DailyDemand?>(() => Rules.DailyDemand.Of(load)));
        usualLegCost = new(() => model.Fleet.Take(UsualTypes).Average(type => UsualLeg(CostAndTime(type))));
    }

    public VehicleModel Model { get; }

    public int Customers => Model.Customers;

    /// <summary>The demand and the risk limit of each load, against the largest vehicle.</summary>
    public CapacityRule[] Loads { get; }

    /// <summary>The most vehicles of each type that a plan can use.</summary>
    public int[] Vehicles { get; }

    /// <summary>Infinite where there is none.</summary>
    public double Budget => Model.Goal.Budget * (1 + BudgetTolerance) ?? double.PositiveInfinity;

    public bool NeedsFewestStops => Model.Fleet.Any(type => type.MinStops > 1 || type.UseAll);

    /// <summary>For each customer, the nearest other customers, nearest first.</summary>
    public int[][] Neighbours => neighbours.Value;

    public FleetLegs Legs { get; }

    /// <summary>Null when only plans that visit every customer count.</summary>
    public OrderBook? Orders { get; }

    public bool HasReloads { get; }

    /// <summary>Whether a stop may be a reload, or stand for more than itself.</summary>
    public bool HasLinkedStops => HasReloads || Orders is { HasShipments: true } or { HasGroups: true };

    /// <summary>Whether hours can rule out a route or add to its cost.</summary>
    public bool HoursMatter =>
        Model.Hours is not null && (SearchHours.AreLimited(Model) || SearchHours.AreCharged(Model));

    /// <summary>Whether a route may be good one way round and not the other, on legs that cost the same.</summary>
    public bool OrderMatters => HasTimesOrShipments || Model.Backhauls is not null;

    public bool HasTimesOrShipments => Model.Times is not null || HoursMatter || Orders is { HasShipments: true };

    /// <summary>Only for a model with hours.</summary>
    public SearchHours SearchHours => searchHours.Value;

    /// <summary>Only for a model with times.</summary>
    public SearchTimes SearchTimes => searchTimes.Value;

    /// <summary>The rough cost of a leg, never 0. It sets the scale of penalties.</summary>
    public double UsualLegCost => usualLegCost.Value;

    /// <summary>
    /// The rough time of a leg and the service before it, never 0. Only for a model with times or hours.
    /// </summary>
    public double UsualLegTime =>
        UsualLeg(Model.Times is { } times ? times.Mean : (from, to) => TimeOf(Model.Fleet[0], from, to));

    /// <summary>The cost of a plan that the search made, with the prizes that it loses.</summary>
    public double ObjectiveOf(VehicleRoute[] plan) => Model.CostOf(plan) + Model.PrizesLost(plan);

    /// <summary>Null unless the load's risk limit is on the worst days of a history.</summary>
    public DailyDemand? DailyDemand(int dimension) => dailyDemand[dimension].Value;

    /// <summary>The goal's measure of lateness, for one thread. Only for a model with times.</summary>
    public Punctuality NewPunctuality() =>
        (Model.Times!.Form, Model.Goal.Minimize) switch
        {
            (TravelForm.Moments, _) => new MomentPunctuality(Model.Times, Model.Goal),
            (TravelForm.Ranges, _) => new RangePunctuality(Model.Times),
            (_, TimeObjective.LateProbability) => new LateDays(Model.Times),
            _ => new SampledPunctuality(Model.Times, Model.Goal),
        };

    /// <summary>What each type of vehicle holds of one load, with the allowance for rounding.</summary>
    public double[] Capacities(int dimension) =>
        [.. Model.Fleet.Select(type => CapacityRule.WithTolerance(type.Capacities[dimension]))];

    /// <summary>
    /// A leg between near customers, and a share of one from the depot in case they all lie together.
    /// </summary>
    public double UsualLeg(Func<int, int, double> length)
    {
        double LegOf(int customer) =>
            length(customer, Neighbours[customer].Take(UsualNeighbour).LastOrDefault())
            + length(0, customer) / Customers;
        var usual = Model.AllCustomers().Average(LegOf);
        return usual > 0 ? usual : 1;
    }

    private static double TimeOf(VehicleType type, int from, int to) =>
        type.Shift!.Services[from] + type.Travel!.Time(from, to);

    private Func<int, int, double> CostAndTime(VehicleType type) =>
        (from, to) => Model.LegCost(type, from, to) + (type.Shift?.TimeCost * type.Travel?.Time(from, to) ?? 0);
}
