using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Every stop is as punctual as the goal demands. With the search it shares only the worst case under moments.
/// </summary>
internal sealed class TimeCheck(VehicleModel model) : IRuleCheck
{
    /// <summary>
    /// The check allows this many times the search's grace, so that rounding cannot fail a plan here.
    /// </summary>
    private const double GraceFactor = 2;

    private readonly TimeGoal goal = model.Goal;

    private Timetable Times => model.Times!;

    public void Check(PlanVerdict plan)
    {
        if (model.Times is null)
            return;
        var isLateDay = new bool[Times.Days];
        foreach (var (index, route) in plan.Routes.Index())
        {
            route.Visits = Drive(model.PathOf(route.Route with { Stops = route.Customers }), isLateDay);
            var late = route.Visits.Where(visit => !visit.IsPunctual).Select(visit => visit.Site).ToList();
            if (late.Count > 0)
                plan.Faults.Add($"Route {index + 1} is late{When()} at {Names.List(late)}.");
        }

        if (goal.Minimize == TimeObjective.LateProbability)
            plan.Objective = isLateDay.Count(isLate => isLate) / (double)Times.Days;
        else if (goal.Minimize != TimeObjective.Cost)
            plan.Objective = plan.Routes.SelectMany(route => route.Visits).Sum(visit => visit.Risk);
    }

    private string When() =>
        Times.Form == TravelForm.Certain ? ""
        : goal.TailShare < 1 ? Invariant($" on average over the worst {100 * goal.TailShare:0.##}% of days")
        : " on average";

    /// <summary>Drives a path on every day, and marks the days on which it is late anywhere.</summary>
    private Visit[] Drive(int[] path, bool[] isLateDay)
    {
        var visits = new Visit[path.Length - 1];
        var starts = Enumerable.Repeat(Times.Earliest[path[0]], Times.Days).ToArray();
        var buffer = new double[Times.Days];
        for (var position = 1; position < path.Length; position++)
        {
            var site = path[position];
            var trip = Times.Times(path[position - 1], site, buffer);
            var lateDays = 0;
            for (var day = 0; day < starts.Length; day++)
            {
                starts[day] = Math.Max(starts[day] + trip[day], Times.Earliest[site]);
                if (starts[day] > Times.Due(site))
                {
                    isLateDay[day] = true;
                    lateDays++;
                }
            }

            var (risk, isPunctual) = Judge(path.AsSpan(0, position + 1), starts);
            visits[position - 1] = new(model.Sites[site].Id)
            {
                Start = starts.Average(),
                Risk = risk,
                LateChance = Times.Form == TravelForm.Samples ? lateDays / (double)starts.Length : null,
                IsPunctual = isPunctual,
            };
        }

        return visits;
    }

    /// <summary>Judges the last site of a path, where service starts at the given times.</summary>
    private (double Risk, bool IsPunctual) Judge(ReadOnlySpan<int> path, double[] starts)
    {
        var deadline = Times.Deadline[path[^1]];
        if (!double.IsFinite(deadline))
            return (0, true);
        if (Times.Form == TravelForm.Moments)
        {
            var delay = new MomentDelay(Times, path);
            var index = delay.Index(tailShare: 1);
            return (index, double.IsFinite(goal.TailShare < 1 ? delay.Index(goal.TailShare) : index));
        }

        var grace = GraceFactor * Times.Grace[path[^1]];
        var delays = Array.ConvertAll(starts, start => start - deadline);
        Array.Sort(delays);
        Array.Reverse(delays);
        var risk =
            Times.Form == TravelForm.Ranges ? DelayMeasures.Riskiness(IndependentParts(path), grace)
            : goal.Minimize == TimeObjective.Riskiness
                ? DelayMeasures.Riskiness([Outcomes.EquallyLikely(delays)], grace)
            : DelayMeasures.EssentialRiskiness(delays, grace);
        var isPunctual = goal.Minimize switch
        {
            TimeObjective.Cost => DelayMeasures.Cvar(delays, goal.TailShare) <= grace,
            TimeObjective.LateProbability => true,
            _ => double.IsFinite(risk),
        };
        return (risk, isPunctual);
    }

    /// <summary>On ranges nobody waits, so a delay is the departure less the deadline, plus each trip.</summary>
    private List<Outcomes> IndependentParts(ReadOnlySpan<int> path)
    {
        List<Outcomes> parts = [Outcomes.EquallyLikely([Times.Earliest[path[0]] - Times.Deadline[path[^1]]])];
        for (var position = 1; position < path.Length; position++)
        {
            var trip = Times.Range(path[position - 1], path[position]);
            parts.Add(new([trip.Low, trip.High], [1 - trip.HighChance, trip.HighChance]));
        }

        return parts;
    }
}
