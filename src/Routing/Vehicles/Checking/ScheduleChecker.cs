using Routing.Cvrp;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Scores routes with time windows from the definitions, by sorting and bisection. Of the search it shares only the worst case under
/// moments.
/// </summary>
internal sealed class ScheduleChecker(VrptwProblem problem, Timetable times)
{
    private readonly TimeGoal goal = problem.AppliedGoal;
    private readonly Dictionary<string, int> numbers = problem.Deliveries.SiteNumbers();

    public TimedPlanCheck Check(RoutePlan plan)
    {
        var deliveries = new PlanChecker(problem.Deliveries).Check(plan);
        var isLate = new bool[times.Days];
        TimedRoute[] routes =
        [
            .. deliveries.Routes.Select(route => new TimedRoute(route, [.. Drive(route.Stops, isLate)])),
        ];
        return new()
        {
            Routes = routes,
            Objective = goal.Minimize switch
            {
                TimeObjective.Cost => deliveries.Objective,
                TimeObjective.LateProbability => isLate.Count(late => late) / (double)times.Days,
                _ => routes.SelectMany(route => route.Visits).Sum(visit => visit.Risk),
            },
            Faults = [.. deliveries.Faults, .. Faults(routes, deliveries.Objective)],
        };
    }

    /// <summary>Theorem 3 of the paper.</summary>
    private static double EssentialRiskiness(double[] descending, double grace)
    {
        double index = 0;
        double sum = 0;
        for (var worst = 1; worst < descending.Length; worst++)
            index = Math.Max(index, (sum += descending[worst - 1]) / (descending.Length - worst));
        return descending.Average() > grace ? double.PositiveInfinity
            : descending[0] <= grace ? 0
            : index;
    }

    private static double Cvar(double[] descending, double share) =>
        descending.Select((delay, rank) => delay * Math.Clamp(share * descending.Length - rank, 0, 1)).Sum()
        / (share * descending.Length);

    /// <summary>Aumann and Serrano's index of a sum of independent parts, each given by its values and their chances.</summary>
    private static double Riskiness(IReadOnlyList<(double Value, double Chance)[]> parts, double grace)
    {
        if (parts.Sum(part => part.Max(atom => atom.Value)) <= grace)
            return 0;
        if (parts.Sum(part => part.Sum(atom => atom.Value * atom.Chance)) >= -grace / 4)
            return double.PositiveInfinity;
        static double CertainEquivalent((double Value, double Chance)[] part, double index)
        {
            var top = part.Max(atom => atom.Value);
            return top + index * Math.Log(part.Sum(atom => atom.Chance * Math.Exp((atom.Value - top) / index)));
        }

        return Math.Exp(
            ScalarSearch.LeastWhere(-40, 40, log => parts.Sum(part => CertainEquivalent(part, Math.Exp(log))) <= 0)
        );
    }

    private IEnumerable<Visit> Drive(IReadOnlyList<string> stops, bool[] isLate)
    {
        int[] path = [0, .. stops.Select(id => numbers.GetValueOrDefault(id)).Where(site => site > 0), 0];
        var starts = Enumerable.Repeat(times.Earliest[0], times.Days).ToArray();
        for (var i = 1; i < path.Length; i++)
        {
            var site = path[i];
            var trip = times.Times(path[i - 1], path[i]).ToArray();
            for (var day = 0; day < starts.Length; day++)
            {
                starts[day] = Math.Max(starts[day] + trip[day], times.Earliest[site]);
                isLate[day] |= starts[day] > times.Due(site);
            }

            var (risk, isPunctual) = double.IsFinite(times.Deadline[site]) ? Judge(path[..(i + 1)], starts) : (0, true);
            yield return new(problem.Sites[site].Id)
            {
                Start = starts.Average(),
                Risk = risk,
                LateChance =
                    times.Form == TravelForm.Samples
                        ? starts.Count(start => start > times.Due(site)) / (double)starts.Length
                        : null,
                IsPunctual = isPunctual,
            };
        }
    }

    /// <summary>Twice the grace, so that the search's rounding cannot fail a plan here.</summary>
    private (double Risk, bool IsPunctual) Judge(int[] path, double[] starts)
    {
        var deadline = times.Deadline[path[^1]];
        var grace = 2 * times.Grace[path[^1]];
        if (times.Form == TravelForm.Moments)
            return (
                new MomentDelay(times, path).Index(1),
                double.IsFinite(new MomentDelay(times, path).Index(goal.TailShare))
            );
        double[] delays = [.. starts.Select(start => start - deadline).OrderDescending()];
        var trips = path.Zip(path.Skip(1), times.Range)
            .Select(trip => new[] { (trip.Low, 1 - trip.HighChance), (trip.High, trip.HighChance) });
        var risk =
            times.Form == TravelForm.Ranges
                ? Riskiness(
                    [
                        [(times.Earliest[0] - deadline, 1)],
                        .. trips,
                    ],
                    grace
                )
            : goal.Minimize == TimeObjective.Riskiness
                ? Riskiness(
                    [
                        [.. delays.Select(delay => (delay, 1.0 / delays.Length))],
                    ],
                    grace
                )
            : EssentialRiskiness(delays, grace);
        return (
            risk,
            goal.Minimize switch
            {
                TimeObjective.Cost => Cvar(delays, goal.TailShare) <= grace,
                TimeObjective.LateProbability => true,
                _ => double.IsFinite(risk),
            }
        );
    }

    private IEnumerable<string> Faults(TimedRoute[] routes, double cost)
    {
        if (cost > goal.Budget * (1 + 1e-9))
            yield return Invariant($"The routes cost {cost:G10}, above the budget of {goal.Budget}.");
        var when =
            times.Form == TravelForm.Certain ? ""
            : goal.TailShare < 1 ? Invariant($" on average over the worst {100 * goal.TailShare:0.##}% of days")
            : " on average";
        foreach (var (index, route) in routes.Index().Where(route => route.Item.Visits.Any(visit => !visit.IsPunctual)))
            yield return $"Route {index + 1} is late{when} at {Names.List(route.Visits.Where(v => !v.IsPunctual).Select(v => v.Site))}.";
    }
}
