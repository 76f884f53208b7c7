using Routing.Pages;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>What a dispatcher asks first of a fleet's plan: its size, what it leaves out, and its weak spot.</summary>
internal static class FleetOverview
{
    /// <summary>The reasons for more orders than this are left to a table.</summary>
    public const int MostReasons = 3;

    public static IEnumerable<string> Of(VrpProblem problem, VrpResult result)
    {
        yield return Totals(problem, result);
        if (result.Moved is { } moved)
        {
            yield return moved.Count == 0
                ? "Every order of the start plan stays on its vehicle."
                : $"{Names.Count(moved.Count, "order")} of the start plan moved: {Names.List(moved)}.";
        }

        foreach (var order in result.Unserved.OrderBy(order => !order.IsRequired).Take(MostReasons))
        {
            var optional = order.IsRequired ? "" : " (optional)";
            yield return $"{Names.Quote(order.Site)}{optional} is left out: {order.Reason}.";
        }

        if (result.Unserved.Count - MostReasons is > 0 and var more)
            yield return Invariant($"{more} more {(more == 1 ? "is" : "are")} left out.");
        if ((MostAtRisk(result) ?? Tightest(problem, result) ?? Fullest(problem, result)) is { } weakSpot)
            yield return weakSpot;
    }

    /// <summary>Such as "84.3 km", or "distance 84.27" without a unit.</summary>
    public static string Distance(VrpProblem problem, double distance) =>
        problem.DistanceUnit is { } unit
            ? $"{Figures.Amount(Rounded(problem, distance))} {unit}"
            : $"distance {Figures.Amount(distance)}";

    /// <summary>No driver counts less than a tenth of a kilometre or of a mile.</summary>
    public static double Rounded(VrpProblem problem, double distance) =>
        problem.DistanceUnit is null ? distance : Math.Round(distance, 1);

    private static string Totals(VrpProblem problem, VrpResult result)
    {
        var routes = result.Routes;
        if (routes.Count == 0)
            return "No vehicle goes out.";
        var served = routes.SelectMany(route => route.Steps).Where(step => step.Type == StepType.Stop);
        var count = served.DistinctBy(step => step.Id).Count();
        var fleet = problem.Vehicles.Any(vehicle => vehicle.Count is null)
            ? 0
            : problem.Vehicles.Sum(vehicle => (long)vehicle.Count!.Value);
        List<string> totals = [Distance(problem, routes.Sum(route => route.Distance))];
        var duration = routes.Sum(route => route.Duration);
        if (FleetTables.HasTimes(problem, result))
            totals.Add(problem.Clock ? ClockText.Span(duration) : $"time {Figures.Amount(duration)}");
        if (routes.Sum(route => route.Overtime) is > 0 and var overtime)
            totals.Add($"of which {Figures.Span(overtime, problem.Clock)} overtime");
        totals.Add($"cost {Figures.Amount(routes.Sum(route => route.Cost))}");
        var work = RouteOverview.Work(routes.Count, fleet, count, count + result.Unserved.Count);
        return $"{work}: {string.Join(", ", totals)}.";
    }

    private static string? MostAtRisk(VrpResult result) =>
        RouteOverview.MostAtRisk(
            result.Routes.Select((route, i) => new RouteChances(Name(route, i), route.OverloadChance, route.LateChance))
        );

    /// <summary>The order whose window leaves the least time to spare; null if none closes.</summary>
    private static string? Tightest(VrpProblem problem, VrpResult result)
    {
        var orders = problem.Orders.ToDictionary(order => order.Site.Id);
        var margins = new List<StopMargin>();
        foreach (var (index, route) in result.Routes.Index())
        {
            foreach (var step in route.Steps.Where(step => step.Type == StepType.Stop))
            {
                if (ClosingTime(orders[step.Id!].Windows, step.Start) is { } closes)
                    margins.Add(new(Name(route, index), step.Id!, step.Start, closes));
            }
        }

        return RouteOverview.Tightest(margins, problem.Clock);
    }

    /// <summary>The end of the window in which work starts: the last to have opened by then.</summary>
    private static double? ClosingTime(IReadOnlyList<Window> windows, double start) =>
        windows.Where(window => !(window.Earliest > start)).MaxBy(window => window.Earliest)?.Deadline;

    private static string? Fullest(VrpProblem problem, VrpResult result)
    {
        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        static double Share(RouteLoad load, double capacity) => capacity > 0 ? load.MeanLoad / capacity : 0;
        double Fill(FleetRoute route) =>
            route.Loads.Zip(vehicles[route.Vehicle].Capacity, Share).DefaultIfEmpty().Max();
        return RouteOverview.Fullest(result.Routes.Select((route, i) => (Name(route, i), Fill(route))));
    }

    private static string Name(FleetRoute route, int index) =>
        Invariant($"route {index + 1} ({Names.Quote(route.Vehicle)})");
}
