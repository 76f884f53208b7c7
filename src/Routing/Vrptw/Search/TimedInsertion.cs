using System.Runtime.InteropServices;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Lateness;

namespace Routing.Vrptw.Search;

/// <summary>
/// The recreate step. The schedule on mean times gives each customer a short list of cheap places, and only those are timed.
/// </summary>
internal sealed class TimedInsertion(
    VrptwInstance instance,
    Punctuality punctuality,
    SolveClock clock,
    SeededRandom random
)
{
    private const int MostPlaces = 12;
    private const double BlinkChance = 0.02;

    /// <summary>A first plan is worth this much overtime.</summary>
    private const double GraceSeconds = 0.5;

    private readonly LoadGauge gauge = new(instance.Deliveries.Rule);
    private readonly Timing scratch = punctuality.NewTiming();
    private readonly List<Place> places = [];
    private readonly int[] load = new int[instance.Customers];

    /// <param name="plan">Gets as many of its absent customers as fit.</param>
    /// <param name="costWeight">What a unit of cost counts beside a unit of risk.</param>
    public void Recreate(WorkingSchedule plan, double costWeight)
    {
        var waiting = InSomeOrder(plan.Absent);
        plan.Absent.Clear();
        foreach (var customer in waiting)
        {
            if (clock.SecondsLeft > -GraceSeconds && BestPlace(plan, customer, costWeight) is { } place)
                plan.Insert(place.Route, place.Position, customer);
            else
                plan.Absent.Add(customer);
        }
    }

    private int[] InSomeOrder(List<int> customers)
    {
        var times = instance.Times;
        random.Shuffle(CollectionsMarshal.AsSpan(customers));
        Func<int, double>? key = random.Next(8) switch
        {
            0 => customer => -instance.Deliveries.Rule.Ceiling[customer],
            1 => customer => -instance.Cost(0, customer),
            2 => customer => times.Deadline[customer] - times.Earliest[customer],
            3 => customer => times.Deadline[customer],
            4 => customer => -times.Earliest[customer],
            _ => null,
        };
        return key is null ? [.. customers] : [.. customers.OrderBy(key)];
    }

    private Place? BestPlace(WorkingSchedule plan, int customer, double costWeight)
    {
        places.Clear();
        for (var route = 0; route < plan.Routes.Count; route++)
            List(plan.Routes[route], route, customer);
        if (plan.EmptyRoute() is >= 0 and var empty && gauge.Fits([customer]))
        {
            var alone = new Place(empty, 0, instance.Cost(0, customer) + instance.Cost(customer, 0), 0);
            places.Insert(Rank(alone), alone);
        }

        var best = (Place?)null;
        var least = double.PositiveInfinity;
        foreach (var place in places)
        {
            var cutoff = instance.MinimisesCost ? double.PositiveInfinity : least - costWeight * place.Cost;
            var risk = plan.Routes[place.Route].AddedRisk(place.Position, customer, scratch, cutoff);
            if (risk < cutoff)
            {
                best = place;
                least = risk + costWeight * place.Cost;
            }

            // The list is sorted, so no later place beats one that adds no risk.
            if (risk <= 0 && best is not null)
                break;
        }

        return best;
    }

    private void List(ScheduledRoute route, int number, int customer)
    {
        var stops = route.Stops.Length;
        var hasRoom = !instance.HasLoads;
        for (var position = 0; position <= stops && stops > 0; position++)
        {
            var overrun = Math.Max(0, route.Overrun(position, customer));
            if (overrun > 0 && instance.MeansMustBePunctual)
                continue;
            var from = route.SiteAt(position);
            var to = route.SiteAt(position + 1);
            var place = new Place(
                number,
                position,
                instance.Cost(from, customer) + instance.Cost(customer, to) - instance.Cost(from, to),
                overrun
            );
            var rank = Rank(place);
            if (rank == MostPlaces || random.NextDouble() < BlinkChance)
                continue;
            if (!hasRoom)
            {
                route.Stops.CopyTo(load);
                load[stops] = customer;
                if (!(hasRoom = gauge.Fits(load.AsSpan(0, stops + 1))))
                    return;
            }

            if (places.Count == MostPlaces)
                places.RemoveAt(MostPlaces - 1);
            places.Insert(rank, place);
        }
    }

    private int Rank(Place place)
    {
        var rank = places.Count;
        while (rank > 0 && (place.Overrun, place.Cost).CompareTo((places[rank - 1].Overrun, places[rank - 1].Cost)) < 0)
            rank--;
        return rank;
    }

    private readonly record struct Place(int Route, int Position, double Cost, double Overrun);
}
