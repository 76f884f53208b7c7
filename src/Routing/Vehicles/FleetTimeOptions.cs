using Routing.Kinds;
using Routing.Risk;
using Routing.Vehicles.Files;
using Routing.Vehicles.Model;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles;

/// <summary>The options that make a fleet's times uncertain or depend on the hour, and limit the risk of lateness.</summary>
internal static class FleetTimeOptions
{
    private static readonly NumberOption ServiceSpread = new(
        "--service-spread",
        "SHARE",
        "For vrp: let each service time vary by this share either way."
    );
    private static readonly TextOption LateMeasure = new(
        "--lateness",
        "MEASURE",
        "For vrp: limit the mean, the cvar or the chance of each delay. Default: cvar."
    );
    private static readonly NumberOption LateLevel = new(
        "--late-level",
        "SHARE",
        "That measure's level. Default: 0.9."
    );

    public static KindOption[] Own =>
        [TrafficInput.Option, TrafficInput.Weekday, ServiceSpread, LateMeasure, LateLevel];

    public static VrpProblem Apply(VrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        var travel = request.Get(TimeOptions.Trips) is { } path ? Trips(path, problem, context) : problem.Travel;
        problem = problem with
        {
            Travel = TimeOptions.WithSpread(travel, request),
            ServiceSpread = request.Get(ServiceSpread) ?? problem.ServiceSpread,
        };
        problem = request.Get(TrafficInput.Option) is { } table
            ? problem.With(TrafficInput.Read(context.OpenPath(table), problem, context), context)
            : problem.WithOneSpread(context.Notes);
        Require.That(
            problem.Traffic is not null || !request.Has(TrafficInput.Weekday),
            TrafficInput.Weekday.Name,
            $"chooses among the days of traffic, and there is none. Add --traffic."
        );
        if (problem is { Traffic: not null, Travel.Samples: TripMatrices })
            context.Notes.Add(TrafficNotes.BesideTrips);
        if (problem.Goal is not null || request.HasAny(TimeOptions.Minimize, TimeOptions.Budget))
        {
            var goal = TimeOptions.Goal(problem.Goal, problem.Goal?.Minimize ?? TimeObjective.Cost, request);
            problem = problem with { Goal = goal };
        }

        return problem with
        {
            Lateness = Lateness(problem, request),
        };
    }

    /// <summary>If days were held out of a history of demand, those stay the evidence.</summary>
    private static TravelTimes Trips(string path, VrpProblem problem, ProblemContext context)
    {
        var places = new FleetPlaces(problem);
        Require.That(
            !places.HasLocations,
            TimeOptions.Trips.Name,
            $"knows sites by their ids. Remove each 'location', or give 'travel.samples'."
        );
        TravelTimes Read() => TravelHistory.Travel(context.OpenPath(path), places, context);
        return context.Evidence is { HeldOut: not null, ScaledHeldOut: null } ? context.WithoutEvidence(Read) : Read();
    }

    /// <summary>Without a goal, <c>--cvar-level</c> is short for the measure cvar at that level.</summary>
    private static RiskLimit? Lateness(VrpProblem problem, ProblemRequest request)
    {
        var cvarLevel = problem.Goal is null ? request.Get(TimeOptions.CvarLevel) : null;
        var given = cvarLevel is null
            ? Array.Find<KindOption>([LateMeasure, LateLevel], request.Has)
            : TimeOptions.CvarLevel;
        if (given is null)
            return problem.Lateness;
        Require.That(
            problem.HasUncertainTimes,
            given.Name,
            $"applies to times that vary, and these are certain. Add --time-spread, --service-spread or --trips."
        );
        if (cvarLevel is not null)
        {
            Require.That(
                !request.HasAny(LateMeasure, LateLevel),
                given.Name,
                $"is short for --lateness cvar with --late-level. Keep one form."
            );
            return new(RiskMeasure.Cvar) { Level = cvarLevel };
        }

        var limit = problem.Lateness ?? FleetHours.UsualLateness;
        limit = LoadRiskOptions.WithMeasure(limit, request.Choice<RiskMeasure>(LateMeasure));
        return limit with { Level = request.Get(LateLevel) ?? limit.Level };
    }
}
