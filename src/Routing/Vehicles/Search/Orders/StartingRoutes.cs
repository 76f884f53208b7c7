using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Orders;

/// <summary>Makes routes from any source fit to search from, which the rules of a single route cannot do.</summary>
internal static class StartingRoutes
{
    /// <summary>Each order is served once at most, and a shipment only whole and in its direction.</summary>
    public static VehicleRoute[] Of(VehicleRoute[] routes, VehicleInstance instance)
    {
        var model = instance.Model;
        var book = instance.Orders;
        var isServed = new bool[model.Sites.Count];
        var mended = new List<VehicleRoute>();
        foreach (var route in routes)
        {
            var stops = new List<int>();
            foreach (var (index, stop) in route.Stops.Index())
            {
                bool stays;
                if (!model.IsCustomer(stop))
                    stays = model.Fleet[route.Type].Reloads.Contains(stop) && model.IsCustomer(stops.LastOrDefault());
                else if (book is null)
                    stays = Claim(isServed, stop);
                else if (book.Terms.ShippedFrom[stop] is var source and not OrderTerms.None)
                    stays = stops.Contains(source) && Claim(isServed, stop);
                else
                    stays = CanServe(book, stop, route.Stops.AsSpan(index)) && Claim(isServed, book.OrderOf(stop));
                if (stays)
                    stops.Add(stop);
            }

            if (stops.Count > 0)
                mended.Add(new(route.Type, [.. stops]));
        }

        return [.. mended];
    }

    private static bool CanServe(OrderBook book, int customer, ReadOnlySpan<int> stopsAhead) =>
        book.ChoicesOf(book.OrderOf(customer)).Contains(customer)
        && (book.Terms.ShippedTo[customer] == OrderTerms.None || stopsAhead.Contains(book.Terms.ShippedTo[customer]));

    private static bool Claim(bool[] isServed, int number)
    {
        var wasFree = !isServed[number];
        isServed[number] = true;
        return wasFree;
    }
}
