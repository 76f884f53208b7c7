using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp.LeftOut;

namespace Routing.Vrp.Replanning;

/// <summary>
/// A fleet as the search sees it under pins and <see cref="VrpProblem.Keep"/>, and the way back to plans. Each
/// <see cref="NamedVehicle"/> is a type of its own, after the fleet's types. A route that is pinned whole is no part of
/// the search. Without named vehicles, the model is the fleet's own.
/// </summary>
internal sealed class SearchedFleet
{
    private readonly VrpModel fleet;
    private readonly NamedVehicle[] named;
    private readonly Dictionary<string, int> namedCounts;
    private readonly VehicleRoute[] wholeRoutes;

    /// <inheritdoc cref="PinnedTerms.IsSettled"/>
    private readonly bool[]? isSettled;

    /// <summary>By site number, the type of the named vehicle that had it at the start; null for none.</summary>
    private readonly Dictionary<int, int?> startTypes = [];

    /// <param name="fleet">The problem.</param>
    /// <param name="start">The plan from which orders count as moved; null for none.</param>
    public SearchedFleet(VrpModel fleet, VrpPlan? start)
    {
        this.fleet = fleet;
        named = NamedVehicle.AllOf(fleet.Problem, start?.Routes ?? []);
        Named = [.. named.Select((each, index) => (fleet.Model.Fleet.Count + index, each))];
        namedCounts = named.CountBy(each => each.Vehicle.Id).ToDictionary();
        wholeRoutes =
        [
            .. Named
                .Where(each => each.Vehicle.WholeRoute is { Count: > 0 })
                .Select(each => new VehicleRoute(each.Type, fleet.NumbersOf(each.Vehicle.WholeRoute!))),
        ];
        CountsMoves = start is not null && fleet.Problem.Keep is not null;
        if (CountsMoves)
            NoteStartTypes(start!);
        var terms = named.Length == 0 ? null : new PinnedTerms(fleet, Named, startTypes);
        Model = terms?.Model ?? fleet.Model;
        isSettled = terms?.IsSettled;
    }

    public VehicleModel Model { get; }

    public bool CountsMoves { get; }

    /// <summary>Whether the search has just the problem's own rules and costs, as an exact method needs.</summary>
    public bool IsPlain => named.Length == 0;

    /// <summary>Each named vehicle with the number of its type.</summary>
    public (int Type, NamedVehicle Vehicle)[] Named { get; }

    /// <summary>The search's routes with the whole ones, in the order of the fleet and then of the start.</summary>
    public VrpPlan PlanOf(IEnumerable<VehicleRoute> routes)
    {
        if (IsPlain)
            return fleet.PlanOf(routes);
        var firstNamed = fleet.Model.Fleet.Count;
        var all = routes.Concat(wholeRoutes).ToLookup(route => route.Type >= firstNamed);
        var own = all[true]
            .OrderBy(route => route.Type)
            .Select(route => fleet.Planned(named[route.Type - firstNamed].Vehicle, route));
        var routesOf = own.Concat(fleet.PlanOf(all[false], namedCounts).Routes).ToLookup(route => route.Vehicle);
        return new([.. fleet.Problem.Vehicles.SelectMany(vehicle => routesOf[vehicle.Id])]);
    }

    /// <summary>A plan's routes for the search, without the whole ones. They may break any rule.</summary>
    public VehicleRoute[] RoutesOf(VrpPlan plan)
    {
        var routes = new List<VehicleRoute>();
        var typeOfRoute = new Dictionary<PlannedRoute, int>(ReferenceEqualityComparer.Instance);
        foreach (var (type, vehicle) in Named.Where(each => each.Vehicle.Start is not null))
            typeOfRoute[vehicle.Start!] = type;
        foreach (var route in plan.Routes)
        {
            var type = typeOfRoute.TryGetValue(route, out var own) ? own : fleet.TypeOf(route.Vehicle);
            if (type is not null && (IsPlain || Model.Fleet[type.Value].Count is not 0))
                routes.Add(new(type.Value, fleet.NumbersOf(route.Stops)));
        }

        return [.. routes];
    }

    /// <summary>The same route on the type that the checker knows.</summary>
    public VehicleRoute OnFleetType(VehicleRoute route) =>
        route.Type < fleet.Model.Fleet.Count
            ? route
            : route with
            {
                Type = fleet.TypeOf(named[route.Type - fleet.Model.Fleet.Count].Vehicle.Id)!.Value,
            };

    /// <summary>The orders of the start that are now on another vehicle, or on none.</summary>
    public string[] Moved(VehicleRoute[] routes)
    {
        var stayed = routes
            .Concat(wholeRoutes)
            .SelectMany(route => route.Stops.Where(stop => startTypes.GetValueOrDefault(stop) == route.Type));
        return [.. startTypes.Keys.Except(stayed).Order().Select(site => fleet.Sites.All[site].Id)];
    }

    /// <summary>What the search's objective holds beyond the problem's. No fee is paid for a move that is forced.</summary>
    public double FeesOf(VehicleRoute[] routes)
    {
        if (Model.Moves is not { } moves)
            return 0;
        var atHome = routes.Sum(route => route.Stops.Count(stop => moves.Homes[stop] == route.Type));
        return moves.Fee * (moves.Homes.Count(home => home != MoveFees.NoHome) - atHome);
    }

    /// <summary>The fleet's own proofs, and those that follow from the pins.</summary>
    public Unservable Narrow(Unservable unservable)
    {
        if (fleet.Problem.Pins.Count == 0)
            return unservable;
        var bounds = new OrderBounds(Model, new PlanChecker(fleet.Model).Loads);
        string? Reason(int[] stops) =>
            isSettled![stops[0]] ? "the pins settle it"
            : unservable.ReasonFor(stops[0]) is { } reason ? reason
            : bounds.Obstacles(stops) is null ? null
            : "no vehicle that the pins leave for it can take it";
        return new(Model, Reason);
    }

    private void NoteStartTypes(VrpPlan start)
    {
        foreach (var (type, vehicle) in Named)
        {
            foreach (var stop in fleet.NumbersOf(vehicle.Start?.Stops ?? []).Where(fleet.Model.IsCustomer))
                startTypes.TryAdd(stop, type);
        }

        foreach (
            var stop in fleet.NumbersOf(start.Routes.SelectMany(route => route.Stops)).Where(fleet.Model.IsCustomer)
        )
            startTypes.TryAdd(stop, null);
    }
}
