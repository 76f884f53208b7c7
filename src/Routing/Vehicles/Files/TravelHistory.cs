using Routing.Estimation;
using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Turns a table of past trips into days of travel times.</summary>
internal static class TravelHistory
{
    /// <summary>Each day to plan for, as a matrix of times. Held-out days become the evidence.</summary>
    public static double[][][] TravelFrom(this ProblemContext context, InputFile file, IPlaces places)
    {
        SiteValidation.Validate(places.Sites, places.Distances, places.Metric);
        var trips = TripTable.Read(file, places.Sites, context.Tables, context.Notes);
        var split = Evidence.Split(trips, context.Estimate);
        var means = TripMeans.Of(split.Training, places, file.Name, context.Notes);
        var evidence = split with
        {
            Training = WithoutGaps(split.Training, means),
            HeldOut = split.HeldOut is null ? null : WithoutGaps(split.HeldOut, means),
        };
        context.KeepEvidence(evidence);
        return [.. evidence.Training.Days.Select(day => day.Amounts.Chunk(places.Sites.Count).ToArray())];
    }

    /// <summary>The days to evaluate on. The problem's mean times fill their gaps.</summary>
    public static IDemandLaw TestDays(VrptwProblem problem, InputFile file, ProblemContext context)
    {
        var trips = TripTable.Read(file, problem.Sites, context.Tables, context.Notes);
        var times = problem.OnAverage().NewTimetable();
        var sites = Enumerable.Range(0, times.Sites);
        double MeanDrive(int from, int to) => from == to ? 0 : times.Mean(from, to) - times.Service(from);
        return context.TestDays(file, trips, [.. sites.SelectMany(from => sites.Select(to => MeanDrive(from, to)))]);
    }

    private static History WithoutGaps(History history, double[] means) =>
        history with
        {
            Days = [.. history.Days.Zip(history.Filled(means), (day, filled) => day with { Amounts = filled })],
        };
}
