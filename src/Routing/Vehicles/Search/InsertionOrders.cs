using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>The orders in which customers are put back, after Christiaens and Vanden Berghe.</summary>
internal static class InsertionOrders
{
    private const int OddsOfRandom = 4;
    private const int OddsOfWorth = 8;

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

        int[] starts =
        [
            .. model.Fleet.Select(type => type.Start == model.Costs.OpenEnd ? type.End : type.Start).Distinct(),
        ];
        double FromDepot(int customer) => starts.Min(depot => model.Costs[depot, customer]);

        orders.AddRange(Enumerable.Repeat<float[]?>(null, OddsOfRandom));
        if (instance.Loads.Any(load => load.Capacity > 0))
            Add(odds: 4, customer => -ShareOfVehicle(instance, customer));
        Add(odds: 4, customer => -FromDepot(customer));
        Add(odds: 1, FromDepot);
        if (model.Times is not null || instance.HoursMatter)
        {
            Add(odds: 2, customer => WindowOf(instance, customer).Closes - WindowOf(instance, customer).Opens);
            Add(odds: 1, customer => WindowOf(instance, customer).Closes);
            Add(odds: 1, customer => -WindowOf(instance, customer).Opens);
        }

        if (instance.Orders is { } book)
        {
            // Required orders before optional ones, and the more valuable of each first.
            double Worth(int order) =>
                book.IsRequired(order)
                    ? book.WeightOf(order)
                    : -1 / (1 + book.BestPrizeOf(order) / instance.UsualLegCost);
            if (book.All.Select(Worth).Distinct().Skip(1).Any())
                Add(OddsOfWorth, customer => -Worth(customer));
        }

        return [.. orders];
    }

    /// <summary>The greatest share of the largest vehicle that the customer's delivery or pickup takes.</summary>
    private static double ShareOfVehicle(VehicleInstance instance, int customer) =>
        instance
            .Loads.Where(load => load.Capacity > 0)
            .Max(load =>
                Math.Max(load.Ceiling[customer], load.Ceiling.ElementAtOrDefault(instance.Customers + customer))
                / load.Capacity
            );

    private static Opening WindowOf(VehicleInstance instance, int customer)
    {
        if (instance.Model.Times is { } times)
            return new(times.Earliest[customer], times.Deadline[customer]);
        var windows = instance.Model.Hours!.Windows[customer];
        var origin = instance.SearchHours.Origin;
        return new(windows[0].Opens - origin, windows[^1].Closes - origin);
    }
}
