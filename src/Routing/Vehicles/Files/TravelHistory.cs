using Routing.Estimation;
using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Turns a table of trips into days to plan for, or to evaluate on.</summary>
internal static class TravelHistory
{
    /// <summary>The days to plan for. Held-out days become the context's evidence.</summary>
    public static TravelTimes Travel(InputFile file, IPlaces places, ProblemContext context)
    {
        SiteValidation.Validate(places.Sites, places.Distances, places.Metric);
        var all = TripTable.Read(file, places.Sites, context.Tables, context.Notes);
        var (calendar, days) = BeforeTheDay(all, file, context);
        var split = Evidence.Split(calendar, context.Estimate);
        var training = days[..split.Training.Days.Count];
        var heldOut = days[training.Length..];
        var means = TripMeans.Of(training, places, file.Name, context.Notes);
        if (days.Length < all.Days.Length && all.Calendar.Days[days.Length].Number == context.Day?.DayNumber)
            context.TripsOfDay = _ => Scaled([all.Days[days.Length]], means);
        context.KeepEvidence(split with { ScaledHeldOut = heldOut.Length > 0 ? Scaled(heldOut, means) : null });
        return new() { Samples = new TripMatrices(Scaled(training, means), places.Sites.Count) };
    }

    /// <summary>Days to evaluate on. A trip that was not made follows the problem's mean time.</summary>
    public static IDemandLaw TestDays(IPlaces places, TravelTimes travel, InputFile file, ProblemContext context)
    {
        var trips = TripTable.Read(file, places.Sites, context.Tables, context.Notes);
        var sites = places.Sites.Count;
        var stated = travel.OnAverage().Mean;
        var costs = new TravelCosts(places.Sites, places.Distances, places.Metric);
        var means = new double[sites * sites];
        for (var from = 0; from < sites; from++)
        {
            for (var to = 0; to < sites; to++)
                means[from * sites + to] = from == to ? 0 : stated?[from][to] ?? costs[from, to];
        }

        return TestDays(trips, means, sites, file, context);
    }

    /// <summary>The same from trips that have been read, given each arc's mean time.</summary>
    public static IDemandLaw TestDays(
        ObservedTrips trips,
        double[] means,
        int sites,
        InputFile file,
        ProblemContext context
    )
    {
        var (calendar, days) = trips;
        context.VetTestDays(file, calendar, gaps: days.Sum(day => (long)sites * (sites - 1) - day.Columns.Length));
        return Scaled(days, means);
    }

    /// <summary>A plan for a day learns from no trip of that day or a later one.</summary>
    private static ObservedTrips BeforeTheDay(ObservedTrips all, InputFile file, ProblemContext context)
    {
        if (context.Day is not { } day || !all.Calendar.HasDates)
            return all;
        context.Forecasting.UsesDay = true;
        var before = all.Calendar.Days.Count(past => past.Number < day.DayNumber);
        return before > 0
            ? new(all.Calendar with { Days = [.. all.Calendar.Days.Take(before)] }, all.Days[..before])
            : throw new InputException(
                null,
                Invariant($"has no trip before {day:O}. Plan for a later day, or give earlier trips."),
                file.Name
            );
    }

    public static ScaledDays Scaled(ScaledDay[] days, double[] means) =>
        new(means, Array.ConvertAll(days, day => day.ComparedWith(means)));
}
