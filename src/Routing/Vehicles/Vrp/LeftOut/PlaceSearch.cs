using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>A place where an order keeps every rule.</summary>
internal sealed record Fit(HostRoute Host, Insertion Place, double AddedCost);

/// <summary>What trying an order on some routes found.</summary>
/// <param name="Stops">The order, or the ends of its shipment.</param>
/// <param name="Hosts">The routes.</param>
/// <param name="Fit">The cheapest place found; null for none.</param>
/// <param name="Obstacles">By route: rules of which each place that was refused breaks one.</param>
/// <param name="IsComplete">Whether, if none fits, every place was refused.</param>
internal sealed record Trial(int[] Stops, HostRoute[] Hosts, Fit? Fit, RouteRules[] Obstacles, bool IsComplete);

/// <summary>
/// Tries orders at every place of a plan, the shortest detours first. Where that would take too long, each order gets
/// its share of a fixed amount of work, which goes to the nearest routes.
/// </summary>
/// <param name="model">The problem.</param>
/// <param name="checker">Has the last word on each place.</param>
/// <param name="planCost">What the plan's routes cost.</param>
/// <param name="orders">How many orders may be tried.</param>
internal sealed class PlaceSearch(VehicleModel model, PlanChecker checker, double planCost, int orders)
{
    /// <summary>A place that bounds settle counts 1.</summary>
    private const long WorkOfAllOrders = 4_000_000;

    private const int LeastWorkOfOrder = 200;

    // A check counts so much for each site of the route, and more for each day on which that is driven.
    private const int WorkOfCheckedSite = 20;
    private const int WorkOfDay = 1;

    /// <summary>Under traffic, the checker drives a route from many starts.</summary>
    private const int WorkOfTraffic = 200;

    private const int MostCandidates = 200_000;

    /// <summary>Where time has a cost, the shortest detour need not be the cheapest, so several are compared.</summary>
    private const int MostFitsCompared = 20;

    private readonly bool onlyDelivers = model.Loads.All(load => load.Pickups is null);
    private readonly PriorityQueue<(int Host, Insertion Place), double> candidates = new();
    private int ordersTried;
    private long work;

    /// <param name="stops">The order, or the ends of its shipment.</param>
    /// <param name="hosts">The routes whose vehicles may serve it.</param>
    /// <param name="wantsCheapest">False if any place that fits will do.</param>
    public Trial Try(int[] stops, HostRoute[] hosts, bool wantsCheapest)
    {
        var share = Math.Max(LeastWorkOfOrder, (WorkOfAllOrders - work) / (orders - ordersTried++));
        var workLimit = work + share;
        var obstacles = Array.ConvertAll(hosts, host => host.Bars(stops));
        var isListed = ListCandidates(stops, hosts, obstacles, workLimit - share / 2);
        var fit = Cheapest(stops, hosts, obstacles, wantsCheapest ? MostFitsCompared : 1, workLimit);
        return new(stops, hosts, fit, obstacles, IsComplete: isListed && candidates.Count == 0);
    }

    /// <summary>The lowest of the flags.</summary>
    private static RouteRules First(RouteRules rules) => (RouteRules)((int)rules & -(int)rules);

    /// <summary>False if it had to stop early.</summary>
    private bool ListCandidates(int[] stops, HostRoute[] hosts, RouteRules[] obstacles, long workLimit)
    {
        candidates.Clear();
        var open = Enumerable.Range(0, hosts.Length).Where(number => obstacles[number] == RouteRules.None);
        var nearest = new PriorityQueue<int, double>(open.Select(number => (number, hosts[number].WayTo(stops[0]))));
        while (nearest.TryDequeue(out var number, out _))
        {
            var host = hosts[number];
            foreach (var place in host.Places(stops))
            {
                if (++work > workLimit || candidates.Count > MostCandidates)
                    return false;
                var rule = host.Bars(stops, place);
                obstacles[number] |= rule;
                if (rule == RouteRules.None)
                    candidates.Enqueue((number, place), host.AddedTravelCost(place));
            }
        }

        return true;
    }

    private Fit? Cheapest(int[] stops, HostRoute[] hosts, RouteRules[] obstacles, int mostFits, long workLimit)
    {
        var isOverloaded = new bool[hosts.Length];
        var timeIsFree = Array.TrueForAll(hosts, host => host.TimeIsFree);
        Fit? best = null;
        var fits = 0;
        while (
            fits < (timeIsFree ? 1 : mostFits) && work < workLimit && candidates.TryDequeue(out var candidate, out _)
        )
        {
            var (number, place) = candidate;
            var host = hosts[number];

            // One trip that only delivers has the same load wherever the order goes.
            var hasSameLoad = onlyDelivers && !host.HasReloads && place.Sites.Length == stops.Length;
            if ((hasSameLoad && isOverloaded[number]) || host.LeastAddedCost(place) >= best?.AddedCost)
                continue;
            var (rule, added) = Check(host, place);
            obstacles[number] |= rule;
            isOverloaded[number] |= hasSameLoad && rule == RouteRules.Load;
            if (rule != RouteRules.None)
                continue;
            fits++;
            if (best is null || added < best.AddedCost)
                best = new(host, place, added);
        }

        return best;
    }

    private (RouteRules Broken, double AddedCost) Check(HostRoute host, Insertion place)
    {
        var ofTraffic = model.Hours?.Traffic is null ? 0 : WorkOfTraffic;
        work += host.Path.Length * (WorkOfCheckedSite + ofTraffic + WorkOfDay * (model.Hours?.Days?.Count ?? 0));
        var verdict = checker.CheckAlone(host.Route with { Stops = place.Into(host.Path) });
        var added = verdict.Cost - host.Cost;
        if (!verdict.IsValid)
        {
            // The check of a goal's times names no rule.
            var broken = verdict.Routes[0].Broken;
            return (broken == RouteRules.None ? RouteRules.Windows : First(broken), added);
        }

        var isTooDear = model.Goal.Budget is { } budget && Rounding.Exceeds(planCost + added, budget);
        return (isTooDear ? RouteRules.Budget : RouteRules.None, added);
    }
}
