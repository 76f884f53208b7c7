using System.Runtime.InteropServices;

namespace Routing.Cvrp.Search;

/// <summary>The recreate step: each absent customer takes its cheapest place, but now and then overlooks one (a blink).</summary>
internal sealed class GreedyInsertion(CvrpInstance instance, SearchCosts costs, SeededRandom random)
{
    private const int BlinkOdds = 100;
    private const int NearRoutesFrom = 300;
    private const int NearCustomers = 25;

    private readonly bool limitsStops = instance.MinStops > 1 || instance.UsesAllVehicles;
    private readonly int[] queue = new int[instance.Customers];
    private readonly double[] sortKeys = new double[instance.Customers];
    private readonly long[] lastTried = new long[instance.MostVehicles];
    private long attempt;
    private Place best;
    private float shortRouteBonus;
    private double priceOfRoom;
    private int waiting;

    /// <summary>
    /// Serves every absent customer that fits. With a finite limit, gives up once the plan costs more or one does not fit.
    /// </summary>
    /// <param name="plan">The plan to complete.</param>
    /// <param name="costLimit">The cost past which the caller has no use for the plan.</param>
    /// <param name="packTightly">Prefers the fullest route that has room to the cheapest.</param>
    public void Recreate(WorkingPlan plan, double costLimit, bool packTightly = false)
    {
        priceOfRoom = packTightly ? 100 * plan.Cost / (instance.Customers * instance.Rule.Capacity) : 0;
        var absent = queue.AsSpan(0, plan.Absent.Count);
        CollectionsMarshal.AsSpan(plan.Absent).CopyTo(absent);
        plan.Absent.Clear();
        Order(absent);
        shortRouteBonus =
            plan.MissingStops > 0 && absent.Length > 0 ? (float)(2 * random.NextDouble()) * costs[0, absent[0]] : 0;
        for (var i = 0; i < absent.Length; i++)
        {
            waiting = absent.Length - i;
            FindPlace(plan, absent[i]);
            if (best.Route >= 0)
                plan.Insert(best.Route, best.Position, absent[i]);
            else
                plan.Absent.Add(absent[i]);
            if (plan.Cost > costLimit || (best.Route < 0 && double.IsFinite(costLimit)))
            {
                plan.Absent.AddRange(absent[(i + 1)..]);
                return;
            }
        }
    }

    /// <summary>At random, largest first, farthest first or nearest first, in the proportions 4 : 4 : 2 : 1.</summary>
    private void Order(Span<int> customers)
    {
        random.Shuffle(customers);
        var order = random.Next(11);
        if (order < 4)
            return;
        var keys = sortKeys.AsSpan(0, customers.Length);
        for (var i = 0; i < keys.Length; i++)
            keys[i] =
                order < 8 ? -instance.Rule.Ceiling[customers[i]]
                : order < 10 ? -costs[0, customers[i]]
                : costs[0, customers[i]];
        keys.Sort(customers);
    }

    private void FindPlace(WorkingPlan plan, int customer)
    {
        best = new(-1, 0, float.PositiveInfinity);
        var full = plan.Loads.FullFor(customer);
        var loads = plan.Loads.States[..plan.Slots];
        if (instance.Customers >= NearRoutesFrom && plan.MissingStops == 0)
            TryNearRoutes(plan, customer, full);
        if (best.Route < 0)
        {
            for (var route = 0; route < loads.Length; route++)
            {
                if (loads[route].AtLeast <= full && plan[route].Count > 0)
                    TryRoute(plan, route, customer);
            }
        }

        if (plan.EmptyRoute() is >= 0 and var empty)
            TryRoute(plan, empty, customer);
    }

    private void TryNearRoutes(WorkingPlan plan, int customer, double full)
    {
        attempt++;
        var near = instance.Neighbours[customer];
        for (var i = -plan.Touched.Count; i < NearCustomers; i++)
        {
            var route = i < 0 ? plan.Touched[~i] : plan.RouteOf(near[i]);
            if (route < 0 || lastTried[route] == attempt)
                continue;
            lastTried[route] = attempt;
            if (plan.Loads.States[route].AtLeast <= full)
                TryRoute(plan, route, customer);
        }
    }

    private void TryRoute(WorkingPlan plan, int route, int customer)
    {
        var handicap = limitsStops ? Handicap(plan, plan[route].Count) : 0;
        handicap -= (float)(priceOfRoom * plan.Loads.States[route].AtLeast);
        var (position, cost) = CheapestPosition(plan[route], customer, best.Cost - handicap);
        if (position >= 0 && plan.Loads.HasRoom(route, plan[route].Stops, customer))
            best = new(route, position, cost + handicap);
    }

    /// <summary>Draws customers to routes that are too short, and all but forbids a choice after which the rest cannot fill them.</summary>
    private float Handicap(WorkingPlan plan, int stops)
    {
        const float LastResort = 1e30f;
        var change = plan.StopsMissingFrom(stops + 1) - plan.StopsMissingFrom(stops);
        return change < 0 ? -shortRouteBonus
            : plan.MissingStops + change >= waiting ? LastResort
            : 0;
    }

    private (int Position, float Cost) CheapestPosition(Route route, int customer, float toBeat)
    {
        var from = costs.From(customer);
        var into = costs.Into(customer);
        var position = -1;
        var sites = route.Sites;
        var legs = route.Legs;
        if (from is not null && into is not null)
        {
            for (var leg = 0; leg < legs.Length; leg++)
            {
                var cost = into[sites[leg]] + from[sites[leg + 1]] - legs[leg];
                if (cost < toBeat && random.Next(BlinkOdds) != 0)
                {
                    position = leg;
                    toBeat = cost;
                }
            }

            return (position, toBeat);
        }

        // Costs without a table come from coordinates, so they are symmetric and each serves two legs.
        var before = costs[0, customer];
        for (var leg = 0; leg < legs.Length; leg++)
        {
            var after = costs[customer, sites[leg + 1]];
            if (before + after - legs[leg] < toBeat && random.Next(BlinkOdds) != 0)
            {
                position = leg;
                toBeat = before + after - legs[leg];
            }
            before = after;
        }

        return (position, toBeat);
    }

    private readonly record struct Place(int Route, int Position, float Cost);
}
