using System.CommandLine;
using Routing.Vrptw;

namespace Routing.Cli.Commands;

/// <summary>The options that change the travel times and the goal of a problem with time windows.</summary>
internal sealed class TimeArguments
{
    private const int DefaultDraws = 200;

    private readonly Option<string?> minimize = Flags.Text(
        "--minimize",
        "GOAL",
        $"With time windows: {string.Join(", ", Names.All<TimeObjective>())}."
    );
    private readonly Option<double?> budget = Flags.Number(
        "--budget",
        "COST",
        "The most that routes with time windows may cost."
    );
    private readonly Option<double?> level = Flags.Number(
        "--cvar-level",
        "SHARE",
        "Minimise cost, with each stop on time at this level."
    );
    private readonly Option<double?> spread = Flags.Number(
        "--time-spread",
        "SHARE",
        "Let each travel time vary by this share either way."
    );
    private readonly Option<int?> draws = Flags.Whole<int>(
        "--draws",
        $"Plan for this many days drawn from those ranges. Default: {DefaultDraws}."
    );

    public Option[] Options => [minimize, budget, level, spread, draws];

    public VrptwProblem Apply(ParseResult parsed, VrptwProblem problem)
    {
        var travel = problem.Travel with { Draws = parsed.GetValue(draws) ?? problem.Travel.Draws };
        if (parsed.GetValue(spread) is { } share)
        {
            Require.That(
                problem.Travel.Form == TravelForm.Certain || travel.Spread is not null,
                spread.Name,
                $"applies to certain times, and these already vary. Leave it out."
            );
            travel = travel with { Spread = share, Draws = travel.Draws ?? DefaultDraws };
        }

        problem = problem with { Travel = travel };
        var objective = parsed.Choice<TimeObjective>(minimize)
            ?? (parsed.GetValue(level) is null ? problem.AppliedGoal.Minimize : TimeObjective.Cost);
        return problem with
        {
            Goal = new(objective)
            {
                Budget = parsed.GetValue(budget) ?? problem.Goal?.Budget,
                CvarLevel = parsed.GetValue(level)
                    ?? (objective == TimeObjective.Cost ? problem.Goal?.CvarLevel : null),
            },
        };
    }
}
