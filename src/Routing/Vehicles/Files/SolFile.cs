using System.Text.RegularExpressions;
using Routing.Cvrp;
using Routing.Kinds;

namespace Routing.Vehicles.Files;

/// <summary>A line of a solution file, whose label is the number after <c>Route #</c>.</summary>
internal sealed record SolRoute(int Line, string Label, List<double> Stops);

/// <summary>
/// CVRPLIB's solution files. They number the customers from 1 in the order of the problem, depot left out.
/// </summary>
internal static partial class SolFile
{
    public static RoutePlan Read(string text, CvrpProblem problem)
    {
        var (routes, cost) = Parse(text);
        return new(routes.ConvertAll(route => Stops(route.Stops, route.Line, problem))) { StatedCost = cost };
    }

    /// <summary>The routes and the stated cost, whatever their numbers stand for.</summary>
    public static (List<SolRoute> Routes, double? Cost) Parse(string text)
    {
        var routes = new List<SolRoute>();
        var cost = (double?)null;
        foreach (var (number, line) in VrplibText.Lines(text))
        {
            if (RouteLine().Match(line.ToString()) is { Success: true } route)
                routes.Add(
                    new(number, route.Groups[1].Value, VrplibText.Numbers((number, route.Groups[2].Value.AsMemory())))
                );
            else if (CostLine().Match(line.ToString()) is { Success: true } stated)
                cost = VrplibText.Number(stated.Groups[1].Value, number);
            else if (!char.IsLetter(line.Span[0]) || line.Span.StartsWith("route", StringComparison.OrdinalIgnoreCase))
                throw new InputException(
                    $"line {number}",
                    $"{Names.Quote(line.ToString())} is not a route. Write 'Route #1: 3 1 2'."
                );
        }

        Require.That(
            routes.Count > 0 || cost is not null,
            "",
            $"has no routes. Give a result file, or lines such as 'Route #1: 3 1 2'."
        );
        return (routes, cost);
    }

    public static string Write(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var numbers = problem.SiteNumbers();
        return string.Concat(
                routes.Select(
                    (route, i) => $"Route #{i + 1}: {string.Join(' ', route.Stops.Select(id => numbers[id]))}\n"
                )
            ) + Invariant($"Cost {routes.Sum(route => route.Cost)}\n");
    }

    private static string[] Stops(List<double> stops, int line, CvrpProblem problem)
    {
        foreach (var stop in stops.Where(stop => !double.IsInteger(stop) || stop < 0 || stop >= problem.Sites.Count))
        {
            throw new InputException(
                $"line {line}",
                Invariant(
                    $"{stop} is not a customer from 1 to {problem.Sites.Count - 1}. Number them from 1, depot left out."
                )
            );
        }

        // Some programs write the depot, as 0, at both ends.
        return
        [
            .. stops
                .Where((stop, i) => stop != 0 || (i > 0 && i < stops.Count - 1))
                .Select(stop => problem.Sites[(int)stop].Id),
        ];
    }

    [GeneratedRegex(@"^route\s*#?\s*(\d+)\s*:(.*)$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex RouteLine();

    [GeneratedRegex(@"^cost\s*:?\s*(\S+)$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex CostLine();
}
