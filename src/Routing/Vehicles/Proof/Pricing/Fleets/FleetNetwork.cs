using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Cutting;
using Routing.Vehicles.Search;

namespace Routing.Vehicles.Proof.Pricing.Fleets;

/// <summary>
/// A fleet as pricing sees it, after Sadykov, Uchoa and Pessoa: each type of vehicle has its own costs and resources.
/// What those leave out is relaxed, so the checker has the last word on every plan. A plan starts out with the cost of
/// all prizes, and each visit wins its own back. Threads may share it.
/// </summary>
internal sealed class FleetNetwork : Network
{
    /// <summary>Each type is priced on its own, so time and memory grow with their number.</summary>
    private const int MostTypes = 32;

    /// <summary>Greater prizes count as this multiple of a known plan's cost, which keeps the sums' digits.</summary>
    private const double HighestPrize = 2;

    /// <summary>
    /// Where a known plan fills its vehicles less than this, capacity cuts alone keep the load, and labels are fewer.
    /// </summary>
    private const double LooseFill = 0.6;

    /// <summary>Windows make routes wait, so time runs out about this much sooner than the work alone says.</summary>
    private const double WeightOfWindows = 2;

    private readonly VehicleInstance instance;
    private readonly VehicleModel model;
    private readonly Loads[] loads;
    private readonly PlanChecker checker;
    private readonly Lock checking = new();

    private FleetNetwork(VehicleInstance instance, FleetPlanes planes, TypeGraph[] graphs, double prizes, int routes)
        : base(planes.AsOneLoad(), graphs.Length, Array.ConvertAll(graphs, graph => graph.Costs))
    {
        this.instance = instance;
        model = instance.Model;
        checker = new(model);
        BaseCost = prizes;
        Vehicles = instance.Vehicles;
        MostVehicles = Math.Clamp(instance.Vehicles.Sum(), 1, Customers);
        VisitsEveryone = Array.TrueForAll(model.AllCustomers(), MustVisit);
        var hasPlainLoads = model.Loads.All(load => load is { Pickups: null, Demand.Values: not null });
        var cutsKeepLoad =
            VisitsEveryone
            && hasPlainLoads
            && model is { Loads.Count: 1, Fleet.Count: 1 }
            && planes.Common().Sum() < LooseFill * routes;
        var resources = graphs
            .Select((graph, type) => ResourcesOf(graph, planes.Of(model.Fleet[type]), cutsKeepLoad))
            .ToList();
        loads =
        [
            .. graphs.Zip(resources, (graph, all) =>
                new Loads([.. all.Take(Loads.MostPlanes)], graph.Costs, graph.TypeSite)
            ),
        ];
        RelaxesRules =
            !hasPlainLoads
            || resources.Exists(all => all.Count > Loads.MostPlanes)
            || Array.Exists(graphs, graph => graph.RelaxesRules)
            || model.Backhauls is not null
            || instance.Orders is { HasShipments: true }
            || model.Times is { Form: not Vrptw.TravelForm.Certain }
            || (
                model.Hours is { } hours
                && (hours is not { Days: null, Traffic: null } || hours.Releases.Any(double.IsFinite))
            );
    }

    /// <summary>Whether the problem is small enough, and all its rules are either priced or surely relaxed.</summary>
    public static bool Suits(VehicleModel model) =>
        model is { MinimisesCost: true, Pins: null, Moves: null, Fleet.Count: <= MostTypes }
        && model.Customers + model.Fleet.Count <= MostCustomers
        && model.Fleet.All(type => type.Reloads.Length == 0)
        && (model.Hours is not null || model.Times?.Form is Vrptw.TravelForm.Certain or Vrptw.TravelForm.Samples);

    /// <param name="instance">A problem that <see cref="Suits"/>.</param>
    /// <param name="cost">The cost of any valid plan.</param>
    /// <param name="routes">The number of its routes.</param>
    /// <param name="clock">The solve's clock.</param>
    public static FleetNetwork Of(VehicleInstance instance, double cost, int routes, SolveClock clock)
    {
        var model = instance.Model;
        var highest = HighestPrize * cost;
        var prizes = new double[model.Customers + 1];
        foreach (var customer in model.AllCustomers())
            prizes[customer] = Math.Min(model.Orders?.Prizes[customer] ?? 0, highest);
        TypeGraph[] graphs = [.. model.Fleet.Select((_, type) => new TypeGraph(model, type, prizes))];
        return new(instance, new(model, clock), graphs, prizes.Sum(), routes);
    }

