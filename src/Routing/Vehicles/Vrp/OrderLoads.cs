using Routing.Risk;
using Routing.Vehicles.Model;

namespace Routing.Vrp;

/// <summary>Gathers a problem's amounts, from its orders and from its uncertain loads, in the model's terms.</summary>
internal static class OrderLoads
{
    public static LoadDimension[] Of(VrpProblem problem) =>
        [.. Enumerable.Range(0, problem.Dimensions).Select(dimension => Dimension(problem, dimension))];

    public static Backhauls? BackhaulsOf(VrpProblem problem, SiteNumbers sites, LoadDimension[] loads)
    {
        if (problem.Pickups == PickupRule.AnyTime)
            return null;
        var delivers = HasAmount(sites, loads.Select(load => load.Demand));
        var collects = HasAmount(sites, loads.Select(load => load.Pickups).OfType<Demand>());
        foreach (var source in problem.Orders.Select(order => order.ShippedFrom).OfType<string>())
            collects[sites.NumberOf(source)!.Value] = false;
        return new(delivers, collects, NeedDelivery: problem.Pickups == PickupRule.Backhaul);
    }

    private static LoadDimension Dimension(VrpProblem problem, int dimension)
    {
        Demand OnOrders(Func<Order, IReadOnlyList<double>> amounts) =>
            new() { Values = [.. problem.Orders.Select(order => amounts(order).ElementAtOrDefault(dimension))] };
        var load = problem.Loads.ElementAtOrDefault(dimension) ?? new();
        var deliveries = load.Deliveries ?? OnOrders(order => order.Delivery);
        var pickups = load.Pickups ?? OnOrders(order => order.Pickup);
        var risk = load.Risk ?? RiskLimit.DefaultFor(deliveries.Values is null ? deliveries : pickups);
        var hasPickups = pickups.Values?.Any(amount => amount > 0) ?? true;
        return new(deliveries, risk) { Name = load.Name, Pickups = hasPickups ? pickups : null };
    }

    /// <summary>By site number, whether any of the demands may be above 0, apart from their ambiguity.</summary>
    private static bool[] HasAmount(SiteNumbers sites, IEnumerable<Demand> demands)
    {
        var hasAmount = new bool[sites.All.Length];
        foreach (var scenario in demands.SelectMany(demand => (demand with { Ambiguity = null }).AsScenarios()))
        {
            for (var order = 0; order < scenario.High.Count; order++)
                hasAmount[order + 1] |= scenario.High[order] > 0;
        }

        return hasAmount;
    }
}
