using Routing.Vehicles.Model;
using Routing.Vehicles.TimeOfDay;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Says what was learnt of traffic, and what was assumed.</summary>
internal static class TrafficNotes
{
    public const string BesideTrips =
        "The factors multiply times from past trips, which hold their own hours' traffic already. "
        + "If those have times of day, give them as the traffic alone.";

    public static IEnumerable<string> OfLearning(string file, TrafficLearner learner, Traffic traffic)
    {
        var days = learner.Days;
        var curve = traffic.CurveOf(traffic.Factors);
        var hours = Enumerable.Range(0, TripHours.HoursInDay).Except(learner.Trips.UnseenHours()).ToArray();
        string At(int hour) => Invariant($"{curve.FactorOf(hour):0.00} from {Hour(hour)}");
        yield return $"Traffic was learnt from {Names.Count(learner.Trips.Trips.Length, "trip")} in {file}, "
            + Invariant($"on {Names.Count(days.Length, "day")} from {days[0]:yyyy-MM-dd} to {days[^1]:yyyy-MM-dd}. ")
            + $"On {(traffic.Weekday is { } weekday ? $"{weekday}s" : "working days")}, its factor is least at "
            + $"{At(hours.MinBy(hour => curve.FactorOf(hour)))}, and greatest at {At(hours.MaxBy(hour => curve.FactorOf(hour)))}.";
        if (traffic.NewDays()?.Range(TrafficLearner.StatedShare) is var (low, high))
            yield return Invariant(
                $"90% of trips take {low:0.000} to {high:0.000} times what is usual for their hour."
            );
        else
            yield return $"A spread needs trips on {TrafficLearner.FewestDaysForSpread} days, so these times count as certain.";
        if (learner.Trips.UnseenHours() is [_, ..] unseen)
            yield return $"Hardly a trip was driven {Spans(unseen)}, so the nearest hour's factor holds then.";
        if (traffic.Weekday is { } planned && !Array.Exists(days, day => day.DayOfWeek == planned))
            yield return $"No trip was on a {planned}, so its factors are those of the other days.";
    }

    public static string OfLegs(Traffic kept, int known)
    {
        if (kept.Legs.Count == 0)
            return "No leg of the traffic joins two of the sites, so its factors apply to the problem's own times.";
        var others = kept.ScalesOtherLegs
            ? "the problem's times, changed in the same proportion"
            : "the problem's times";
        return Invariant(
                $"Of the traffic's {Names.Count(known, "leg")}, {kept.Legs.Count:N0} joining two of the sites "
            ) + $"kept what is known of them. All others have the common factors on {others}.";
    }

    public static IEnumerable<string> OfUse(Traffic traffic, VrpProblem problem)
    {
        if (traffic is { Weekday: null, Factors.Count: > 1 })
            yield return "The plan is for no day, so traffic is the mean of Monday to Friday. Name one with --for or --weekday.";
        var windows = problem
            .Orders.SelectMany(order => order.Windows)
            .Concat(problem.Depots.Select(depot => depot.Window));
        var openings = windows
            .Select(window => window?.Earliest)
            .Concat(problem.Vehicles.Select(vehicle => vehicle.Shift.Start));
        if (openings.Max() is not { } last)
            yield return "No shift or window says when work starts, so routes leave when traffic is lightest, even at night.";
        else if (traffic.DayLength is null && last > SiteTraffic.DaysInWeek * SiteTraffic.MinutesInDay)
            yield return "Traffic takes times for minutes after midnight. For another unit, give 'traffic.dayLength'.";
    }

    private static string Hour(int hour) => Invariant($"{hour:00}:00");

    private static string Spans(int[] hours)
    {
        var firsts = hours.Where(hour => !hours.Contains(hour - 1));
        var lasts = hours.Where(hour => !hours.Contains(hour + 1));
        return string.Join(" or ", firsts.Zip(lasts, (first, last) => $"from {Hour(first)} to {Hour(last + 1)}"));
    }
}
