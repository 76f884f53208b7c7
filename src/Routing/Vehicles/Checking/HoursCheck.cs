using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// On mean times, each route has a timetable that is late nowhere and fits its shift. It gives the route the shortest,
/// and adds the cost of its time.
/// </summary>
internal sealed class HoursCheck(VehicleModel model, IReadOnlyList<CarriedLoad> loads) : IRuleCheck
{
    private const int MostStopsNamed = 10;

    public void Check(PlanVerdict plan)
    {
        if (model.Hours is null)
            return;
        foreach (var route in plan.Routes)
        {
            var itinerary = Itinerary.Of(model, route.Type, route.Path);
            var mayRest = WhereLightEnough(route);
            var choice = Shortest(itinerary, mayRest) ?? ShortestWhenLate(itinerary, mayRest);
            var schedule = new RouteDriver(itinerary).Follow(choice);
            route.MayRest = mayRest;
            route.Schedule = schedule;
            route.Cost += CostOfTime(route.Type.Shift!, schedule);
            ReportShift(plan, route, schedule);
            ReportStops(plan, route, schedule);
            ReportBreaks(plan, route, schedule, mayRest);
        }
    }

    /// <summary>A route whose breaks cannot keep their limits on the load still gets a timetable.</summary>
    private static TimetableChoice? Shortest(Itinerary itinerary, Func<int, int, bool> mayRest) =>
        ShortestTimetable.Of(itinerary, mayRest) ?? ShortestTimetable.Of(itinerary, (_, _) => true);

    /// <summary>The shortest timetable that is no later anywhere than a driver who sets off at once.</summary>
    private static TimetableChoice ShortestWhenLate(Itinerary itinerary, Func<int, int, bool> mayRest)
    {
        static Opening[] OpenUntil(Opening[] windows, double time) =>
            [.. windows[..^1], windows[^1] with { Closes = Math.Max(windows[^1].Closes, time) }];

        var hurried = new RouteDriver(itinerary).Drive(itinerary.EarliestStart, itinerary.Legs, itinerary.Services);
        WorkBreak Widened(WorkBreak rest, TakenBreak taken) =>
            rest with
            {
                Windows = OpenUntil(rest.Windows, taken.Start),
            };
        var widened = itinerary with
        {
            Windows = [.. itinerary.Windows.Zip(hurried.Starts, OpenUntil)],
            Breaks = [.. itinerary.Breaks.Zip(hurried.Breaks, Widened)],
        };
        return Shortest(widened, mayRest) ?? new(hurried.Start, Array.ConvertAll(hurried.Breaks, taken => taken.Leg));
    }

    private void ReportShift(PlanVerdict plan, RouteVerdict route, Schedule schedule)
    {
        var itinerary = schedule.Itinerary;
        string Late(double time, double delay) => $"at {model.Time(time)}, late by {model.Delay(delay)}";
        if (schedule.DelayAt(0) is { IsLate: true } start)
            plan.Report(route, RouteRules.Windows, $"starts {Late(schedule.Start, start.Time)}");
        if (schedule.DelayAt(itinerary.End) is { IsLate: true } end)
            plan.Report(route, RouteRules.Shift, $"ends {Late(schedule.Starts[^1], end.Time)}");
        if (schedule.PastMaxLength.IsLate)
        {
            plan.Report(
                route,
                RouteRules.Shift,
                $"takes {model.Span(schedule.Duration)}, but its shift allows {model.Span(itinerary.MaxLength)}"
            );
        }
    }

    private void ReportBreaks(PlanVerdict plan, RouteVerdict route, Schedule schedule, Func<int, int, bool> mayRest)
    {
        foreach (var (number, taken) in schedule.Breaks.Index())
        {
            if (schedule.DelayOfBreak(number) is { IsLate: true } delay)
                plan.Report(route, RouteRules.Windows, $"is late for break {number + 1} by {model.Delay(delay.Time)}");
            if (!mayRest(number, taken.Leg))
                plan.Report(route, RouteRules.BreakLoad, $"has more aboard than break {number + 1} allows");
        }
    }

    private void ReportStops(PlanVerdict plan, RouteVerdict route, Schedule schedule)
    {
        var late = new List<string>();
        for (var position = 1; position < schedule.Itinerary.End; position++)
        {
            if (schedule.DelayAt(position) is { IsLate: true } delay)
                late.Add($"{model.Quote(route.Path[position])} by {model.Delay(delay.Time)}");
        }

        if (late.Count == 0)
            return;
        var more = late.Count > MostStopsNamed ? Invariant($" and {late.Count - MostStopsNamed} more") : "";
        plan.Report(route, RouteRules.Windows, $"is late at {string.Join(", ", late.Take(MostStopsNamed))}{more}");
    }

    /// <summary>Whether a break, by its number, allows the load on a leg.</summary>
    private Func<int, int, bool> WhereLightEnough(RouteVerdict route)
    {
        var breaks = route.Type.Shift!.Breaks;
        if (Array.TrueForAll(breaks, rest => rest.MaxLoads.Count == 0))
            return (_, _) => true;
        var aboard = loads.Select(load => load.MeanOnEachLeg(route.Type, route.Path)).ToList();
        return (number, leg) =>
            !breaks[number].MaxLoads.Where((most, dimension) => Rounding.Exceeds(aboard[dimension][leg], most)).Any();
    }

    /// <summary>With days, the cost of the duration is left to <see cref="LatenessCheck"/>.</summary>
    private double CostOfTime(WorkShift shift, Schedule schedule)
    {
        var itinerary = schedule.Itinerary;
        var work = 0.0;
        foreach (var (position, site) in itinerary.Path.Index())
        {
            if (model.IsCustomer(site))
                work += itinerary.Setups[position] + itinerary.Services[position];
        }

        return shift.ServiceCost * work + (model.Hours!.Days is null ? shift.CostOf(schedule.Duration) : 0);
    }
}
