using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Tests.Support;

/// <summary>How good a fleet's plan is. Each figure counts before the next.</summary>
/// <param name="Priorities">The sum of the priorities of the required orders that it leaves out.</param>
/// <param name="Missing">Their number. A group counts once.</param>
/// <param name="Objective">Its cost, with the prizes that it loses.</param>
internal readonly record struct PlanRank(int Priorities, int Missing, double Objective);

/// <summary>
/// Finds the best plan for a few orders by having the checker score every route of every vehicle. A set of orders is a
/// number with a bit for each.
/// </summary>
internal sealed class FleetEnumeration
{
    private readonly VrpModel fleet;
    private readonly VehicleModel model;
    private readonly PlanChecker checker;
    private readonly bool allowsEmptyTrips;
    private readonly Func<PlannedRoute, double> surcharge;

    /// <summary>By type of vehicle and set of orders: the cheapest route that keeps the rules, or null.</summary>
    private readonly Routes?[][] cheapest;

    /// <param name="problem">One without a goal.</param>
    /// <param name="allowsEmptyTrips">Lets a route start or end with a reload, which the search never does.</param>
    /// <param name="surcharge">What a route counts for beyond its cost; infinite to forbid it.</param>
    public FleetEnumeration(
        VrpProblem problem,
        bool allowsEmptyTrips = false,
        Func<PlannedRoute, double>? surcharge = null
    )
    {
        this.surcharge = surcharge ?? (_ => 0);
        this.allowsEmptyTrips = allowsEmptyTrips;
        fleet = new(problem);
        model = fleet.Model;
        checker = new(model);
        cheapest = [.. model.Fleet.Select(_ => new Routes?[Sets])];
        for (var type = 0; type < cheapest.Length; type++)
            Extend(new(type, []), served: 0);
    }

    private int Sets => 1 << model.Customers;

    /// <summary>Whether some route that keeps the rules serves the order, counted from 0.</summary>
    public bool CanServe(int order) =>
        cheapest.Any(ofType => ofType.Where((_, set) => (set & (1 << order)) != 0).Any(route => route is not null));

    /// <summary>The best plan that keeps every limit, though it may leave out required orders; null for none.</summary>
    public VrpPlan? Best()
    {
        var plans = new Routes?[Sets];
        plans[0] = new([], 0);
        foreach (var (number, type) in model.Fleet.Index())
        {
            var vehicles = type.UseAll ? type.Count!.Value : Math.Min(type.Count ?? int.MaxValue, model.Customers);
            for (var vehicle = 0; vehicle < vehicles; vehicle++)
                plans = WithVehicle(plans, cheapest[number], type.UseAll);
        }

        var wholePlans = new VrpChecker(fleet);
        return plans
            .OfType<Routes>()
            .Select(plan => fleet.PlanOf(plan.All))
            .Where(plan => wholePlans.Verdict(plan).KeepsLimits)
            .Select(plan => (Plan: plan, Rank: RankOf(plan)))
            .OrderBy(each => (each.Rank.Priorities, each.Rank.Missing, each.Rank.Objective))
            .Select(each => each.Plan)
            .FirstOrDefault();
    }

    public PlanRank RankOf(VrpPlan plan)
    {
        var verdict = new VrpChecker(fleet).Verdict(plan);
        var terms = model.Orders!;
        var priorities = verdict
            .LeftOut.Where(site => terms.IsRequired[site])
            .GroupBy(site => terms.Groups[site] == OrderTerms.None ? site : terms.Groups[site])
            .Select(group => group.Max(site => terms.Priorities[site]))
            .ToList();
        return new(priorities.Sum(), priorities.Count, verdict.Objective + plan.Routes.Sum(surcharge));
    }

    private static Routes?[] WithVehicle(Routes?[] plans, Routes?[] routes, bool mustDrive)
    {
        var extended = mustDrive ? new Routes?[plans.Length] : [.. plans];
        for (var served = 0; served < plans.Length; served++)
        {
            for (var added = 1; added < routes.Length; added++)
            {
                if ((served & added) != 0 || plans[served] is not { } plan || routes[added] is not { } route)
                    continue;
                if (extended[served | added] is not { } rival || plan.Cost + route.Cost < rival.Cost)
                    extended[served | added] = new([.. plan.All, .. route.All], plan.Cost + route.Cost);
            }
        }

        return extended;
    }

    private void Extend(VehicleRoute route, int served)
    {
        var endsWithOrder = model.IsCustomer(route.Stops.LastOrDefault());
        if (served != 0 && (endsWithOrder || allowsEmptyTrips))
            Score(route, served);
        for (var customer = 1; customer <= model.Customers; customer++)
        {
            var bit = 1 << (customer - 1);
            if ((served & bit) == 0)
                Extend(route with { Stops = [.. route.Stops, customer] }, served | bit);
        }

        var type = model.Fleet[route.Type];
        var mayReload = endsWithOrder || (allowsEmptyTrips && route.Stops.Length == 0);
        if (!mayReload || route.Stops.Count(stop => !model.IsCustomer(stop)) >= type.MaxReloads)
            return;
        foreach (var depot in type.Reloads)
            Extend(route with { Stops = [.. route.Stops, depot] }, served);
    }

    private void Score(VehicleRoute route, int served)
    {
        // The cost of time only adds to that of travel.
        var toBeat = cheapest[route.Type][served]?.Cost ?? double.PositiveInfinity;
        var extra = surcharge(fleet.Planned(fleet.VehiclesOfType[route.Type][0], route));
        if (model.TravelCostOf(route) + extra >= toBeat)
            return;
        var verdict = checker.CheckAlone(route);
        if (verdict.IsValid && verdict.Cost + extra < toBeat)
            cheapest[route.Type][served] = new([route], verdict.Cost + extra);
    }

    private sealed record Routes(VehicleRoute[] All, double Cost);
}
