using System.Runtime.InteropServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// Opens a route with a few random orders at once. Insertions cannot build a route whose parts each break a rule, as
/// under a least number of stops, or where a detour is quicker than the direct leg.
/// </summary>
internal sealed class RouteSketches(VehicleInstance instance, WorkingPlan plan, SeededRandom random)
{
    private const int MostAttempts = 8;
    private const int MostFurtherStops = 2;
    private const double ReloadChance = 0.3;
    private const double FurtherRouteChance = 0.4;

    private readonly OrderBook book = instance.Orders!;
    private readonly List<int> stops = [];

    /// <summary>Serves some of the orders, moves those to the front and returns their number, which may be 0.</summary>
    public int TryOpen(Span<int> orders)
    {
        var served = TryOpenOne(orders);
        var opensAnother = served > 0 && served < orders.Length && random.NextDouble() < FurtherRouteChance;
        return opensAnother ? served + TryOpen(orders[served..]) : served;
    }

    private int TryOpenOne(Span<int> orders)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            if (plan.IdleRoute(random.Next(instance.Vehicles.Length)) is not { } idle)
                continue;
            var taken = DrawOrders(orders, idle.Type.MinStops + random.Next(1 + MostFurtherStops));
            DrawReloads(idle.Type.Reloads);
            if (plan.Trial.Breaks(idle, CollectionsMarshal.AsSpan(stops)))
                continue;
            plan.Replace(idle.Vehicle, CollectionsMarshal.AsSpan(stops));
            return taken;
        }

        return 0;
    }

    private int DrawOrders(Span<int> orders, int wantedStops)
    {
        stops.Clear();
        random.Shuffle(orders);
        var taken = 0;
        while (taken < orders.Length && stops.Count < wantedStops)
        {
            var choices = book.ChoicesOf(orders[taken++]);
            var customer = choices[random.Next(choices.Length)];
            stops.Insert(0, customer);
            if (book.Terms.ShippedTo[customer] is var end and not OrderTerms.None)
                stops.Insert(1 + random.Next(stops.Count), end);
        }

        return taken;
    }

    private void DrawReloads(int[] depots)
    {
        for (var position = stops.Count - 1; position > 0 && depots.Length > 0; position--)
        {
            if (random.NextDouble() < ReloadChance)
                stops.Insert(position, depots[random.Next(depots.Length)]);
        }
    }
}
