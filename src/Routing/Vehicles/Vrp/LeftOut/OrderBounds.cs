using Routing.Risk;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>A rule that every route of one type of vehicle would break if it served an order.</summary>
/// <param name="Type">The type.</param>
/// <param name="Rule">The rule.</param>
/// <param name="Arrival">Set if the order's first stop is reached too late: the earliest time that it can be.</param>
internal readonly record struct Obstacle(VehicleType Type, RouteRules Rule, double? Arrival = null);

/// <summary>Proves by lower bounds that no route, whatever else it serves, can serve an order.</summary>
/// <param name="model">The problem.</param>
/// <param name="loads">The checker's loads.</param>
/// <param name="isThorough">Seeks the ways between stops in a large problem too. That suits a few questions.</param>
internal sealed class OrderBounds(VehicleModel model, IReadOnlyList<CarriedLoad> loads, bool isThorough = false)
{
    /// <summary>A way between the ends of a shipment costs a search, so only small problems get one.</summary>
    private const int MostSitesWithWaysBetween = 200;

    private readonly VehicleType[] types = [.. model.Fleet.Where(type => type.Count is not 0)];
    private readonly ShortestWays ways = new();
    private readonly Dictionary<(int Dimension, int Column, double Capacity, double Initial), bool> fitsAlone = [];

    /// <summary>
    /// An obstacle for each type of vehicle that has the skills and the permission. Null if some type has none.
    /// </summary>
    public List<Obstacle>? Obstacles(int[] stops)
    {
        // Shortest ways are dear, and help no order that some vehicle can serve by the direct legs.
        return Obstacles(stops, isDirect: true) is null ? null : Obstacles(stops, isDirect: false);
    }

    /// <summary>Whether no route of a type can visit these customers in this order.</summary>
    public bool Bars(VehicleType type, int[] stops) => ObstacleOf(type, stops, isDirect: false) is not null;

    private List<Obstacle>? Obstacles(int[] stops, bool isDirect)
    {
        var obstacles = new List<Obstacle>();
        foreach (var type in types.Where(type => type.MayServeAll(stops)))
        {
            if (ObstacleOf(type, stops, isDirect) is not { } obstacle)
                return null;
            obstacles.Add(obstacle);
        }

        return obstacles;
    }

    private Obstacle? ObstacleOf(VehicleType type, int[] stops, bool isDirect)
    {
        if (stops.Length > type.MaxStops)
            return new(type, RouteRules.MostStops);
        if (!Array.TrueForAll(stops, stop => Fits(type, stop)))
            return new(type, RouteRules.Load);
        var travel = type.Travel!;
        if (double.IsFinite(type.MaxDistance))
        {
            var distance = Ways(travel.Distances, type, stops, isDirect).Sum();
            if (SureBounds.Exceeds(distance, type.MaxDistance))
                return new(type, RouteRules.Distance);
        }

        var times = Array.ConvertAll(Ways(travel.Times, type, stops, isDirect), time => time / travel.Speed);
        if (SureBounds.Exceeds(times.Sum(), type.MaxDrivingTime))
            return new(type, RouteRules.DrivingTime);
        return model.Hours is null ? null : ObstacleInHours(type, stops, times);
    }

    /// <summary>The ways from the start to the first stop, on to each further one, and to the end.</summary>
    private double[] Ways(TravelCosts table, VehicleType type, int[] stops, bool isDirect)
    {
        if (isDirect)
            return Paths.EachLeg([type.Start, .. stops, type.End], (from, to) => table[from, to]);
        var there = ways.From(table, type.Start, stops[0]);
        var back = ways.To(table, stops[^1], type.End);
        var isCheap = isThorough || table.Sites <= MostSitesWithWaysBetween || ShortestWays.IsStraight(table);
        return [there, .. Paths.EachLeg(stops, (from, to) => isCheap ? ways.From(table, from, to) : 0), back];
    }

    /// <summary>An order at the same place may save a setup, and a break may fit into a wait.</summary>
    private Obstacle? ObstacleInHours(VehicleType type, int[] stops, double[] times)
    {
        var hours = model.Hours!;
        var shift = type.Shift!;
        var busy = shift.Services[type.Start] + times.Sum() + shift.Breaks.Sum(rest => rest.Duration);
        var now = shift.Start.Opens + shift.Services[type.Start];

        // Without reloads, every release holds up the start.
        if (type.MaxReloads == 0)
            now = Math.Max(now, stops.Max(stop => hours.Releases[stop]) + shift.Services[type.Start]);
        foreach (var (leg, stop) in stops.Index())
        {
            var arrival = Math.Max(Arrival(now, times[leg]), hours.Releases[stop]);
            now = SureBounds.FirstStart(shift, hours.Windows[stop], arrival) + shift.Services[stop];
            if (double.IsInfinity(now))
                return new(type, RouteRules.Windows, leg == 0 ? arrival : null);
            busy += shift.Services[stop];
        }

        var end = SureBounds.FirstStart(shift, [shift.End], Arrival(now, times[^1]));
        if (double.IsInfinity(end) || SureBounds.IsTooLong(shift, Math.Max(busy, end - shift.Start.Closes), end))
            return new(type, RouteRules.Shift);
        return null;
    }

    /// <summary>A way may pass other sites, so under traffic it is driven as the quickest leg would be.</summary>
    private double Arrival(double departure, double way) =>
        model.Hours!.Traffic?.Fastest.Arrival(departure, way) ?? departure + way;

    private bool Fits(VehicleType type, int customer)
    {
        for (var dimension = 0; dimension < loads.Count; dimension++)
        {
            var amounts = loads[dimension].Amounts;
            if (!Fits(type, dimension, Amounts.DeliveryOf(customer)))
                return false;
            if (amounts.HasPickups && !Fits(type, dimension, amounts.PickupOf(customer)))
                return false;
        }

        return true;
    }

    /// <summary>Whether one amount keeps the risk limit. If not, no more would, under any measure.</summary>
    private bool Fits(VehicleType type, int dimension, int column)
    {
        var load = loads[dimension];
        var capacity = type.Capacities[dimension];
        var initial = type.MaxReloads == 0 ? type.InitialLoad(dimension) : 0;
        var hasOwnLimit = model.Loads[dimension].Risk.Measure == RiskMeasure.Disutility;
        if (!hasOwnLimit && load.Amounts.Most[column] + initial <= capacity)
            return true;
        if (load.MeanMustFit && SureBounds.Exceeds(load.Amounts.Means[column] + initial, capacity))
            return false;
        var key = (dimension, column, capacity, initial);
        if (!fitsAlone.TryGetValue(key, out var fits))
        {
            var alone = new Cargo([new(column, 0, 1), new(Consignment.InitialLoad, 0, 1)], initial, Legs: 1);
            fitsAlone[key] = fits = load.Score(type, alone).IsWithinRisk;
        }

        return fits;
    }
}
