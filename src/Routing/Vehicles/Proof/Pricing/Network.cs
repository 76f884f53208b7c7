using Routing.Cvrp;
using Routing.Risk;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// A problem with its costs in tables, small enough that a site fits a byte. This class knows one depot, one type of
/// vehicle and one load; <see cref="Fleets.FleetNetwork"/> adds the rest. Threads may share it.
/// </summary>
internal class Network
{
    public const int MostCustomers = BitSet.Size - 1;

    public Network(CvrpInstance instance)
        : this(instance, typeSites: 0, [TableOf(instance)]) { }

    protected Network(CvrpInstance instance, int typeSites, double[][] costs)
    {
        Instance = instance;
        Customers = instance.Customers;
        Sites = Customers + 1 + typeSites;
        HasTypeSites = typeSites > 0;
        Everyone = BitSet.Of(instance.AllCustomers());
        Costs = costs;
        MostVehicles = instance.MostVehicles;
        Vehicles = [MostVehicles];
    }

    /// <summary>The problem, or for a fleet its relaxation to one load.</summary>
    public CvrpInstance Instance { get; }

    public int Customers { get; }

    /// <summary>The depot, the customers and any sites of types.</summary>
    public int Sites { get; }

    /// <summary>
    /// Whether each type of vehicle has a site, after the customers, which is the first stop of all its routes. Rows
    /// can then count and branch on types as they do on customers.
    /// </summary>
    public bool HasTypeSites { get; }

    public BitSet Everyone { get; }

    /// <summary>For each type, the cost from i to j is at i × <see cref="Sites"/> + j; infinite if barred.</summary>
    public double[][] Costs { get; }

    public int Types => Costs.Length;

    public int MostVehicles { get; protected init; }

    /// <summary>The most routes of each type.</summary>
    public int[] Vehicles { get; protected init; }

    /// <summary>What a plan costs besides its routes.</summary>
    public double BaseCost { get; protected init; }

    /// <summary>Whether every plan visits every customer, as capacity cuts assume.</summary>
    public bool VisitsEveryone { get; protected init; } = true;

    /// <summary>Whether the order of a route's stops can break a rule that labels do not know.</summary>
    public bool RelaxesRules { get; protected init; }

    /// <summary>
    /// The directions in which paths grow. Under symmetric costs a route's end is just another route's start.
    /// </summary>
    public int Directions => Instance.Costs.IsSymmetric && !HasTypeSites ? 1 : 2;

    public static int[] Widen(byte[] stops) => Array.ConvertAll(stops, stop => (int)stop);

    public static byte[] Narrow(int[] stops) => Array.ConvertAll(stops, stop => (byte)stop);

    public int TypeOf(ReadOnlySpan<byte> stops) => HasTypeSites ? stops[0] - Customers - 1 : 0;

    /// <summary>The routes without the sites of their types.</summary>
    public List<UsedRoute> AmongCustomers(List<UsedRoute> used) =>
        HasTypeSites ? used.ConvertAll(route => route with { Stops = route.Stops[1..] }) : used;

    public double CostOf(ReadOnlySpan<byte> stops)
    {
        var costs = Costs[TypeOf(stops)];
        var cost = 0.0;
        var last = 0;
        foreach (var stop in stops)
        {
            cost = cost + costs[last * Sites + stop];
            last = stop;
        }
        return cost + costs[last * Sites];
    }

    /// <summary>How often each site is visited.</summary>
    public virtual IEnumerable<Row> VisitRows() =>
        Instance.AllCustomers().Select(customer => new Row(RowKind.Exactly, BitSet.Of(customer), 1));

    /// <summary>How many routes a plan has.</summary>
    public virtual Row[] FleetRows() =>
        [new(RowKind.AtLeast, Everyone, Instance.FewestVehicles()), new(RowKind.AtMost, Everyone, MostVehicles)];

    /// <summary>The planes of the root's <see cref="RouteSpace"/>.</summary>
    public virtual float[][] FirstPlanes() => [new LoadPlanes(Instance.Rule).First()];

    public virtual Loads LoadsOf(int type, float[][] planes) => new(planes);

    /// <summary>Whether a route that labels allow keeps the other rules too.</summary>
    public virtual bool Accepts(byte[] stops) => true;

    public virtual byte[][] ColumnsOf(VehicleRoute[] plan) => Array.ConvertAll(plan, route => Narrow(route.Stops));

    /// <summary>The plan at a point whose flow is whole, and its cost; null if that is no valid plan.</summary>
    public virtual (VehicleRoute[] Routes, double Cost)? PlanAt(List<UsedRoute> used, Flow flow, LoadGauge gauge) =>
        flow.Plan(Instance, gauge) is { } plan ? (VehicleRoute.OfOneType(plan), Instance.CostOf(plan)) : null;

    private static double[] TableOf(CvrpInstance instance)
    {
        var sites = instance.Customers + 1;
        return [.. Enumerable.Range(0, sites * sites).Select(arc => instance.Costs[arc / sites, arc % sites])];
    }
}
