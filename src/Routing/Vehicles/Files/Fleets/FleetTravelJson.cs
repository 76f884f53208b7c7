using Routing.Json;
using Routing.Kinds;
using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads a fleet's distances, travel times and profiles, given in place or as tables.</summary>
internal static class FleetTravelJson
{
    public static VrpProblem Read(JsonField file, VrpProblem problem, ProblemContext context, FleetHistories histories)
    {
        double[][]? Matrix(JsonField? field) =>
            field is { IsText: true } name ? Table(context.Open(name), problem, context) : field?.Matrix();
        TravelProfile Profile(JsonField profile)
        {
            profile.Allow("id", "distances", "times", "costs");
            return new(profile.Required("id", "Give the name by which vehicles refer to it.").Id())
            {
                Distances = Matrix(profile["distances"]),
                Times = Matrix(profile["times"]),
                Costs = Matrix(profile["costs"]),
            };
        }

        if ((file["distances"] ?? file["metric"]) is not null)
            problem = problem with { Distances = Matrix(file["distances"]), Metric = file["metric"]?.Choice<Metric>() };
        problem = problem with { Profiles = file["profiles"]?.List(Profile, FleetLimits.Profiles) ?? [] };
        if (file["travel"] is not { } travel)
            return problem;
        var places = new FleetPlaces(problem);
        if (places.HasLocations && (travel["history"] ?? travel["days"]) is { } bySite)
            throw bySite.Error("knows sites by their ids and order. Remove each 'location', or give 'samples'.");
        if (travel["history"] is not null)
            FleetSiteValidation.Validate(problem);
        return problem with { Travel = histories.Travel(travel, places) };
    }

    /// <summary>A table names its rows by the sites' ids or, where sites have locations, by those.</summary>
    public static double[][] Table(InputFile file, VrpProblem problem, ProblemContext context)
    {
        var names = FleetPlaces.Listed(problem).Max(site => site.Location) is { } last
            ? Enumerable.Range(0, last + 1).Select(location => Invariant($"{location}"))
            : new FleetPlaces(problem).Sites.Select(site => site.Id);
        return context.ReadMatrix(file, [.. names]);
    }
}
