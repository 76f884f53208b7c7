namespace Routing.Vehicles.Search;

/// <summary>The orders in which customers are put back, after Christiaens and Vanden Berghe.</summary>
internal static class InsertionOrders
{
    private const int OddsOfRandom = 4;

    /// <summary>
    /// Each order as a sort key for every customer, repeated by its odds. Null stands for a random order.
    /// </summary>
    public static float[]?[] Of(VehicleInstance instance)
    {
        var model = instance.Model;
        var orders = new List<float[]?>();
        void Add(int odds, Func<int, double> key)
        {
            float[] keys = [.. Enumerable.Range(0, model.Customers + 1).Select(customer => (float)key(customer))];
            orders.AddRange(Enumerable.Repeat(keys, odds));
        }

        double FromDepot(int customer) => model.Fleet.Min(type => model.Costs[type.Start, customer]);

        orders.AddRange(Enumerable.Repeat<float[]?>(null, OddsOfRandom));
        if (instance.Loads.Length > 0)
            Add(odds: 4, customer => -instance.Loads.Max(load => load.Ceiling[customer] / load.Capacity));
        Add(odds: 4, customer => -FromDepot(customer));
        Add(odds: 1, FromDepot);
        if (model.Times is { } times)
        {
            Add(odds: 2, customer => times.Deadline[customer] - times.Earliest[customer]);
            Add(odds: 1, customer => times.Deadline[customer]);
            Add(odds: 1, customer => -times.Earliest[customer]);
        }

        return [.. orders];
    }
}
