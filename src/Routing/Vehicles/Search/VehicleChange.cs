using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// Gives a ruined route to a vehicle of another type, which may have another size, cost or depot. If none is idle, two
/// vehicles exchange their routes. Stops that the new vehicle cannot take are put back with the rest.
/// </summary>
internal sealed class VehicleChange(VehicleInstance instance, WorkingPlan plan, SeededRandom random)
{
    private readonly int[] firstStops = new int[instance.Model.MostLegs];
    private readonly int[] secondStops = new int[instance.Model.MostLegs];

    public void Apply()
    {
        if (plan.Touched.IsEmpty)
            return;
        var first = plan[plan.Touched[random.Next(plan.Touched.Length)]];
        var type = random.Next(instance.Vehicles.Length - 1);
        type += type >= first.TypeNumber ? 1 : 0;
        if (first.Count == 0 || (plan.IdleRoute(type, replacesAnother: true) ?? RouteOf(type)) is not { } second)
            return;
        var one = Copy(first, firstStops);
        var other = Copy(second, secondStops);
        plan.Replace(first.Vehicle, other);
        plan.Replace(second.Vehicle, one);
        Shorten(first.Vehicle);
        Shorten(second.Vehicle);
    }

    private static ReadOnlySpan<int> Copy(WorkingRoute route, int[] into)
    {
        route.Stops.CopyTo(into);
        return into.AsSpan(0, route.Count);
    }

    /// <summary>Another ruined route, which has room to spare, or else any.</summary>
    private WorkingRoute? RouteOf(int type)
    {
        foreach (var vehicle in plan.Touched)
        {
            if (plan[vehicle].TypeNumber == type)
                return plan[vehicle];
        }

        var first = random.Next(plan.RouteCount);
        for (var i = 0; i < plan.RouteCount; i++)
        {
            if (plan[(first + i) % plan.RouteCount] is { Count: > 0 } route && route.TypeNumber == type)
                return route;
        }

        return null;
    }

    private void Shorten(int vehicle)
    {
        var position = random.Next(plan[vehicle].Count);
        while (plan[vehicle].Count > 0 && plan.IsBroken(vehicle))
        {
            position = Math.Min(position, plan[vehicle].Count - 1);
            position += instance.Model.IsCustomer(plan[vehicle].Stops[position]) ? 0 : 1;
            plan.Remove(vehicle, position, 1);
        }
    }
}
