using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads the days to evaluate a fleet's plan on: trips, or else deliveries.</summary>
internal static class FleetTestDays
{
    public static IDemandLaw Read(VrpProblem problem, InputFile file, ProblemContext context)
    {
        var places = new FleetPlaces(problem);
        if (TripTable.IsOne(file, context.Tables))
        {
            Require.That(
                !places.HasLocations,
                "--test",
                $"knows trips by their sites' ids. Remove each 'location', or give a history of deliveries."
            );
            return problem.Traffic is null
                ? TravelHistory.TestDays(places, problem.Travel, file, context)
                : TrafficTestDays.Read(problem, file, context);
        }

        Require.That(
            problem.Dimensions > 0,
            "--test",
            $"is not a table of trips, and no vehicle has a 'capacity'. Give the headings from, to and minutes."
        );
        return Deliveries(OrderLoads.Of(problem), places.DepotAndOrders, file, context);
    }

    /// <summary>Those of all loads if the table has a column for each, or else those of the first.</summary>
    private static ObservedDays Deliveries(
        LoadDimension[] loads,
        IReadOnlyList<Site> sites,
        InputFile file,
        ProblemContext context
    )
    {
        var names = Array.ConvertAll(loads, load => load.Name);
        var histories = loads.Length > 1 ? context.ReadLoads(file, sites, labelColumn: null, names) : null;
        histories ??= [context.ReadHistory(file, sites, labelColumn: null, names[0])];
        if (histories.Length < loads.Length)
            context.Notes.Add($"{file.Name} gives the first load only. The others stay as the problem states them.");
        context.VetTestDays(file, histories[0], histories.Sum(history => history.Gaps));
        return ObservedDays.HeldOutLoads([
            .. histories.Zip(loads, (history, load) => history.Filled(FittedLaw.Means(load.Demand))),
        ]);
    }
}
