using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Orders;

/// <summary>Gives an order of any sort its cheapest place, or leaves it out if that is allowed and cheaper.</summary>
internal sealed class OrderInsertion
{
    private readonly WorkingPlan plan;
    private readonly OrderStates states;
    private readonly OrderBook book;
    private readonly IPlaceFinder places;
    private readonly ShipmentPlaces? shipments;
    private readonly TripPlaces? trips;
    private readonly int[] stops;

    public OrderInsertion(
        VehicleInstance instance,
        WorkingPlan plan,
        ProblemRules rules,
        IPlaceFinder places,
        SeededRandom random
    )
    {
        this.plan = plan;
        this.places = places;
        states = plan.Orders!;
        book = states.Book;
        shipments = book.HasShipments ? new(instance, plan, rules, places, random) : null;
        trips = instance.HasReloads ? new(instance.Model, plan, random) : null;
        stops = new int[instance.Model.MostLegs];
    }

    /// <summary>
    /// An optional order is served for up to this many times its prize, since others may then follow cheaply.
    /// </summary>
    public double Eagerness { get; set; } = 1;

    /// <summary>False if the order has no place and must have one, or if the step passes the limit.</summary>
    public bool TrySettle(int order, bool triesAllRoutes, double limit)
    {
        var place = Cheapest(order, triesAllRoutes);
        if (place.Exists && plan.Passes(limit, place.Price))
            return false;
        if (place.Exists)
            Take(place);
        else if (states.MayLeaveOut(order))
            states.LeaveOut(order);
        else
            return false;
        return !plan.Passes(limit);
    }

    /// <summary>Serves an order on an idle vehicle, whatever that costs.</summary>
    public void Open(int vehicle, int order, SeededRandom random)
    {
        var choices = book.ChoicesOf(order);
        var customer = choices[choices.Length == 1 ? 0 : random.Next(choices.Length)];
        var end = book.Terms.ShippedTo[customer];
        Take(new(vehicle, customer, 0, 0) { Second = end == OrderTerms.None ? OrderPlace.NoSite : end });
    }

    private OrderPlace Cheapest(int order, bool triesAllRoutes)
    {
        var bestPrize = book.BestPrizeOf(order);
        var best = OrderPlace.Below(
            !book.IsRequired(order) ? Eagerness * states.PrizeFactor * bestPrize
            : states.MayLeaveOutRequired ? plan.PriceOfShortfall
            : double.PositiveInfinity
        );
        foreach (var choice in book.ChoicesOf(order))
        {
            var prizeLost = states.PrizeFactor * (bestPrize - book.PrizeOf(choice));
            var place = CheapestFor(choice, triesAllRoutes, best.Price - prizeLost);
            if (place.Exists)
                best = place with { Price = place.Price + prizeLost };
        }

        return best;
    }

    private OrderPlace CheapestFor(int customer, bool triesAllRoutes, double priceToBeat)
    {
        if (book.Terms.ShippedTo[customer] is var end and not OrderTerms.None)
            return shipments!.Cheapest(customer, end, triesAllRoutes, priceToBeat);
        var (vehicle, position, price) = places.Cheapest(customer, triesAllRoutes, priceToBeat);
        var place = new OrderPlace(vehicle, customer, position, price);
        return trips?.Cheapest(customer, place) ?? place;
    }

    private void Take(in OrderPlace place)
    {
        if (place.Second == OrderPlace.NoSite)
            plan.Insert(place.Vehicle, place.FirstPosition, place.First);
        else
            plan.Replace(place.Vehicle, place.Into(plan[place.Vehicle].Stops, stops));
    }
}
