using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// Joins a customer directly to a near one by moving whole ends of routes: 2-opt* between two routes, and 2-opt within
/// one. Removing short strings can never do that to long routes.
/// </summary>
internal sealed class TailExchange(VehicleInstance instance, WorkingPlan plan, SeededRandom random)
{
    private const int NearCustomers = 10;

    private readonly int[][] neighbours = instance.Neighbours;
    private readonly bool mayReverse = !instance.HasTimesOrShipments && instance.Model.Costs.IsSymmetric;
    private readonly bool[]? collects = instance.Model.Backhauls?.Collects;
    private readonly int[] firstStops = new int[instance.Model.MostLegs];
    private readonly int[] secondStops = new int[instance.Model.MostLegs];

    /// <summary>Changes the plan, unless that would add more than the limit to the cost of travel.</summary>
    public bool Try(int customer, double limit)
    {
        var near = neighbours[customer];
        if (near.Length == 0)
            return false;
        var other = near[random.Next(Math.Min(near.Length, NearCustomers))];
        if (plan.VehicleOf(other) == plan.Nowhere || plan.VehicleOf(customer) == plan.Nowhere)
            return false;
        var first = plan[plan.VehicleOf(customer)];
        var second = plan[plan.VehicleOf(other)];

        // A cut at k falls after k stops.
        var firstCut = first.Stops.IndexOf(customer) + 1;
        var secondCut = second.Stops.IndexOf(other);
        if (first != second && (!mayReverse || collects is not null || random.Next(2) == 0))
            return TryCross(first, firstCut, second, secondCut, limit);
        if (!mayReverse)
            return false;
        var cutsBefore = random.Next(2);
        firstCut -= cutsBefore;
        secondCut += 1 - cutsBefore;
        return first == second
            ? TryReverse(first, Math.Min(firstCut, secondCut), Math.Max(firstCut, secondCut), limit)
            : TryJoinHeads(first, firstCut, second, secondCut, limit);
    }

    /// <summary>
    /// The change in cost, at the route's rates, if its leg at a cut and another leg exchange their ends.
    /// </summary>
    private static float Change(WorkingRoute route, int cut, int from, int to)
    {
        var costs = route.Legs;
        var before = route.Sites[cut];
        var after = route.Sites[cut + 1];
        return route.Rate * (costs[before, to] + costs[from, after] - costs[before, after] - costs[from, to]);
    }

    private bool TryCross(WorkingRoute first, int firstCut, WorkingRoute second, int secondCut, double limit)
    {
        if (Change(first, firstCut, second.Sites[secondCut], second.Sites[secondCut + 1]) > limit)
            return false;
        if (plan.PartsShipment(first, firstCut) || plan.PartsShipment(second, secondCut))
            return false;
        if (!MayServeAll(first, second.Stops[secondCut..]) || !MayServeAll(second, first.Stops[firstCut..]))
            return false;
        var one = Join(first.Stops[..firstCut], second.Stops[secondCut..], firstStops);
        var other = Join(second.Stops[..secondCut], first.Stops[firstCut..], secondStops);
        plan.Replace(first.Vehicle, one);
        plan.Replace(second.Vehicle, other);
        return true;
    }

    private bool TryJoinHeads(WorkingRoute first, int firstCut, WorkingRoute second, int secondCut, double limit)
    {
        if (Change(first, firstCut, second.Sites[secondCut + 1], second.Sites[secondCut]) > limit)
            return false;
        var heads = Join(first.Stops[..firstCut], second.Stops[..secondCut], firstStops);
        var tails = Join(first.Stops[firstCut..], second.Stops[secondCut..], secondStops);
        heads[firstCut..].Reverse();
        tails[..(first.Count - firstCut)].Reverse();
        plan.Replace(first.Vehicle, heads);
        plan.Replace(second.Vehicle, tails);
        return true;
    }

    private bool TryReverse(WorkingRoute route, int from, int to, double limit)
    {
        var sites = route.Sites;
        if (to - from < 2 || Change(route, from, sites[to + 1], sites[to]) > limit)
            return false;

        // With backhauls, only a run of deliveries or one of pickups can be turned round.
        if (collects is not null && collects[sites[from + 1]] != collects[sites[to]])
            return false;
        var stops = Join(route.Stops, [], firstStops);
        stops[from..to].Reverse();
        plan.Replace(route.Vehicle, stops);
        return true;
    }

    private static bool MayServeAll(WorkingRoute route, ReadOnlySpan<int> stops)
    {
        if (route.Type.MayServe is not { } mayServe)
            return true;
        foreach (var stop in stops)
        {
            if (!mayServe[stop])
                return false;
        }

        return true;
    }

    private static Span<int> Join(ReadOnlySpan<int> head, ReadOnlySpan<int> tail, int[] into)
    {
        head.CopyTo(into);
        tail.CopyTo(into.AsSpan(head.Length));
        return into.AsSpan(0, head.Length + tail.Length);
    }
}
