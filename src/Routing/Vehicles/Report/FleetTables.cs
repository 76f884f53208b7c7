using Routing.Pages;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>A fleet's plan as tables: its routes, and the orders that it leaves out.</summary>
internal static class FleetTables
{
    /// <summary>A column that would say nothing of this plan is left out.</summary>
    public static Table Routes(VrpProblem problem, VrpResult result)
    {
        var routes = result.Routes;
        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        var table = new TableBuilder<FleetRoute>(routes);
        var caption = new List<string>();
        table.Number("Route", (_, i) => Invariant($"{i + 1}"));
        table.Words("Vehicle", route => route.Vehicle);
        table.Amount("Cost", route => route.Cost);
        table.Amount(DistanceHeading(problem), route => FleetOverview.Rounded(problem, route.Distance));
        if (HasTimes(problem, result))
        {
            table.Number("Start", (route, _) => Figures.Time(route.Steps[0].Start, problem.Clock));
            table.Number("Duration", (route, _) => Figures.Span(route.Duration, problem.Clock));
        }

        if (routes.Any(route => route.Overtime > 0))
            table.Number("Overtime", (route, _) => Figures.Span(route.Overtime, problem.Clock));
        if (problem.Dimensions > 0)
        {
            table.Number("Load", (route, _) => Loads(route, vehicles[route.Vehicle]));
            caption.Add($"Load is the greatest mean load, out of the capacity{LoadNames(problem)}.");
        }

        if (problem.Loads.Any(load => load.IsUncertain))
        {
            table.Number("Overload", (route, _) => Figures.Percent(route.OverloadChance));
            var isOnUnseenDays = problem.Loads.Any(load =>
                (load.Deliveries?.Unseen ?? load.Pickups?.Unseen) is not null
            );
            caption.Add($"{RouteTable.OverloadCaption("a load exceeds it", isOnUnseenDays)} {RiskLimits(problem)}");
        }

        if (routes.Any(route => route.LateChance is not null))
        {
            table.Number("Late", (route, _) => Figures.Percent(route.LateChance));
            caption.Add("Late is the share of days on which the route is late anywhere, or too long.");
        }

        table.Words("Stops", route => string.Join(", ", route.Stops));
        return table.Build(string.Join(' ', caption));
    }

    /// <summary>The required orders come first, and the caption counts those past the most rows.</summary>
    public static Table LeftOut(VrpResult result, int mostRows = int.MaxValue)
    {
        var table = new TableBuilder<UnservedOrder>([
            .. result.Unserved.OrderBy(order => !order.IsRequired).Take(mostRows),
        ]);
        table.Words("Left out", order => order.Site);
        table.Words("Required", order => order.IsRequired ? "yes" : "no");
        table.Words("Reason", order => order.Reason);
        var more = result.Unserved.Count - mostRows;
        return table.Build(more > 0 ? Invariant($"And {more} more, which --json, --output and --report list.") : "");
    }

    /// <summary>In words, since a spreadsheet would take 8-12 for a date.</summary>
    public static string Windows(IEnumerable<Window>? windows, bool clock)
    {
        string Time(double time) => Figures.Time(time, clock);
        string InWords(Window window) =>
            window switch
            {
                ({ } earliest, { } deadline) => $"{Time(earliest)} to {Time(deadline)}",
                ({ } earliest, null) => $"from {Time(earliest)}",
                (null, { } deadline) => $"until {Time(deadline)}",
                _ => "always",
            };
        return string.Join(", ", windows?.Select(InWords) ?? []);
    }

    public static string DistanceHeading(VrpProblem problem) =>
        problem.DistanceUnit is { } unit ? $"Distance ({unit})" : "Distance";

    public static string LoadName(VrpProblem problem, int load) =>
        problem.Loads.ElementAtOrDefault(load)?.Name ?? (problem.Dimensions == 1 ? "load" : $"load {load + 1}");

    /// <summary>Without windows, services or speeds, a route takes as long as it is.</summary>
    public static bool HasTimes(VrpProblem problem, VrpResult result) =>
        problem.Clock
        || problem.Orders.Any(order => order.Windows.Count > 0)
        || result.Routes.Any(route => Figures.Amount(route.Duration) != Figures.Amount(route.Distance));

    private static string Loads(FleetRoute route, Vehicle vehicle)
    {
        static string Of(RouteLoad load, double capacity) =>
            $"{Figures.Amount(load.MeanLoad)}/{Figures.Amount(capacity)}{(load.IsWithinRisk ? "" : " (over)")}";
        return string.Join(", ", route.Loads.Zip(vehicle.Capacity, Of));
    }

    private static string LoadNames(VrpProblem problem) =>
        problem.Loads.Any(load => load.Name is not null)
            ? $" ({string.Join(", ", problem.Loads.Select((_, load) => LoadName(problem, load)))})"
            : "";

    private static string RiskLimits(VrpProblem problem)
    {
        var limits = new List<string>();
        foreach (var (i, load) in problem.Loads.Index().Where(load => load.Item.IsUncertain))
            limits.Add($"Risk of {LoadName(problem, i)}: {load.AppliedRisk.Describe()}.");

        return string.Join(' ', limits);
    }
}
