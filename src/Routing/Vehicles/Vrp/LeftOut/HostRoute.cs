using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>
/// A route of the plan, or an idle vehicle, that might take an order. It lists the places for the order, and rules out
/// by quick bounds most of those that the checker would refuse.
/// </summary>
internal sealed class HostRoute
{
    private readonly VehicleModel model;
    private readonly Func<int, int, double> legCost;
    private readonly Func<int, int, double> legDistance;
    private readonly Func<int, int, double> legTime;
    private readonly int customers;
    private readonly double distance;
    private readonly double drivingTime;

    /// <summary>By position: no timetable leaves sooner, since setups, releases and breaks are left out.</summary>
    private readonly double[] departures = [];

    public HostRoute(VehicleModel model, IReadOnlyList<CarriedLoad> loads, string vehicle, VehicleRoute route)
    {
        this.model = model;
        Vehicle = vehicle;
        Route = route;
        Type = model.Fleet[route.Type];
        Path = model.PathOf(route);
        var travel = Type.Travel!;
        legCost = travel.Cost;
        legDistance = (from, to) => travel.Distances[from, to];
        legTime = travel.Time;
        customers = route.Stops.Count(model.IsCustomer);
        distance = Paths.EachLeg(Path, legDistance).Sum();
        drivingTime = Paths.EachLeg(Path, legTime).Sum();
        TravelCost = Type.FixedCost + Paths.EachLeg(Path, legCost).Sum();
        var bounded = loads.Index().Where(load => load.Item.MeanMustFit);
        Rooms = [.. bounded.Select(load => new RouteRoom(model, Type, Path, load.Item, load.Index))];
        if (Type.Shift is not { } shift)
            return;
        departures = new double[Path.Length - 1];
        departures[0] = shift.Start.Opens + shift.Services[Type.Start];
        for (var position = 1; position < departures.Length; position++)
            departures[position] = Departure(Path[position - 1], Path[position], departures[position - 1]);
    }

    public string Vehicle { get; }

    public VehicleRoute Route { get; }

    public VehicleType Type { get; }

    public int[] Path { get; }

    /// <summary>All that it costs now; nothing for an idle vehicle.</summary>
    public double Cost { get; init; }

    /// <summary>One for each load whose mean must fit.</summary>
    public RouteRoom[] Rooms { get; }

    public bool IsIdle => Route.Stops.Length == 0;

    public bool HasReloads => Route.Stops.Length > customers;

    public bool TimeIsFree =>
        Type.Shift is null or { TimeCost: 0, OvertimeCost: 0, ServiceCost: 0, BalanceCost: 0, JamCost: 0 };

    private double TravelCost { get; }

    private bool MayAddReload => Route.Stops.Length - customers < Type.MaxReloads;

    /// <summary>How far its middle is from a site. An idle vehicle has one place, and counts as near.</summary>
    public double WayTo(int site) => IsIdle ? 0 : legDistance(Path[Path.Length / 2], site);

    /// <summary>A rule that surely bars every place for the stops; none if that is not evident.</summary>
    public RouteRules Bars(int[] stops)
    {
        if (customers + stops.Length > Type.MaxStops)
            return RouteRules.MostStops;
        foreach (var room in Rooms)
        {
            if (!MayAddReload && room.IsFull(stops))
                return RouteRules.Load;
        }

        return RouteRules.None;
    }

    /// <summary>Every place for the stops, and each with one more reload just before or after them.</summary>
    public IEnumerable<Insertion> Places(int[] stops)
    {
        var depots = MayAddReload ? Type.Reloads : [];
        var afterReload = Array.ConvertAll(depots, depot => (int[])[depot, .. stops]);
        var beforeReload = Array.ConvertAll(depots, depot => (int[])[.. stops, depot]);
        var source = stops[..1];
        var destination = stops[1..];
        for (var leg = 0; leg < Path.Length - 1; leg++)
        {
            yield return new(leg, stops);
            for (var later = leg + 1; later < Path.Length - 1 && stops.Length > 1; later++)
                yield return new(leg, source, later, destination);

            // No trip is left without an order.
            for (var depot = 0; depot < depots.Length; depot++)
            {
                if (model.IsCustomer(Path[leg]))
                    yield return new(leg, afterReload[depot]);
                if (model.IsCustomer(Path[leg + 1]))
                    yield return new(leg, beforeReload[depot]);
            }
        }
    }

    /// <summary>A rule that the route would surely break with the stops at a place; none if not evident.</summary>
    public RouteRules Bars(int[] stops, Insertion place)
    {
        foreach (var room in Rooms)
        {
            if (place.Sites.Length <= stops.Length && room.IsFull(stops, place))
                return RouteRules.Load;
        }

        if (Exceeds(distance, place, legDistance, Type.MaxDistance))
            return RouteRules.Distance;
        if (Exceeds(drivingTime, place, legTime, Type.MaxDrivingTime))
            return RouteRules.DrivingTime;
        return Type.Shift is null ? RouteRules.None : BarsByHours(place);
    }

    /// <summary>What the fixed cost and the legs of the new route come to, less all that the route costs now.</summary>
    public double LeastAddedCost(Insertion place) => TravelCost + Detour(place) - Cost;

    /// <summary>What a place adds to the fixed cost and the legs.</summary>
    public double AddedTravelCost(Insertion place) => Detour(place) + (IsIdle ? TravelCost : 0);

    private double Detour(Insertion place) => place.Detour(Path, legCost);

    private bool Exceeds(double sum, Insertion place, Func<int, int, double> measure, double limit) =>
        double.IsFinite(limit) && SureBounds.Exceeds(sum + place.Detour(Path, measure), limit);

    private RouteRules BarsByHours(Insertion place)
    {
        var now = departures[place.Leg];
        var lastLeg = Path.Length - 2;
        for (var leg = place.Leg; double.IsFinite(now); leg++)
        {
            var previous = Path[leg];
            foreach (var site in place.On(leg))
            {
                now = Departure(previous, site, now);
                previous = site;
            }

            if (leg == lastLeg && double.IsFinite(now))
            {
                var end = SureBounds.FirstStart(Type.Shift!, [Type.Shift!.End], Arrival(previous, Type.End, now));
                return double.IsFinite(end) ? RouteRules.None : RouteRules.Shift;
            }

            now = Departure(previous, Path[leg + 1], now);
            if (double.IsFinite(now) && leg >= place.LastLeg && now <= departures[leg + 1])
                return RouteRules.None;
        }

        return RouteRules.Windows;
    }

    private double Arrival(int from, int to, double left) =>
        model.Hours!.Traffic?.Of(from, to).Arrival(left, legTime(from, to)) ?? left + legTime(from, to);

    /// <summary>Infinite once the route is late.</summary>
    private double Departure(int from, int to, double left) =>
        double.IsInfinity(left)
            ? left
            : SureBounds.FirstStart(Type.Shift!, model.Hours!.Windows[to], Arrival(from, to, left))
                + Type.Shift!.Services[to];
}
