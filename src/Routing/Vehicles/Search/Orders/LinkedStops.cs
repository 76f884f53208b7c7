using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// Keeps together what belongs together when a route's stops change: a shipment has both its ends or neither, and a
/// reload stands between two customers. Each answer is valid until the next call. Each thread needs its own.
/// </summary>
internal sealed class LinkedStops(VehicleModel model, OrderBook book)
{
    private readonly int[] kept = new int[2 * model.MostLegs];
    private readonly bool[] leaves = new bool[model.Customers + 1];

    /// <summary>The stops without a string of customers, whose orders are added to <paramref name="freed"/>.</summary>
    public ReadOnlySpan<int> Without(ReadOnlySpan<int> stops, int position, int length, List<int> freed)
    {
        var firstFreed = freed.Count;
        foreach (var stop in stops.Slice(position, length))
        {
            if (model.IsCustomer(stop) && !leaves[book.OrderOf(stop)])
            {
                leaves[book.OrderOf(stop)] = true;
                freed.Add(book.OrderOf(stop));
            }
        }

        var rest = Tidied(stops);
        for (var i = firstFreed; i < freed.Count; i++)
            leaves[freed[i]] = false;
        return rest;
    }

    /// <summary>The stops without the reloads that would start or end a trip with no customer.</summary>
    public ReadOnlySpan<int> Tidied(ReadOnlySpan<int> stops)
    {
        var count = 0;
        foreach (var stop in stops)
        {
            var stays = model.IsCustomer(stop)
                ? !leaves[book.OrderOf(stop)]
                : count > 0 && model.IsCustomer(kept[count - 1]);
            if (stays)
                kept[count++] = stop;
        }

        return kept.AsSpan(0, count > 0 && !model.IsCustomer(kept[count - 1]) ? count - 1 : count);
    }

    /// <summary>Whether any shipment is aboard after so many of a route's stops.</summary>
    public bool CarriesShipment(ReadOnlySpan<int> stopsSoFar)
    {
        if (!book.HasShipments)
            return false;
        var aboard = 0;
        foreach (var stop in stopsSoFar)
            aboard += Math.Sign(book.Terms.ShippedTo[stop]) - Math.Sign(book.Terms.ShippedFrom[stop]);
        return aboard > 0;
    }
}
