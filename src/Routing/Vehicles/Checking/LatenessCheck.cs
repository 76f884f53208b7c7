using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Over the days of uncertain hours, each delay of a route keeps the limit on lateness. It follows
/// <see cref="HoursCheck"/>, brings that check's start forward, and adds the mean cost of the route's duration.
/// </summary>
internal sealed class LatenessCheck(VehicleModel model) : IRuleCheck
{
    private const RouteRules LateOnMeanTimes = RouteRules.Windows | RouteRules.Shift;

    public void Check(PlanVerdict plan)
    {
        if (model.Hours?.Days is not { } days)
            return;
        foreach (var route in plan.Routes)
        {
            var planned = route.Schedule!;
            var itinerary = planned.Itinerary;
            var times = TimesOnEachDay(planned, days);
            var overrun = Math.Max(0, times.Max(day => day.Overrun));
            var choice = WithMargin(planned, overrun, route.MayRest);
            route.Schedule = new RouteDriver(itinerary).Follow(choice);

            var record = new DrivingRecord(itinerary, days.Count);
            var driver = new RouteDriver(itinerary);
            foreach (var (day, time) in times.Index())
                record.Add(day, driver.Drive(choice.Start, time.Legs, time.Services));
            route.Cost += record.Durations.Average(route.Type.Shift!.CostOf);
            route.Days = record.Score(route.Type.Shift.Length);
            if ((route.Broken & LateOnMeanTimes) == 0)
                Report(plan, route, record);
        }
    }

    private static TimetableChoice WithMargin(Schedule planned, double overrun, Func<int, int, bool> mayRest)
    {
        var itinerary = planned.Itinerary;
        int[] breakLegs = [.. planned.Breaks.Select(taken => taken.Leg)];
        if (itinerary.Traffic is not { } traffic)
            return new(Math.Max(itinerary.EarliestStart, planned.Start - overrun), breakLegs);
        var timetables = new TrafficTimetable(itinerary, mayRest);
        var best = traffic.MinuteBelow(planned.Start);
        var margin = traffic.MinuteAbove(overrun);
        var hasSlack = timetables.From(best + margin) is not null;
        return timetables.From(Math.Max(itinerary.EarliestStart, hasSlack ? best : best - margin))
            ?? timetables.From(itinerary.EarliestStart)
            ?? new(itinerary.EarliestStart, breakLegs);
    }

    private static DayTimes[] TimesOnEachDay(Schedule planned, WorkDays days)
    {
        var itinerary = planned.Itinerary;
        var leastDriving = itinerary.Legs.Sum();
        var factorOfTraffic = leastDriving > 0 ? planned.Driving.Sum() / leastDriving : 1;
        var path = itinerary.Path;
        var times = new DayTimes[days.Count];
        for (var day = 0; day < times.Length; day++)
            times[day] = new(new double[itinerary.Legs.Length], new double[path.Length]);
        var ofLeg = new double[days.Count];
        var ofService = new double[days.Count];
        for (var position = 0; position < itinerary.End; position++)
        {
            days.FillTrip(path[position], path[position + 1], ofLeg);
            days.FillService(path[position], ofService);
            var leg = itinerary.Legs[position];
            var service = itinerary.Services[position];
            for (var day = 0; day < times.Length; day++)
            {
                times[day].Legs[position] = leg * ofLeg[day];
                times[day].Services[position] = service * ofService[day];
                times[day].Overrun += factorOfTraffic * leg * (ofLeg[day] - 1) + service * (ofService[day] - 1);
            }
        }

        return times;
    }

    private void Report(PlanVerdict plan, RouteVerdict route, DrivingRecord record)
    {
        var limit = model.Hours!.Lateness;
        void Fault(string risk) =>
            plan.Report(route, RouteRules.Lateness, $"runs too great a risk ({limit.Describe()}) of {risk}");

        var stops = Enumerable.Range(1, route.Path.Length - 2);
        var late = stops.Where(position => !record.AtSites[position].Keeps(limit)).ToList();
        if (late.Count > 0)
            Fault($"being late at {model.List(late.Select(position => route.Path[position]))}");
        foreach (var (number, _) in record.AtBreaks.Index().Where(tally => !tally.Item.Keeps(limit)))
            Fault(Invariant($"being late for break {number + 1}"));
        if (!record.AtSites[^1].Keeps(limit))
            Fault("ending late");
        if (!record.PastMaxLength.Keeps(limit))
            Fault("taking longer than its shift allows");
    }

    private sealed record DayTimes(double[] Legs, double[] Services)
    {
        /// <summary>How much longer they take together than their means.</summary>
        public double Overrun { get; set; }
    }
}
