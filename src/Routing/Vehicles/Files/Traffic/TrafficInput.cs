using Routing.Json;
using Routing.Kinds;
using Routing.Tables;
using Routing.Vehicles.Model;
using Routing.Vehicles.TimeOfDay;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Takes a problem's traffic from a file: a table of factors, a table of trips, or a saved block.</summary>
internal static class TrafficInput
{
    public static readonly TextOption Option = new(
        "--traffic",
        "TABLE",
        "For vrp: time each leg by its hour, from factors or from past trips with times of day."
    );

    public static readonly TextOption Weekday = new(
        "--weekday",
        "DAY",
        "In place of --for: take the traffic of this day of the week."
    );

    /// <summary>Fewer legs say too little of how far off the problem's other times are.</summary>
    private const int FewestLegsToScaleOthers = 3;

    /// <param name="file">The file.</param>
    /// <param name="problem">Its sites and shifts choose among the trips.</param>
    /// <param name="context">Gives the day, and takes the notes.</param>
    /// <param name="dayLength">The length of a day, if the problem's times are not minutes.</param>
    public static Traffic Read(InputFile file, VrpProblem problem, ProblemContext context, double? dayLength = null)
    {
        if (Path.GetExtension(file.Name).Equals(".json", StringComparison.OrdinalIgnoreCase))
        {
            var saved = file.ReadText(text => JsonField.Read(text, TrafficJson.Read));
            return OfSites(saved, problem, context.Notes) with { DayLength = dayLength ?? saved.DayLength };
        }

        if (FactorTable.IsOne(file, context.Tables))
            return new() { Factors = FactorTable.Read(file, context.Tables, context.Notes), DayLength = dayLength };
        if (!TimedTripTable.IsOne(file, context.Tables))
        {
            throw new InputException(
                null,
                "has neither factors by hour nor trips with dates and times of day. "
                    + "Give the headings hour and factor; or date, time, from, to and minutes.",
                file.Name
            );
        }

        var minute = (dayLength ?? SiteTraffic.MinutesInDay) / SiteTraffic.MinutesInDay;
        var learnt = Learn(file, context, ofDay =>
            problem.Vehicles.Any(vehicle => IsAtWork(vehicle.Shift, ofDay, minute))
        );
        var traffic = OfSites(learnt, problem, context.Notes);
        return traffic with
        {
            DayLength = dayLength,
            Legs = [.. traffic.Legs.Select(leg => leg with { Time = leg.Time * minute })],
        };
    }

    /// <summary>Learns from the trips before the context's day, if it has one.</summary>
    public static Traffic Learn(InputFile file, ProblemContext context, Func<double, bool> isAtWork)
    {
        var all = TimedTripTable.Read(file, context.Tables, context.Notes);
        var trips = Array.FindAll(all, trip => !(DateOnly.FromDateTime(trip.Start) >= context.Day));
        if (trips.Length < all.Length && trips.Length < TrafficLearner.FewestTrips)
        {
            throw new InputException(
                null,
                Invariant($"has {Names.Count(trips.Length, "trip")} before {context.Day:yyyy-MM-dd}, and needs ")
                    + Invariant($"{TrafficLearner.FewestTrips}. Plan for a later day, or give earlier trips."),
                file.Name
            );
        }

        context.TripsOfDay = problem =>
            TrafficTestDays.OfDay(
                (VrpProblem)problem,
                Array.FindAll(all, trip => DateOnly.FromDateTime(trip.Start) == context.Day)
            );
        var learner = InputException.InFile(file.Name, () => new TrafficLearner(trips));
        var traffic = learner.Traffic(isAtWork) with { Weekday = WeekdayOf(context), ScalesOtherLegs = true };
        context.Notes.AddRange(TrafficNotes.OfLearning(file.Name, learner, traffic));
        return traffic;
    }

    /// <summary>Gives a problem traffic for the context's day.</summary>
    public static VrpProblem With(this VrpProblem problem, Traffic traffic, ProblemContext context)
    {
        traffic = traffic with { Weekday = WeekdayOf(context) ?? traffic.Weekday };
        context.Notes.AddRange(TrafficNotes.OfUse(traffic, problem));
        return (problem with { Traffic = traffic }).WithOneSpread(context.Notes);
    }

    /// <summary>Travel times that vary in a way of their own take the place of the traffic's spread.</summary>
    public static VrpProblem WithOneSpread(this VrpProblem problem, List<string> notes)
    {
        if (problem is not { Traffic.Varies: true, Travel.Form: not TravelForm.Certain })
            return problem;
        notes.Add("The travel times vary already, so the spread of the traffic was not used.");
        return problem with { Traffic = problem.Traffic.OnAverage() };
    }

    private static DayOfWeek? WeekdayOf(ProblemContext context)
    {
        context.Forecasting.UsesDay = true;
        var stated = context.Request?.Choice<DayOfWeek>(Weekday);
        Require.That(stated is null || context.Day is null, Weekday.Name, $"follows from the plan's date. Keep one.");
        return stated ?? context.Day?.DayOfWeek;
    }

    private static bool IsAtWork(Shift shift, double minuteOfDay, double minute)
    {
        var start = (shift.Start ?? 0) / minute;
        var sinceStart =
            ((minuteOfDay - start) % SiteTraffic.MinutesInDay + SiteTraffic.MinutesInDay) % SiteTraffic.MinutesInDay;
        return !(start + sinceStart > shift.End / minute);
    }

    /// <summary>Keeps the legs between the problem's sites, under their ids.</summary>
    private static Traffic OfSites(Traffic traffic, VrpProblem problem, List<string> notes)
    {
        if (traffic.Legs.Count == 0)
            return traffic;
        string[] ids = [.. new FleetPlaces(problem).Sites.Select(site => site.Id)];
        var names = new SiteNames(ids);
        var legs = new List<LegTraffic>();
        foreach (var leg in traffic.Legs)
        {
            if (names.Find(leg.From) is >= 0 and var from && names.Find(leg.To) is >= 0 and var to)
                legs.Add(leg with { From = ids[from], To = ids[to] });
        }

        var kept = traffic with
        {
            Legs = legs,
            ScalesOtherLegs = traffic.ScalesOtherLegs && legs.Count >= FewestLegsToScaleOthers,
        };
        notes.Add(TrafficNotes.OfLegs(kept, traffic.Legs.Count));
        return kept;
    }
}
