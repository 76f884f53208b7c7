using Routing.Estimation;
using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads the trips on which to evaluate a plan under traffic. The simulator applies the hour's factor, so each trip
/// counts by how much slower it was than is usual for its own hour and weekday.
/// </summary>
internal static class TrafficTestDays
{
    public static IDemandLaw Read(VrpProblem problem, InputFile file, ProblemContext context)
    {
        Require.That(
            TimedTripTable.IsOne(file, context.Tables),
            "--test",
            $"has trips without times of day, which cannot be held against 'traffic'. {TimedTripTable.Wanted}"
        );
        var all = TimedTripTable.Read(file, context.Tables, context.Notes);
        var (means, trips) = Compared(problem, all);
        Require.That(trips.Count > 0, "--test", $"has no trip between two of the sites. Spell their names alike.");
        if (trips.Count < all.Length)
            context.Notes.Add(
                $"In {file.Name}, {Names.Count(all.Length - trips.Count, "trip")} to or from other places were left out."
            );
        var days = trips.GroupBy(trip => trip.Day).OrderBy(day => day.Key).ToList();
        var calendar = new History([], [.. days.Select(day => new HistoryDay(day.Key, []))], true);
        return TravelHistory.TestDays(
            new(calendar, [.. days.Select(TripTable.DayOf)]),
            means,
            new FleetPlaces(problem).Sites.Count,
            file,
            context
        );
    }

    /// <summary>One day's trips; null if none was between two of the sites.</summary>
    public static ScaledDays? OfDay(VrpProblem problem, PastTrip[] made)
    {
        if (made.Length == 0 || new FleetPlaces(problem).HasLocations)
            return null;
        var (means, trips) = Compared(problem, made);
        return trips.Count == 0 ? null : TravelHistory.Scaled([TripTable.DayOf(trips)], means);
    }

    /// <summary>Each arc's stated time, and each trip between two sites as that time, slowed as the trip was.</summary>
    private static (double[] Means, List<(int Day, int Arc, double Time)> Trips) Compared(
        VrpProblem problem,
        PastTrip[] all
    )
    {
        var sites = new SiteNumbers(problem);
        var listed = new FleetPlaces(problem).Sites;
        var names = new SiteNames([.. listed.Select(site => site.Id)]);
        var numbers = listed.Select(site => sites.NumberOf(site.Id)!.Value).ToArray();
        var times = new FleetTravel(problem, sites).Times;
        Require.AtMost(listed.Count, Limits.MatrixSites, "sites", "--test", "Split the problem by region.");
        double[] means = [.. numbers.SelectMany(from => numbers.Select(to => times[from, to]))];
        var byWeekday = Enum.GetValues<DayOfWeek>()
            .Select(day =>
                FleetTraffic.Of(problem with { Traffic = problem.Traffic! with { Weekday = day } }, sites, times)!
            )
            .ToArray();
        var trips = new List<(int Day, int Arc, double Time)>();
        foreach (var trip in all)
        {
            if (names.Find(trip.From) is not (>= 0 and var from) || names.Find(trip.To) is not (>= 0 and var to))
                continue;
            var arc = from * listed.Count + to;
            var traffic = byWeekday[(int)trip.Start.DayOfWeek];
            var usual = MinutesOf(
                trip,
                traffic,
                traffic.Of(numbers[from], numbers[to]),
                means[arc] / FleetTraffic.SpeedOf(problem)
            );
            if (usual > 0)
                trips.Add((DateOnly.FromDateTime(trip.Start).DayNumber, arc, means[arc] * trip.Minutes / usual));
        }

        return (means, trips);
    }

    private static double MinutesOf(PastTrip trip, SiteTraffic traffic, TrafficCurve curve, double stated)
    {
        var start = trip.Start.TimeOfDay.TotalMinutes * traffic.Minute;
        return (curve.Arrival(start, stated * traffic.LeastFactor) - start) / traffic.Minute;
    }
}
