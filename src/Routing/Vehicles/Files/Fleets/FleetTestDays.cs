using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads the days to evaluate a fleet's plan on: trips, or else the first load's deliveries.</summary>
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
            return TravelHistory.TestDays(places, problem.Travel, file, context);
        }

        Require.That(
            problem.Dimensions > 0,
            "--test",
            $"is not a table of trips, and no vehicle has a 'capacity'. Give the headings from, to and minutes."
        );
        return context.TestDays(file, places.DepotAndOrders, FittedLaw.Means(OrderLoads.Of(problem)[0].Demand));
    }
}
