using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>Certain amounts of one load, by site number, and what they put on each leg. Threads may share it.</summary>
internal sealed class Cargo
{
    private readonly VehicleModel model;
    private readonly int dimension;

    /// <param name="model">The problem.</param>
    /// <param name="dimension">The load.</param>
    /// <param name="amounts">Numbered from 1 as in <see cref="LoadDimension.Amounts"/>.</param>
    public Cargo(VehicleModel model, int dimension, double[] amounts)
    {
        this.model = model;
        this.dimension = dimension;
        Deliveries = new double[model.Sites.Count];
        Pickups = new double[model.Sites.Count];
        Shipped = new double[model.Sites.Count];
        for (var customer = 1; customer <= model.Customers; customer++)
        {
            Deliveries[customer] = amounts[customer];
            var pickup = amounts.ElementAtOrDefault(model.Customers + customer);
            if (model.Orders?.ShippedTo[customer] is { } end and not OrderTerms.None)
            {
                Shipped[customer] = pickup;
                Shipped[end] = -pickup;
            }
            else
            {
                Pickups[customer] = pickup;
            }
        }
    }

    /// <summary>What comes from the depot.</summary>
    public double[] Deliveries { get; }

    /// <summary>What goes to the depot.</summary>
    public double[] Pickups { get; }

    /// <summary>What a shipment adds here, which is negative at its end.</summary>
    public double[] Shipped { get; }

    /// <summary>Writes the load on each leg of a route, whose sites include its start and its end.</summary>
    public void FillLoads(VehicleType type, ReadOnlySpan<int> sites, Span<double> loads)
    {
        var toDeliver = 0.0;
        for (var leg = loads.Length - 1; leg >= 0; leg--)
        {
            var next = sites[leg + 1];
            toDeliver = model.IsCustomer(next) ? toDeliver + Deliveries[next] : 0;
            loads[leg] = toDeliver;
        }

        var forDepot = type.InitialLoad(dimension);
        var shipped = 0.0;
        loads[0] += forDepot;
        for (var leg = 1; leg < loads.Length; leg++)
        {
            var site = sites[leg];
            forDepot = model.IsCustomer(site) ? forDepot + Pickups[site] : 0;
            shipped += Shipped[site];
            loads[leg] += forDepot + shipped;
        }
    }
}
