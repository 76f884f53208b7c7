using System.Numerics;
using Routing.Cvrp;
using Routing.Risk;
using Routing.Vehicles.Checking;

namespace Routing.Tests.Support;

/// <summary>
/// Exact answers by dynamic programming over every set of customers. Bit i of a set stands for customer i + 1.
/// </summary>
internal static class Enumeration
{
    public static int[] Members(int set) =>
        [.. Enumerable.Range(1, 30).Where(customer => (set >> (customer - 1) & 1) == 1)];

    public static bool[] Allowed(Demand demand, RiskLimit risk, double capacity, int customers)
    {
        var checker = new RouteRisk(demand, risk, capacity);
        var allowed = new bool[1 << customers];
        allowed[0] = true;
        for (var set = 1; set < allowed.Length; set++)
            allowed[set] = allowed[set & (set - 1)] && checker.IsWithinRisk(Members(set));
        return allowed;
    }

    /// <summary>The fewest vehicles for each set; 99 or more when there is no way.</summary>
    public static int[] BinPacking(bool[] allowed)
    {
        var fewest = new int[allowed.Length];
        for (var set = 1; set < allowed.Length; set++)
            fewest[set] = Parts(set)
                .Where(part => allowed[part])
                .Select(part => 1 + fewest[set ^ part])
                .DefaultIfEmpty(99)
                .Min();
        return fewest;
    }

    /// <summary>Infinite when no plan exists.</summary>
    public static double Optimum(CvrpProblem problem)
    {
        var customers = problem.Sites.Count - 1;
        var fleet = problem.Fleet;
        var allowed = Allowed(problem.Demand, problem.AppliedRisk, fleet.Capacity, customers);
        var tours = Tours(problem.NewTravelCosts(), customers);
        var cheapest = allowed.Select((_, set) => set == 0 ? 0 : double.PositiveInfinity).ToArray();
        var best = double.PositiveInfinity;
        for (var routes = 1; routes <= (fleet.Vehicles ?? customers); routes++)
        {
            cheapest =
            [
                .. cheapest.Select(
                    (_, set) =>
                        Parts(set)
                            .Where(part => allowed[part] && BitOperations.PopCount((uint)part) >= fleet.MinStops)
                            .Select(part => tours[part] + cheapest[set ^ part])
                            .DefaultIfEmpty(double.PositiveInfinity)
                            .Min()
                ),
            ];
            best = fleet.UseAll ? cheapest[^1] : Math.Min(best, cheapest[^1]);
        }

        return best;
    }

    /// <summary>The subsets that hold the set's first customer.</summary>
    private static IEnumerable<int> Parts(int set)
    {
        for (var part = set; part > 0; part = (part - 1) & set)
        {
            if ((part & set & -set) != 0)
                yield return part;
        }
    }

    private static double[] Tours(TravelCosts costs, int customers)
    {
        var paths = new double[1 << customers, customers + 1];
        var tours = new double[1 << customers];
        for (var set = 1; set < tours.Length; set++)
        {
            var members = Members(set);
            foreach (var last in members)
            {
                paths[set, last] = members
                    .Where(before => before != last)
                    .Select(before => paths[set ^ 1 << (last - 1), before] + costs[before, last])
                    .DefaultIfEmpty(costs[0, last])
                    .Min();
            }

            tours[set] = members.Min(last => paths[set, last] + costs[last, 0]);
        }

        return tours;
    }
}
