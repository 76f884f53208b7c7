namespace Routing.Vehicles.Search.Orders;

/// <summary>The few places that look cheapest by their bounds, and which are then tried in full.</summary>
internal sealed class Shortlist(RouteTrial trial, int size)
{
    private readonly OrderPlace[] places = new OrderPlace[size];
    private int count;

    /// <summary>The best place that has been tried.</summary>
    public OrderPlace Best { get; private set; }

    /// <summary>A place whose bound is this high is of no use.</summary>
    public double Bar => count == places.Length ? places[^1].Price : Best.Price;

    public void Begin(OrderPlace toBeat)
    {
        Best = toBeat;
        count = 0;
    }

    /// <summary>Takes a place whose bound is below <see cref="Bar"/>.</summary>
    public void Add(in OrderPlace place)
    {
        var index = count < places.Length ? count++ : count - 1;
        for (; index > 0 && places[index - 1].Price > place.Price; index--)
            places[index] = places[index - 1];
        places[index] = place;
    }

    public void TryAll()
    {
        for (var i = 0; i < count && places[i].Price < Best.Price; i++)
        {
            var price = trial.PriceOf(places[i]);
            if (price < Best.Price)
                Best = places[i] with { Price = price };
        }

        count = 0;
    }
}
