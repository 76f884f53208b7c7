using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>
/// Says of each order that a plan leaves out what stands in its way: in any plan if that can be proved, and otherwise
/// on this plan's routes as they are.
/// </summary>
internal sealed class LeftOutReasons(VrpModel fleet, PlanChecker checker, Unservable unservable, PlanVerdict plan)
{
    private readonly VehicleModel model = fleet.Model;
    private readonly TrialReasons wording = new(fleet, checker.Loads);
    private readonly HashSet<int> leftOut = [.. plan.LeftOut];
    private readonly ILookup<string, Pin> wholePins = fleet
        .Problem.Pins.Where(pin => pin.Whole)
        .ToLookup(pin => pin.Vehicle);
    private readonly HashSet<int> pinned = [.. fleet.NumbersOf(fleet.Problem.Pins.SelectMany(pin => pin.Stops))];

    /// <param name="given">By id, the reasons that need no search.</param>
    public UnservedOrder[] List(Dictionary<string, string> given)
    {
        var search = new PlaceSearch(model, checker, plan.Cost, plan.LeftOut.Length);
        HostRoute[] hosts = [.. plan.Routes.Where(route => !IsPinnedWhole(route)).Select(AsHost), .. IdleVehicles()];
        var reasons = given.ToDictionary(order => fleet.Sites.NumberOf(order.Key)!.Value, order => order.Value);
        foreach (var customer in plan.LeftOut.OrderByDescending(IsRequired).Where(site => !reasons.ContainsKey(site)))
        {
            var stops = OrderStops.Of(model, customer);
            var reason = Reason(stops, hosts, search);
            foreach (var stop in stops)
                reasons.TryAdd(stop, reason);
        }

        return
        [
            .. plan.LeftOut.Select(site => new UnservedOrder(model.Sites[site].Id, IsRequired(site), reasons[site])),
        ];
    }

    private bool IsRequired(int customer) => model.Orders?.IsRequired[customer] ?? true;

    private bool IsPinnedWhole(RouteVerdict route) =>
        wholePins[route.Vehicle!].Any(pin => pin.Stops.SequenceEqual(route.Ids));

    private HostRoute AsHost(RouteVerdict route) =>
        new(model, checker.Loads, route.Vehicle!, route.Route with { Stops = route.Path[1..^1] }) { Cost = route.Cost };

    /// <summary>One of each type that has any.</summary>
    private IEnumerable<HostRoute> IdleVehicles()
    {
        var routesOf = plan.Routes.ToLookup(route => route.Vehicle);
        int Busy(string id) => routesOf[id].Count() + wholePins[id].Count(pin => pin.Stops.Count == 0);
        foreach (var (type, vehicles) in fleet.VehiclesOfType.Index())
        {
            if (Array.Find(vehicles, vehicle => Busy(vehicle.Id) < (vehicle.Count ?? int.MaxValue)) is { } idle)
                yield return new(model, checker.Loads, idle.Id, new(type, []));
        }
    }

    private string Reason(int[] stops, HostRoute[] allHosts, PlaceSearch search)
    {
        if (unservable.ReasonFor(stops[0]) is { } proved)
            return proved;
        if (!Array.TrueForAll(stops, leftOut.Contains))
            return "the other end of its shipment is not left out";
        if (Array.Exists(stops, pinned.Contains))
            return "the plan breaks its pin";
        var hosts = Array.FindAll(allHosts, host => host.Type.MayServeAll(stops));
        if (hosts.Length == 0)
            return "every vehicle that may serve it is pinned whole";
        var trial = search.Try(stops, hosts, wantsCheapest: !IsRequired(stops[0]));
        var untried =
            trial.Fit is null && wholePins.Count > 0 ? " (vehicles that are pinned whole were not tried)" : "";
        return wording.Of(trial, IsRequired(stops[0])) + untried;
    }
}
