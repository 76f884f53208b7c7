using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Orders;

/// <summary>Changes where a ruined route reloads, before its customers are put back.</summary>
internal sealed class ReloadMoves(VehicleModel model, WorkingPlan plan, SeededRandom random)
{
    private const double JoinChance = 0.3;
    private const double SplitChance = 0.1;

    private readonly int[] stops = new int[model.MostLegs];

    public void Apply()
    {
        if (plan.Touched.IsEmpty)
            return;
        var vehicle = plan.Touched[random.Next(plan.Touched.Length)];
        if (random.NextDouble() < JoinChance)
            JoinTrips(vehicle);
        if (random.NextDouble() < SplitChance)
            SplitTrip(vehicle);
    }

    /// <summary>Drops the first reload, from a random stop on, that the route can do without.</summary>
    private void JoinTrips(int vehicle)
    {
        var route = plan[vehicle];
        var first = random.Next(route.Count);
        for (var i = 0; i < route.Count; i++)
        {
            var position = (first + i) % route.Count;
            if (model.IsCustomer(route.Stops[position]))
                continue;
            route.Stops[..position].CopyTo(stops);
            route.Stops[(position + 1)..].CopyTo(stops.AsSpan(position));
            if (TryReplace(vehicle, stops.AsSpan(0, route.Count - 1)))
                return;
        }
    }

    private void SplitTrip(int vehicle)
    {
        var route = plan[vehicle];
        if (route.Count < 2 || route.Reloads >= route.Type.MaxReloads)
            return;
        var depot = route.Type.Reloads[random.Next(route.Type.Reloads.Length)];
        var reload = new OrderPlace(vehicle, depot, 1 + random.Next(route.Count - 1), 0);
        TryReplace(vehicle, reload.Into(route.Stops, stops));
    }

    private bool TryReplace(int vehicle, ReadOnlySpan<int> changed)
    {
        if (plan.Trial.Breaks(plan[vehicle], changed))
            return false;
        plan.Replace(vehicle, changed);
        return true;
    }
}
