using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>Reads and writes the <c>travel</c> and <c>goal</c> blocks of a problem.</summary>
internal static class TravelJson
{
    public static TravelTimes Travel(JsonField travel, IPlaces places, ProblemContext context)
    {
        string[] stated =
        [
            "samples",
            "mean",
            "variance",
            "covariances",
            "low",
            "high",
            "spread",
            "draws",
            "base",
            "days",
        ];
        travel.Allow([.. stated, "history", "holdout"]);
        return RiskJson.History(travel, context, stated) is { } history
            ? TravelHistory.Travel(history, places, context)
            : new()
            {
                Samples = Samples(travel, places.Sites.Count),
                Mean = travel["mean"]?.Matrix(),
                Variance = travel["variance"]?.Matrix(),
                Covariances = travel["covariances"]?.List(Covariance, Limits.CovaryingArcs * Limits.CovaryingArcs / 2),
                Low = travel["low"]?.Matrix(),
                High = travel["high"]?.Matrix(),
                Spread = travel["spread"]?.Number(),
                Draws = travel["draws"]?.Whole(),
            };
    }

    public static JsonObject Fields(TravelTimes travel) =>
        travel.Samples is TripMatrices trips
            ? JsonOutput.Merge(TripDaysJson.Fields(trips), JsonOutput.Fields(travel with { Samples = null }))
            : JsonOutput.Fields(travel);

    public static TimeGoal Goal(JsonField goal)
    {
        goal.Allow("minimize", "budget", "cvarLevel");
        return new(
            goal.Required("minimize", $"Choose one of {string.Join(", ", Names.All<TimeObjective>())}.")
                .Choice<TimeObjective>()
        )
        {
            Budget = goal["budget"]?.Number(),
            CvarLevel = goal["cvarLevel"]?.Number(),
        };
    }

    private static IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>>? Samples(JsonField travel, int sites)
    {
        if ((travel["base"] ?? travel["days"]) is null)
            return travel["samples"]?.List(day => day.Matrix(), Limits.Samples);
        if (travel["samples"] is { } samples)
            throw samples.Error("cannot stand beside 'base' and 'days'. Keep one form.");
        return TripDaysJson.Read(travel, sites);
    }

    private static ArcCovariance Covariance(JsonField pair)
    {
        const string Fix =
            "Each entry has a 'first' and a 'second' arc, each with 'from' and 'to', and their 'covariance'.";
        pair.Allow("first", "second", "covariance");
        Arc Arc(string name)
        {
            var arc = pair.Required(name, Fix);
            arc.Allow("from", "to");
            return new(arc.Required("from", Fix).Id(), arc.Required("to", Fix).Id());
        }

        return new(Arc("first"), Arc("second"), pair.Required("covariance", Fix).Number());
    }
}
