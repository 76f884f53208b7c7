using System.Text.Json;

namespace Routing.Vrp;

/// <summary>
/// Groups the vehicles that differ only in their ids and counts. Fleets are often listed one by one, and the search
/// tries an idle vehicle of every type.
/// </summary>
internal static class AlikeVehicles
{
    public static Vehicle[][] Of(VrpProblem problem)
    {
        var ordersNaming = problem
            .Orders.SelectMany((order, number) => (order.Vehicles ?? []).Select(id => (Vehicle: id, Order: number)))
            .ToLookup(named => named.Vehicle, named => named.Order);

        // Records compare their lists by reference, so the text of all fields is compared instead.
        string Traits(Vehicle vehicle) =>
            JsonSerializer.Serialize(vehicle with { Id = "", Count = null })
            + string.Join(',', ordersNaming[vehicle.Id]);
        return [.. problem.Vehicles.GroupBy(Traits).Select(alike => alike.ToArray())];
    }
}
