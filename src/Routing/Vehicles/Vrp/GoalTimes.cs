using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vrp;

/// <summary>The times of a route whose problem has a goal. As in <c>vrptw</c>, it starts when its depot opens.</summary>
internal static class GoalTimes
{
    /// <summary>The timetable on mean times.</summary>
    public static Schedule ScheduleOf(Timetable times, RouteVerdict route)
    {
        var path = route.Path;
        var itinerary = new Itinerary
        {
            Path = path,
            Legs = Paths.EachLeg(path, route.Type.Travel!.Time),
            Setups = new double[path.Length],
            Services = [.. path[..^1].Select(times.Service), 0],
            Windows = Array.ConvertAll(path, site => new[] { new Opening(times.Earliest[site], times.Deadline[site]) }),
            Releases = Array.ConvertAll(path, _ => double.NegativeInfinity),
        };
        return new RouteDriver(itinerary).Follow(itinerary.EarliestStart, breakLegs: []);
    }

    /// <summary>Null unless travel is given by days.</summary>
    public static DaysScore? DaysOf(Timetable times, RouteVerdict route)
    {
        if (times.Form != TravelForm.Samples)
            return null;
        var path = route.Path;
        var start = times.Earliest[path[0]];
        var clocks = Enumerable.Repeat(start, times.Days).ToArray();
        var arrivals = Array.ConvertAll(path, _ => clocks.ToArray());
        var isLate = new bool[times.Days];
        for (var position = 1; position < path.Length; position++)
        {
            var site = path[position];
            var trips = times.Times(path[position - 1], site);
            for (var day = 0; day < clocks.Length; day++)
            {
                arrivals[position][day] = clocks[day] + trips[day];
                clocks[day] = Math.Max(arrivals[position][day], times.Earliest[site]);
                isLate[day] |= clocks[day] > times.Due(site);
            }
        }

        return new(
            Duration: clocks.Average() - start,
            Overtime: 0,
            LateChance: isLate.Count(late => late) / (double)times.Days,
            LateAtSites: [0, .. route.Visits.Select(visit => visit.LateChance!.Value)],
            LateAtBreaks: []
        )
        {
            Arrivals = arrivals,
        };
    }
}
