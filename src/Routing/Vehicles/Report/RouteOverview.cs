using Routing.Cvrp;
using Routing.Pages;
using Routing.Vrptw;

namespace Routing.Vehicles.Report;

/// <summary>A route's worst-case chance of overload, and its share of late days where that is known.</summary>
internal sealed record RouteChances(string Route, double Overload, double? Late);

/// <summary>When work starts at a stop, and when its window closes.</summary>
internal sealed record StopMargin(string Route, string Site, double Start, double Closes);

/// <summary>What a dispatcher asks first of plain routes, and the sentences that a fleet's overview shares.</summary>
internal static class RouteOverview
{
    public static IEnumerable<string> Of(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var chances = routes.Select((route, i) => new RouteChances(Name(i), route.OverloadChance, null));
        var fills = routes.Select((route, i) => (Name(i), route.MeanLoad / problem.Fleet.Capacity));
        return Lines(problem, routes, MostAtRisk(chances) ?? Fullest(fills));
    }

    public static IEnumerable<string> Of(VrptwProblem problem, VrptwResult result)
    {
        var numbers = problem.Sites.Numbers();
        var margins = new List<StopMargin>();
        foreach (var (index, route) in result.Routes.Index())
        {
            foreach (var visit in route.Visits)
            {
                if (problem.Windows[numbers[visit.Site]].Deadline is { } closes)
                    margins.Add(new(Name(index), visit.Site, visit.Start, closes));
            }
        }

        // Only each stop's share of late days is known, and the route is late at least as often as its worst stop.
        static RouteChances Chances(TimedRoute route, int index) =>
            new(Name(index), route.Delivery.OverloadChance, route.Visits.Max(visit => visit.LateChance));
        var weakSpot = MostAtRisk(result.Routes.Select(Chances), "late at one stop") ?? Tightest(margins, clock: false);
        return Lines(problem.Deliveries, [.. result.Routes.Select(route => route.Delivery)], weakSpot);
    }

    /// <summary>Such as "3 of 5 vehicles serve 118 of 120 orders". A fleet of 0 is one of any size.</summary>
    public static string Work(int used, long fleet, int served, int orders)
    {
        static string OutOf(int part, long whole, string noun) =>
            whole > part ? Invariant($"{part:N0} of {Names.Count(whole, noun)}") : Names.Count(part, noun);
        return $"{OutOf(used, fleet, "vehicle")} serve{(used == 1 ? "s" : "")} {OutOf(served, orders, "order")}";
    }

    /// <summary>Null if no route runs a risk.</summary>
    public static string? MostAtRisk(IEnumerable<RouteChances> routes, string late = "late")
    {
        var worst = routes.MaxBy(route => Math.Max(route.Overload, route.Late ?? 0));
        var risks = new List<string>();
        if (worst?.Late > 0)
            risks.Add($"{late} on {Figures.Percent(worst.Late)} of days");
        if (worst?.Overload > 0)
            risks.Add($"overloaded on up to {Figures.Percent(worst.Overload)} of days");
        return risks.Count == 0 ? null : $"Most at risk is {worst!.Route}: {string.Join(", and ", risks)}.";
    }

    /// <summary>Null without stops that close.</summary>
    public static string? Tightest(IEnumerable<StopMargin> stops, bool clock)
    {
        if (stops.MinBy(stop => stop.Closes - stop.Start) is not { } tightest)
            return null;
        var start = Figures.Time(tightest.Start, clock);
        var closes = Figures.Time(tightest.Closes, clock);
        var site = Names.Quote(tightest.Site);
        return $"Tightest is {tightest.Route}: {site} is due by {closes}, and planned for {start}.";
    }

    /// <summary>Null if nothing is carried.</summary>
    public static string? Fullest(IEnumerable<(string Route, double Share)> routes)
    {
        var (route, share) = routes.DefaultIfEmpty().MaxBy(each => each.Share);
        return share > 0 ? $"Fullest is {route}, at {Figures.Percent(share)} of its capacity." : null;
    }

    private static IEnumerable<string> Lines(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes, string? weakSpot)
    {
        if (routes.Count == 0)
            yield break;
        var served = problem.Sites.Skip(1).Select(site => site.Id).Intersect(routes.SelectMany(route => route.Stops));
        var work = Work(routes.Count, problem.Fleet.Vehicles ?? 0, served.Count(), problem.Sites.Count - 1);
        yield return $"{work}: distance {Figures.Amount(routes.Sum(route => route.Cost))}.";
        if (weakSpot is not null)
            yield return weakSpot;
    }

    private static string Name(int index) => Invariant($"route {index + 1}");
}
