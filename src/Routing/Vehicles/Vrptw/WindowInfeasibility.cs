using Routing.Cvrp;
using Routing.Solving;

namespace Routing.Vrptw;

/// <summary>Says why a problem with time windows has no plan.</summary>
internal static class WindowInfeasibility
{
    private const int MostIdsListed = 30;

    /// <summary>A reason that needs no search, or null.</summary>
    public static string? EvidentReason(VrptwProblem problem, VrptwInstance instance, SolveClock clock)
    {
        if (
            instance.HasLoads && Infeasibility.EvidentReason(problem.Deliveries, instance.Deliveries, clock) is { } load
        )
            return load;
        if (!instance.MeansMustBePunctual)
            return null;
        var times = instance.Times;
        var customers = instance.Deliveries.AllCustomers();
        var soonest = Quickest(times.Sites, times.Earliest[0], (from, to, time) =>
            Math.Max(time + times.Mean(from, to), times.Earliest[to])
        );
        if (customers.Where(site => soonest[site] > times.Due(site)).ToList() is [var first, ..] late)
        {
            return $"The deadlines of {Ids(problem, late)} cannot be met on average, "
                + "even by the quickest way from the depot: "
                + Invariant($"{Ids(problem, [first])} is reached at {soonest[first]:G6} ")
                + Invariant($"and due at {times.Deadline[first]}. Move them later.");
        }

        // The quickest ways home are slow to find, and matter only if some direct way is too long.
        if (Array.TrueForAll(customers, site => soonest[site] + times.Mean(site, 0) <= times.Due(0)))
            return null;
        var home = Quickest(times.Sites, 0, (from, to, time) => time + times.Mean(to, from));
        var far = Array.FindAll(customers, site => soonest[site] + home[site] > times.Due(0));
        if (far.Length == 0)
            return null;
        return $"No vehicle can serve {Ids(problem, far)} "
            + Invariant($"and be back by the depot's deadline of {times.Deadline[0]} on average. ")
            + Invariant($"That takes until {far.Max(site => soonest[site] + home[site]):G6}. Move it later.");
    }

    /// <summary>The reason after a search that found no plan.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="isProved">Whether every plan is ruled out.</param>
    /// <param name="absent">The fewest customers that the search had to leave out.</param>
    /// <param name="leastCost">The cost of the cheapest plan that the search found beyond the budget.</param>
    public static string AfterSearch(VrptwProblem problem, bool isProved, int[] absent, double leastCost)
    {
        var goal = problem.AppliedGoal;
        if (absent.Length == 0)
        {
            return (isProved ? "No plan keeps" : "No plan was found that keeps")
                + Invariant($" the budget of {goal.Budget}. ")
                + Invariant($"The cheapest that was found costs {leastCost:G10}. Raise the budget to that.");
        }

        var isOnAverage = problem.Travel.Form != TravelForm.Certain && goal.Minimize != TimeObjective.LateProbability;
        var isOnTail = isOnAverage && goal.TailShare < 1;
        var when =
            (isOnAverage ? " on average" : "")
            + (isOnTail ? Invariant($" over the worst {100 * goal.TailShare:0.##}% of days") : "");
        var bolder = isOnTail ? "lower 'cvarLevel', " : "";
        return (isProved ? "No plan serves" : "No plan was found that serves")
            + $" every stop by its deadline{when}"
            + (problem.Demand is null ? "" : " within the capacity")
            + (goal.Budget is null ? "" : " and the budget")
            + $". The search served all but {Ids(problem, absent)}. "
            + $"{(isProved ? "Widen" : "Allow more time, widen")} those windows, {bolder}or add vehicles.";
    }

    private static string Ids(VrptwProblem problem, IEnumerable<int> sites) =>
        Names.List(sites.Select(site => problem.Sites[site].Id), MostIdsListed);

    /// <summary>Dijkstra's method from the depot.</summary>
    private static double[] Quickest(int sites, double start, Func<int, int, double, double> arrival)
    {
        var times = Enumerable.Repeat(double.PositiveInfinity, sites).ToArray();
        var open = Enumerable.Range(0, sites).ToList();
        times[0] = start;
        var from = 0;
        while (open.Remove(from) && open.Count > 0)
        {
            var nearest = open[0];
            foreach (var to in open)
            {
                times[to] = Math.Min(times[to], arrival(from, to, times[from]));
                if (times[to] < times[nearest])
                    nearest = to;
            }

            from = nearest;
        }

        return times;
    }
}
