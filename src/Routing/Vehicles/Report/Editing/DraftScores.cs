using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Risk;
using Routing.Vehicles.Checking;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>Lays the checker's verdict out for a dispatcher, route by route.</summary>
internal static class DraftScores
{
    /// <summary>The share of days on either side of an arrival's likely range.</summary>
    private const double Tail = 0.05;

    public static DraftScore Of(VrpModel fleet, PlanVerdict verdict, VrpPlanCheck check)
    {
        var problem = fleet.Problem;

        // Under a goal, the checker gives no timetable on mean times.
        foreach (var route in verdict.Routes.Where(route => route.Schedule is null))
        {
            route.Schedule = GoalTimes.ScheduleOf(fleet.Model.Times!, route);
            route.Days = GoalTimes.DaysOf(fleet.Model.Times!, route);
        }

        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        var ofRoutes = verdict.Routes.SelectMany(route => route.Faults.Select(fault => $"{route.Name} {fault.Text}"));
        var ofPlan = verdict
            .Faults.Except(ofRoutes)
            .Where(fault => !fault.StartsWith(VisitCheck.NotVisited, StringComparison.Ordinal));
        return new(
            JsonOutput.IfFinite(verdict.Cost + verdict.PrizesLost),
            [.. ofPlan],
            [
                .. verdict.Routes.Zip(check.Routes, (given, route) =>
                    Score(problem, given, route, vehicles[route.Vehicle])
                ),
            ],
            [.. check.Unserved.Select(order => new LeftOutOrder(order.Site, order.IsRequired, order.Reason))]
        );
    }

    /// <summary>The sum of a route's delays on mean times.</summary>
    public static double Delay(RouteVerdict route) =>
        route.Schedule is { } schedule
            ? route.Path.Select((_, position) => schedule.DelayAt(position)).Sum(delay => delay.IsLate ? delay.Time : 0)
            : 0;

    private static RouteScore Score(VrpProblem problem, RouteVerdict verdict, FleetRoute route, Vehicle vehicle)
    {
        static LoadFill Fill(RouteLoad load, double capacity) =>
            new(load.MeanLoad, capacity, load.OverloadChance, load.IsWithinRisk);
        return new(
            route.Vehicle,
            route.Stops,
            JsonOutput.IfFinite(route.Cost),
            route.Distance,
            route.Duration,
            route.OverloadChance,
            route.LateChance,
            [.. Faults(problem, verdict)],
            [.. route.Loads.Zip(vehicle.Capacity, Fill)],
            [.. Steps(verdict, route)]
        );
    }

    /// <summary>The checker names measures and their values, and a dispatcher thinks in days.</summary>
    private static IEnumerable<string> Faults(VrpProblem problem, RouteVerdict route)
    {
        var overloads = new Queue<(int Index, LoadScore Item)>(
            route.Loads.Index().Where(load => !load.Item.IsWithinRisk)
        );
        var lateness = $" ({(problem.Lateness ?? FleetHours.UsualLateness).Describe()})";
        foreach (var (rule, text) in route.Faults)
        {
            if (rule == RouteRules.Load && overloads.Dequeue() is var (load, score))
                yield return Overload(problem, load, score) ?? text;
            else
                yield return rule == RouteRules.Lateness ? text.Replace(lateness, "") : text;
        }
    }

    /// <summary>Null for a certain load.</summary>
    private static string? Overload(VrpProblem problem, int number, LoadScore score)
    {
        if (problem.Loads.ElementAtOrDefault(number) is not { IsUncertain: true } load)
            return null;
        var which = problem.Dimensions > 1 ? $" ({FleetTables.LoadName(problem, number)})" : "";
        var fault = $"is too full{which} on {Figures.Percent(score.OverloadChance)} of days";
        if (load.AppliedRisk.Measure != RiskMeasure.Chance)
            return $"{fault}, which breaks the limit on risk ({load.AppliedRisk.Describe()}).";

        // A forecast's limit is held on other samples than those which give the chance.
        var caution =
            score.OverloadChance > score.RiskLimit
                ? ""
                : $", or {Figures.Percent(score.Risk)} by the cautious estimate that counts";
        return $"{fault}{caution}, and the limit is {Figures.Percent(score.RiskLimit)}.";
    }

    private static IEnumerable<TimedStep> Steps(RouteVerdict verdict, FleetRoute route)
    {
        var position = 0;
        var breaks = 0;
        foreach (var step in route.Steps)
        {
            var isBreak = step.Type == StepType.Break;
            var delay = isBreak ? verdict.Schedule!.DelayOfBreak(breaks++) : verdict.Schedule!.DelayAt(position++);
            var arrivals = isBreak ? null : verdict.Days?.Arrivals[position - 1];
            yield return new(
                Names.Of(step.Type),
                step.Id,
                step.Arrival,
                step.Start,
                step.Departure,
                arrivals is null ? null : Likely(arrivals),
                delay.IsLate,
                step.LateChance
            );
        }
    }

    private static TimeRange Likely(double[] arrivals)
    {
        var sorted = arrivals.ToArray();
        Array.Sort(sorted);
        var outside = (int)(Tail * sorted.Length);
        return new(sorted[outside], sorted[^(outside + 1)]);
    }
}
