using System.Numerics.Tensors;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Loading;

/// <summary>An amount that is aboard on some legs in a row.</summary>
/// <param name="Column">Its column of <see cref="Amounts"/>, or <see cref="InitialLoad"/>.</param>
/// <param name="Loaded">The position in the path at which it comes aboard.</param>
/// <param name="Unloaded">The position at which it leaves.</param>
internal readonly record struct Consignment(int Column, int Loaded, int Unloaded)
{
    public const int InitialLoad = -1;
}

/// <summary>All that one route carries of one load.</summary>
/// <param name="Consignments">The amounts that may be above 0.</param>
/// <param name="InitialLoad">What the vehicle has aboard besides the orders.</param>
/// <param name="Legs">The number of the route's legs.</param>
internal sealed record Cargo(IReadOnlyList<Consignment> Consignments, double InitialLoad, int Legs)
{
    public static Cargo Of(VehicleModel model, int[] path, Amounts amounts, double initialLoad)
    {
        var all = new List<Consignment>();
        foreach (var (start, end) in model.TripsOf(path))
        {
            for (var position = start + 1; position < end; position++)
            {
                var customer = path[position];
                all.Add(new(Amounts.DeliveryOf(customer), start, position));
                if (amounts.HasPickups)
                    all.Add(new(amounts.PickupOf(customer), position, ShipmentEnd(model, path, position) ?? end));
            }
        }

        all.RemoveAll(consignment => amounts.Most[consignment.Column] == 0);
        if (initialLoad > 0)
            all.Add(new(Consignment.InitialLoad, 0, model.TripsOf(path).First().End));
        return new(all, initialLoad, path.Length - 1);
    }

    public double AmountOf(Consignment consignment, IReadOnlyList<double> columns) =>
        consignment.Column == Consignment.InitialLoad ? InitialLoad : columns[consignment.Column];

    /// <summary>The load on each leg. Nothing is subtracted, so that an empty vehicle carries exactly 0.</summary>
    public double[] OnEachLeg(IReadOnlyList<double> columns)
    {
        var loads = new double[Legs];
        foreach (var consignment in Consignments)
        {
            var legs = loads.AsSpan(consignment.Loaded..consignment.Unloaded);
            TensorPrimitives.Add(legs, AmountOf(consignment, columns), legs);
        }

        return loads;
    }

    /// <summary>The greatest of those loads, in time that grows only with the number of legs.</summary>
    public double Peak(IReadOnlyList<double> columns)
    {
        var changes = new double[Legs + 1];
        foreach (var consignment in Consignments)
        {
            var amount = AmountOf(consignment, columns);
            changes[consignment.Loaded] += amount;
            changes[consignment.Unloaded] -= amount;
        }

        var load = 0.0;
        var peak = 0.0;
        foreach (var change in changes)
        {
            load += change;
            peak = Math.Max(peak, load);
        }

        return peak;
    }

    /// <summary>The legs that may be the fullest. Each other leg carries only a part of what one of these does.</summary>
    public List<int> FullestLegs()
    {
        var loadsAt = Consignments.Select(consignment => consignment.Loaded).ToHashSet();
        var unloadsAt = Consignments.Select(consignment => consignment.Unloaded).ToHashSet();
        var legs = new List<int>();
        var hasGrown = false;
        for (var leg = 0; leg < Legs; leg++)
        {
            hasGrown |= loadsAt.Contains(leg);
            if (!hasGrown || !unloadsAt.Contains(leg + 1))
                continue;
            legs.Add(leg);
            hasGrown = false;
        }

        return legs.Count > 0 ? legs : [0];
    }

    /// <summary>Null for a pickup that goes to the depot. A shipment that is never delivered stays aboard.</summary>
    private static int? ShipmentEnd(VehicleModel model, int[] path, int position)
    {
        var destination = model.Orders?.ShippedTo[path[position]] ?? OrderTerms.None;
        if (destination == OrderTerms.None)
            return null;
        var end = Array.IndexOf(path, destination, position);
        return end >= 0 ? end : path.Length - 1;
    }
}
