using System.Globalization;
using System.Text;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// A fleet's plan as a <c>.sol</c> file. Route k belongs to vehicle k, where a vehicle with a count takes that many
/// numbers, and one of which there are any number takes one for each order. A depot within a route is a reload.
/// </summary>
internal static class FleetSolFile
{
    private const int MostLines = 1_000_000;

    /// <summary>A published cost is often the sum of legs that were scaled, then rounded to whole numbers.</summary>
    private const double ScaledTolerance = 1e-4;
    private static readonly double[] Scales = [10, 100, 1000, 0.01];

    public static VrpPlan Read(string text, VrpProblem problem)
    {
        problem.Validate();
        var (lines, cost) = SolFile.Parse(text);
        var ids = SiteIds(problem);
        var firstNumbers = FirstNumbers(problem);
        var lineOfRoute = new Dictionary<long, int>();
        var routes = new List<PlannedRoute>();
        foreach (var line in lines)
        {
            var place = $"line {line.Line}";
            Require.That(
                long.TryParse(line.Label, CultureInfo.InvariantCulture, out var number) && number >= 1,
                place,
                $"{Names.Quote(line.Label)} is not a vehicle's number. Number the routes from 1."
            );
            Require.That(
                lineOfRoute.TryAdd(number, line.Line),
                place,
                $"route {number} is also on line {lineOfRoute[number]}. Give each vehicle one line."
            );
            if (line.Stops.Count == 0)
                continue;
            var vehicle = VehicleAt(number, firstNumbers, problem);
            var stops = line.Stops.ConvertAll(stop => IdOf(stop, ids, place));
            routes.Add(
                new(vehicle?.Id ?? $"#{number}", vehicle is null ? stops : WithoutEnds(stops, vehicle, problem))
            );
        }

        return cost is { } stated ? WithCost(new(routes), stated, problem) : new(routes);
    }

    public static Func<VrpResult, string> Writer(VrpProblem problem)
    {
        var lines = FirstNumbers(problem)[^1] - 1;
        Require.AtMost(lines, MostLines, "vehicles in a .sol file", "--output", "Lower their counts, or write JSON.");
        return result => Write(problem, result);
    }

    private static string Write(VrpProblem problem, VrpResult result)
    {
        var numbers = SiteIds(problem).Index().ToDictionary(site => site.Item, site => site.Index);
        var routesOf = result.Routes.ToLookup(route => route.Vehicle);
        var text = new StringBuilder();
        var number = 0;
        foreach (var (i, vehicle) in problem.Vehicles.Index())
        {
            var routes = routesOf[vehicle.Id].ToList();
            var lines = vehicle.Count ?? (i == problem.Vehicles.Count - 1 ? routes.Count : problem.Orders.Count);
            for (var line = 0; line < lines; line++)
            {
                text.Append(Invariant($"Route #{++number}:"));
                foreach (var stop in routes.ElementAtOrDefault(line)?.Stops ?? [])
                    text.Append(' ').Append(numbers[stop]);
                text.Append('\n');
            }
        }

        return text.Append(Invariant($"Cost {CostOf(problem, result)}\n")).ToString();
    }

    /// <summary>With a goal the objective may be a risk, and there are no prizes.</summary>
    private static double CostOf(VrpProblem problem, VrpResult result) =>
        problem.Goal is null ? result.Objective!.Value : result.Routes.Sum(route => route.Cost);

    /// <summary>
    /// The id for each number in the file. Where ids are node numbers, the lowest is 0. Otherwise depots come first.
    /// </summary>
    private static string[] SiteIds(VrpProblem problem)
    {
        string[] listed = [.. new FleetPlaces(problem).Sites.Select(site => site.Id)];
        var first = listed.Contains("0") ? 0 : 1;
        string[] nodes = [.. Enumerable.Range(first, listed.Length).Select(node => Invariant($"{node}"))];
        return listed.ToHashSet().SetEquals(nodes) ? nodes : listed;
    }

    /// <summary>The first route number of each listed vehicle, and then the number after the last.</summary>
    private static long[] FirstNumbers(VrpProblem problem)
    {
        var numbers = new long[problem.Vehicles.Count + 1];
        numbers[0] = 1;
        foreach (var (i, vehicle) in problem.Vehicles.Index())
            numbers[i + 1] = numbers[i] + (vehicle.Count ?? problem.Orders.Count);
        return numbers;
    }

    /// <summary>Null for a number past the fleet.</summary>
    private static Vehicle? VehicleAt(long number, long[] firstNumbers, VrpProblem problem)
    {
        if (number >= firstNumbers[^1])
            return problem.Vehicles[^1].Count is null ? problem.Vehicles[^1] : null;
        return problem.Vehicles[Array.FindLastIndex(firstNumbers, first => first <= number)];
    }

    private static string IdOf(double stop, string[] ids, string place)
    {
        Require.That(
            double.IsInteger(stop) && stop >= 0 && stop < ids.Length,
            place,
            $"{stop} is not a site from 0 to {ids.Length - 1}. A site is its node number less one."
        );
        return ids[(int)stop];
    }

    /// <summary>Some programs write the vehicle's own depots at both ends.</summary>
    private static List<string> WithoutEnds(List<string> stops, Vehicle vehicle, VrpProblem problem)
    {
        var start = vehicle.Start ?? problem.Depots[0].Site.Id;
        if (!vehicle.OpenStart && stops[0] == start)
            stops.RemoveAt(0);
        if (!vehicle.OpenEnd && stops.Count > 0 && stops[^1] == (vehicle.End ?? start))
            stops.RemoveAt(stops.Count - 1);
        return stops;
    }

    private static VrpPlan WithCost(VrpPlan plan, double stated, VrpProblem problem)
    {
        var verdict = new VrpChecker(new(problem)).Verdict(plan);
        var cost = verdict.Cost + verdict.PrizesLost;
        foreach (var scale in Scales)
        {
            if (cost > 0 && Math.Abs(stated / scale - cost) <= ScaledTolerance * cost)
            {
                var note = Invariant($"The plan states a cost of {stated}, which is its cost in units of {1 / scale}.");
                return plan with { Notes = [note] };
            }
        }

        return plan with
        {
            StatedCost = stated,
        };
    }
}