    /// <summary>No arc joins two customers of a group, so a route enters a group as often as it visits it.</summary>
    public override IEnumerable<Row> VisitRows()
    {
        static Row Visits(BitSet set, int limit, bool isExact) =>
            new(isExact ? RowKind.Exactly : RowKind.AtMost, set, limit);
        var customers = model.AllCustomers();
        var groups = customers.Where(site => GroupOf(site) != OrderTerms.None).GroupBy(GroupOf);
        return
        [
            .. customers
                .Where(site => GroupOf(site) == OrderTerms.None)
                .Select(site => Visits(BitSet.Of(site), 1, MustVisit(site))),
            .. groups.Select(group => Visits(BitSet.Of(group), 1, model.Orders!.IsRequired[group.Key])),
            .. model.Fleet.Select(
                (type, number) =>
                    Visits(
                        BitSet.Of(Customers + 1 + number),
                        instance.Vehicles[number],
                        type.UseAll && type.Count is not null
                    )
            ),
        ];
    }

    public override Row[] FleetRows() =>
        VisitsEveryone ? [new(RowKind.AtLeast, Everyone, Instance.FewestVehicles())] : [];

    public override float[][] FirstPlanes() => [];

    public override Loads LoadsOf(int type, float[][] planes) => loads[type];

    public override bool Accepts(byte[] stops)
    {
        if (!RelaxesRules)
            return true;
        lock (checking)
            return checker.CheckAlone(RouteOf(stops)).IsValid;
    }

    public override byte[][] ColumnsOf(VehicleRoute[] plan) =>
        [
            .. plan.Where(route => route.Stops.Length > 0)
                .Select(route => Narrow([Customers + 1 + route.Type, .. route.Stops])),
        ];

    public override (VehicleRoute[] Routes, double Cost)? PlanAt(List<UsedRoute> used, Flow flow, LoadGauge gauge)
    {
        // A whole flow may still mix the directions, or the types, of a route.
        var routes = used.OrderBy(route => CostOf(route.Stops))
            .DistinctBy(route => BitSet.Of(route.Stops) & Everyone)
            .Select(route => RouteOf(route.Stops));
        PlanVerdict verdict;
        lock (checking)
            verdict = checker.Check(routes);
        VehicleRoute Timed(RouteVerdict scored) =>
            scored.Route with
            {
                TimeCost = scored.Cost - model.TravelCostOf(scored.Route),
            };
        return verdict.IsValid ? ([.. verdict.Routes.Select(Timed)], verdict.Objective) : null;
    }

    /// <summary>The one that orders the labels comes first: the one that runs out soonest.</summary>
    private List<Resource> ResourcesOf(TypeGraph graph, IEnumerable<double[]> planes, bool cutsKeepLoad)
    {
        var (resources, timeLeads) = graph.Resources();
        if (!timeLeads || !cutsKeepLoad)
            resources.AddRange(
                planes.Select(plane => new Resource(graph.AtSites(site => model.IsCustomer(site) ? plane[site] : 0)))
            );
        if (resources.Count == 0)
            return [graph.Stops(Customers)];
        double Use(Resource resource) =>
            resource.AtSites.Sum() + resource.LeastLegs(graph.Costs).Where(leg => leg < 1).Sum();
        double Weight(Resource resource) => timeLeads && resource.Windows is not null ? WeightOfWindows : 1;
        return [.. resources.OrderByDescending(resource => Weight(resource) * Use(resource))];
    }

    private int GroupOf(int customer) => model.Orders?.Groups[customer] ?? OrderTerms.None;

    private bool MustVisit(int customer) =>
        model.Orders?.IsRequired[customer] != false && GroupOf(customer) == OrderTerms.None;

    private VehicleRoute RouteOf(byte[] stops) => new(TypeOf(stops), Widen(stops[1..]));
}
