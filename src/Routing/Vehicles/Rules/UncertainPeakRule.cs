using System.Numerics;
using System.Numerics.Tensors;
using Routing.Risk;
using Routing.Risk.Measures;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>
/// An uncertain load that rises and falls along a route must keep its risk limit. No sum over the customers tells, so
/// the route is judged in full, and <see cref="PeakLoadRule"/> gives the bounds. The excess is the capacity that the
/// limit requires beyond the vehicle's.
/// </summary>
internal readonly struct UncertainPeakRule : IRule
{
    private readonly VehicleModel model;
    private readonly int dimension;
    private readonly WorstCaseLaw law;
    private readonly LoadMeasure measure;
    private readonly double emptyLoad;
    private readonly Cargo greatest;
    private readonly double[] capacities;
    private readonly Penalty penalty;
    private readonly double[] greatestLoads;

    // Load vectors: all that is aboard, the shipments among it, the greatest so far, and one amount.
    private readonly double[] aboard;
    private readonly double[] shipments;
    private readonly double[] peak;
    private readonly double[] amount;

    /// <param name="model">The problem.</param>
    /// <param name="dimension">The load.</param>
    /// <param name="load">Its amounts and its risk limit.</param>
    /// <param name="capacities">What each type of vehicle holds.</param>
    /// <param name="penalty">Is told of overloads.</param>
    public UncertainPeakRule(VehicleModel model, int dimension, CapacityRule load, double[] capacities, Penalty penalty)
    {
        this.model = model;
        this.dimension = dimension;
        this.capacities = capacities;
        this.penalty = penalty;
        law = load.Law;
        measure = load.NewMeasure();
        emptyLoad = load.EmptyLoad;
        greatest = new(model, dimension, law.Most);
        greatestLoads = new double[model.MostLegs];
        aboard = new double[law.Width];
        shipments = new double[law.Width];
        peak = new double[law.Width];
        amount = new double[law.Width];
    }

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        var atMost = greatestLoads.AsSpan(0, route.Count + 1);
        greatest.FillLoads(route.Type, route.Sites, atMost);
        var capacity = capacities[route.TypeNumber];
        var surelyFits = route.Count == 0 || emptyLoad + TensorPrimitives.Max<double>(atMost) <= capacity;
        penalty.Report(route, surelyFits ? 0 : RequiredCapacity(route, atMost, capacity) - capacity);
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    private double RequiredCapacity(WorkingRoute route, ReadOnlySpan<double> atMost, double capacity)
    {
        var sites = route.Sites;
        var required = 0.0;
        Array.Clear(shipments);
        Array.Clear(peak);
        for (var leg = 0; leg <= route.Count; leg++)
        {
            var site = sites[leg];
            if (model.IsCustomer(site))
                Serve(site);
            else
                StartTrip(sites[(leg + 1)..], leg == 0 ? route.Type.InitialLoad(dimension) : 0);
            var hasRisen = !model.IsCustomer(site) || greatest.Pickups[site] > 0 || greatest.Shipped[site] > 0;
            if (hasRisen && law.HasOneAtomPerScenario)
                TensorPrimitives.Max<double>(peak, aboard, peak);
            else if (hasRisen && emptyLoad + atMost[leg] > capacity)
                required = Math.Max(required, measure.RequiredCapacity(aboard));
        }

        return law.HasOneAtomPerScenario ? measure.RequiredCapacity(peak) : required;
    }

    private void StartTrip(ReadOnlySpan<int> sitesAhead, double initialLoad)
    {
        shipments.CopyTo(aboard, 0);
        TensorPrimitives.Add(aboard.AsSpan(0, law.Atoms), initialLoad, aboard);
        for (var i = 0; model.IsCustomer(sitesAhead[i]); i++)
            law.Add(aboard, sitesAhead[i]);
    }

    private void Serve(int customer)
    {
        law.Sum([customer], amount);
        TensorPrimitives.Subtract<double>(aboard, amount, aboard);
        if (law.Customers == model.Customers)
            return;
        law.Add(aboard, model.Customers + customer);
        if (greatest.Shipped[customer] > 0)
            law.Add(shipments, model.Customers + customer);
        if (greatest.Shipped[customer] < 0)
        {
            law.Sum([model.Customers + model.Orders!.ShippedFrom[customer]], amount);
            TensorPrimitives.Subtract<double>(aboard, amount, aboard);
            TensorPrimitives.Subtract<double>(shipments, amount, shipments);
        }
    }
}
