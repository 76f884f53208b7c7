using Routing.Kinds;
using Routing.Vehicles.Files;
using Routing.Vrptw;

namespace Routing.Vehicles;

/// <summary>The options that change the travel times and the goal of a problem with time windows.</summary>
internal static class TimeOptions
{
    private const int DefaultDraws = 200;

    public static readonly TextOption Trips = new(
        "--trips",
        "TABLE",
        "Keep time windows, with travel times from these past trips."
    );

    public static readonly TextOption Minimize = new(
        "--minimize",
        "GOAL",
        $"With time windows: {string.Join(", ", Names.All<TimeObjective>())}."
    );
    public static readonly NumberOption Budget = new(
        "--budget",
        "COST",
        "The most that routes with time windows may cost."
    );
    public static readonly NumberOption CvarLevel = new(
        "--cvar-level",
        "SHARE",
        "Minimise cost, with each stop on time at this level."
    );
    private static readonly NumberOption Spread = new(
        "--time-spread",
        "SHARE",
        "Let each travel time vary by this share either way."
    );
    private static readonly WholeNumberOption Draws = new(
        "--draws",
        $"Plan for this many days drawn from those ranges. Default: {DefaultDraws}."
    );

    public static KindOption[] All => [Trips, Minimize, Budget, CvarLevel, Spread, Draws];

    public static VrptwProblem Apply(VrptwProblem problem, ProblemRequest request, ProblemContext context)
    {
        if (request.Get(Trips) is { } path)
            problem = problem with { Travel = TravelHistory.Travel(context.OpenPath(path), problem, context) };
        problem = problem with { Travel = WithSpread(problem.Travel, request) };

        // The default goal follows from the form of the travel times, so it comes last.
        return problem with
        {
            Goal = Goal(problem.Goal, problem.AppliedGoal.Minimize, request),
        };
    }

    public static TravelTimes WithSpread(TravelTimes stated, ProblemRequest request)
    {
        var travel = stated with { Draws = request.Get(Draws) ?? stated.Draws };
        if (request.Get(Spread) is not { } share)
            return travel;
        Require.That(
            stated.Form == TravelForm.Certain || stated.Spread is not null,
            Spread.Name,
            $"applies to certain times, and these already vary. Leave it out."
        );
        return travel with { Spread = share, Draws = travel.Draws ?? DefaultDraws };
    }

    public static TimeGoal Goal(TimeGoal? stated, TimeObjective usual, ProblemRequest request)
    {
        var impliedObjective = request.Has(CvarLevel) ? TimeObjective.Cost : usual;
        var objective = request.Choice<TimeObjective>(Minimize) ?? impliedObjective;
        var statedLevel = objective == TimeObjective.Cost ? stated?.CvarLevel : null;
        return new TimeGoal(objective)
        {
            Budget = request.Get(Budget) ?? stated?.Budget,
            CvarLevel = request.Get(CvarLevel) ?? statedLevel,
        };
    }
}
