using System.Runtime.InteropServices;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Search.Orders;

namespace Routing.Vehicles.Search;

/// <summary>
/// The plan that one thread changes. Its routes may break soft rules, and customers that hard rules shut out are
/// absent, unless its <see cref="Orders"/> leave them out. A step changes copies of the routes that it touches, so it
/// is undone by going back to the originals.
/// </summary>
internal sealed class WorkingPlan
{
    /// <summary>
    /// What a change in the shortfall outweighs, in usual legs: any cost, but not a route with too few stops.
    /// </summary>
    private const double LegsPerShortfall = 1e8;

    private const double BeyondAnyCost = 1e100;

    private readonly VehicleInstance instance;
    private readonly LinkedStops? links;
    private readonly RuleSet rules;
    private readonly WorkingRoute[] routes;
    private readonly WorkingRoute[] twins;
    private readonly double[] scores;
    private readonly bool[] isTouched;
    private readonly int[] vehicleOf;
    private readonly List<int> touched = [];
    private readonly List<int> absentBefore = [];
    private readonly List<(int Customer, int Vehicle)> moves = [];

    // By type of vehicle.
    private readonly int[] available;
    private readonly int[] created;
    private readonly int[] used;
    private readonly int[] lastIdle;
    private int usedInAll;
    private double routesChange;

    public WorkingPlan(VehicleInstance instance, RuleSet rules)
    {
        this.instance = instance;
        this.rules = rules;
        Nowhere = instance.Vehicles.Sum();
        routes = new WorkingRoute[Nowhere];
        twins = new WorkingRoute[Nowhere];
        scores = new double[Nowhere];
        isTouched = new bool[Nowhere];
        vehicleOf = new int[instance.Model.Sites.Count];
        Trial = new(instance, this, rules);
        Orders = instance.Orders is { } book ? new(book, instance.Customers) : null;
        links = instance.HasLinkedStops ? new(instance.Model, instance.Orders!) : null;
        PriceOfShortfall = instance.NeedsFewestStops ? LegsPerShortfall * instance.UsualLegCost : BeyondAnyCost;
        available = [.. instance.Vehicles];
        created = new int[available.Length];
        used = new int[available.Length];
        lastIdle = new int[available.Length];
    }

    /// <summary>The vehicle of a customer that is absent or not in this plan: one past the last real vehicle.</summary>
    public int Nowhere { get; }

    /// <summary>The customers that this plan must serve.</summary>
    public int[] Customers { get; private set; } = [];

    /// <summary>The orders that wait for a place, each by its first customer.</summary>
    public List<int> Absent { get; } = [];

    /// <summary>Null when only plans that visit every customer count.</summary>
    public OrderStates? Orders { get; }

    public RouteTrial Trial { get; }

    /// <summary>What a step is worth that serves more of the required orders, however many more.</summary>
    public double PriceOfShortfall { get; }

    /// <summary>The weight of the required orders that were left out at the last commit.</summary>
    public long Shortfall => Orders?.Shortfall ?? 0;

    /// <summary>Vehicles get their routes as they are first needed. Some of these routes may be empty.</summary>
    public ReadOnlySpan<WorkingRoute> Routes => routes.AsSpan(0, RouteCount);

    public int RouteCount { get; private set; }

    /// <summary>The cost of the routes at the last commit, from legs in single precision.</summary>
    public double Cost { get; private set; }

    /// <summary>The routes that had stops at the last commit.</summary>
    public int UsedRoutes { get; private set; }

    /// <summary>The stops of all routes at the last commit.</summary>
    public int Stops { get; private set; }

    /// <summary>The routes that broke a rule at the last commit.</summary>
    public int BrokenRoutes { get; private set; }

    /// <summary>No route is opened beyond so many, even if a vehicle is idle. Loading a plan lifts the limit.</summary>
    public int MostRoutes { get; set; } = int.MaxValue;

    public bool HasIdleVehicle => UsedRoutes < available.Sum();

    public bool IsFeasible => BrokenRoutes == 0 && Absent.Count == 0 && Shortfall == 0;

    /// <summary>What the step so far adds to the cost, the penalties and the prizes lost.</summary>
    public double Change => Orders is null ? routesChange : routesChange + Orders.Change;

    /// <summary>The vehicles whose routes the step has changed.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(touched);

    public WorkingRoute this[int vehicle] => routes[vehicle];

    public ReadOnlySpan<int> VehicleOfEach => vehicleOf;

    public int VehicleOf(int customer) => vehicleOf[customer];

    public bool IsBroken(int vehicle) => rules.IsBrokenBy(routes[vehicle]);

    public bool IsTouched(int vehicle) => isTouched[vehicle];

    /// <summary>Whether the step, with a further price, adds more than a limit.</summary>
    public bool Passes(double limit, double price = 0) =>
        Change + price + (Orders is null ? 0 : Math.Sign(Orders.ShortfallChange) * PriceOfShortfall) > limit;

    /// <summary>The cost of one of its routes, with that of the time.</summary>
    public double CostOf(WorkingRoute route) => route.Cost + rules.ChargeOf(route);

    public double FeesOf(WorkingRoute route) => rules.FeesOf(route);

    public VehicleRoute ToRoute(WorkingRoute route) =>
        new(route.TypeNumber, route.Stops.ToArray()) { TimeCost = rules.ChargeOf(route) };

    /// <summary>Whether a route cut after so many of its stops would part the ends of a shipment.</summary>
    public bool PartsShipment(WorkingRoute route, int cut) => links?.CarriesShipment(route.Stops[..cut]) ?? false;

    /// <summary>
    /// Starts again from any routes. Customers are left out until each keeps the rules and has a vehicle.
    /// </summary>
    /// <param name="start">The routes.</param>
    /// <param name="customers">The customers to serve, those of the routes among them.</param>
    /// <param name="vehicles">How many vehicles of each type may be used.</param>
    public void Load(IEnumerable<VehicleRoute> start, int[] customers, int[] vehicles)
    {
        Reset(vehicles);
        Customers = customers;
        foreach (var (type, stops) in start.OrderByDescending(route => route.Stops.Length))
        {
            if (IdleRoute(type)?.Vehicle is not { } vehicle)
                continue;
            Replace(vehicle, stops);
            while (routes[vehicle].Count > 0 && rules.IsBrokenBy(routes[vehicle]))
                Remove(vehicle, routes[vehicle].Count - 1, 1);
        }

        Absent.Clear();
        Absent.AddRange(customers.Where(AwaitsPlace));
        Commit();
    }

    /// <summary>A route of this type without stops; null when all its vehicles are in use.</summary>
    public WorkingRoute? IdleRoute(int type, bool replacesAnother = false)
    {
        if (used[type] >= available[type] || (usedInAll >= MostRoutes && !replacesAnother))
            return null;
        if (used[type] == created[type])
            lastIdle[type] = AddVehicle(type);
        while (routes[lastIdle[type]].Count > 0 || routes[lastIdle[type]].TypeNumber != type)
            lastIdle[type] = (lastIdle[type] + 1) % RouteCount;
        return routes[lastIdle[type]];
    }

    /// <summary>Serves a customer that the caller has taken from <see cref="Absent"/>.</summary>
    public void Insert(int vehicle, int position, int customer)
    {
        var route = Touch(vehicle);
        CountUse(route, route.Count == 0 ? 1 : 0);
        route.Insert(position, customer);
        Orders?.Serve(customer);
        Move(customer, vehicle);
        rules.Update(route, [], new ReadOnlySpan<int>(in customer));
        Rescore(route);
    }

    public void Remove(int vehicle, int position, int length)
    {
        var route = Touch(vehicle);
        TakeOut(route, position, length);
        Rescore(route);
    }

    /// <summary>Gives a vehicle other stops. The caller must find a place for those that it had.</summary>
    public void Replace(int vehicle, ReadOnlySpan<int> stops)
    {
        var route = Touch(vehicle);
        Assign(route, links is null ? stops : links.Tidied(stops));
        Rescore(route);
    }

    public void Commit()
    {
        foreach (var vehicle in touched)
        {
            rules.Settle?.Invoke(routes[vehicle]);
            Count(twins[vehicle], -1);
            Count(routes[vehicle], +1);
        }

        Orders?.Commit();
        absentBefore.Clear();
        if (Absent.Count > 0)
            absentBefore.AddRange(Absent);
        EndStep();
    }

    public void Rollback()
    {
        foreach (var vehicle in touched)
        {
            CountUse(routes[vehicle], Math.Sign(twins[vehicle].Count) - Math.Sign(routes[vehicle].Count));
            (routes[vehicle], twins[vehicle]) = (twins[vehicle], routes[vehicle]);
        }

        for (var i = moves.Count - 1; i >= 0; i--)
            vehicleOf[moves[i].Customer] = moves[i].Vehicle;
        Orders?.Rollback();
        Absent.Clear();
        if (absentBefore.Count > 0)
            Absent.AddRange(absentBefore);
        EndStep();
    }

    /// <summary>The route as it was before the step.</summary>
    public WorkingRoute Committed(int vehicle) => isTouched[vehicle] ? twins[vehicle] : routes[vehicle];

    /// <summary>The cost in full precision, which takes a pass over every stop.</summary>
    public double ExactCost() => instance.Model.CostOf(ToRoutes());

    public VehicleRoute[] ToRoutes() => [.. Routes.ToArray().Where(route => route.Count > 0).Select(ToRoute)];

    private void Reset(int[] vehicles)
    {
        Array.Fill(vehicleOf, Nowhere);
        Array.Clear(created);
        Array.Clear(used);
        Array.Clear(lastIdle);
        usedInAll = 0;
        Orders?.Reset();
        vehicles.CopyTo(available, 0);
        MostRoutes = int.MaxValue;
        RouteCount = 0;
        Cost = 0;
        UsedRoutes = 0;
        Stops = 0;
        BrokenRoutes = 0;

        // An idle vehicle that must be used breaks a rule, so it needs its route from the start.
        for (var type = 0; type < available.Length; type++)
        {
            while (instance.Model.Fleet[type].UseAll && created[type] < available[type])
                AddVehicle(type);
        }
    }

    private int AddVehicle(int type)
    {
        var vehicle = RouteCount++;
        created[type]++;
        if (routes[vehicle]?.TypeNumber != type)
        {
            var slot = WorkingRoute.SlotsPerVehicle * vehicle;
            routes[vehicle] = new(vehicle, slot, type, instance.Model, instance.Legs);
            twins[vehicle] = new(vehicle, slot + 1, type, instance.Model, instance.Legs);
        }

        routes[vehicle].Assign([]);
        rules.Update(routes[vehicle], [], []);
        Count(routes[vehicle], +1);
        return vehicle;
    }

    private WorkingRoute Touch(int vehicle)
    {
        if (isTouched[vehicle])
            return routes[vehicle];
        isTouched[vehicle] = true;
        touched.Add(vehicle);
        var original = routes[vehicle];
        var copy = twins[vehicle];
        scores[vehicle] = rules.ScoreOf(original);
        copy.CopyFrom(original);
        rules.Copy(original, copy);
        twins[vehicle] = original;
        return routes[vehicle] = copy;
    }

    private bool AwaitsPlace(int customer)
    {
        if (Orders?.Book is not { } book)
            return vehicleOf[customer] == Nowhere;
        return book.OrderOf(customer) == customer
            && book.ChoicesOf(customer) is { Length: > 0 } choices
            && Array.TrueForAll(choices, choice => vehicleOf[choice] == Nowhere);
    }

    private void Assign(WorkingRoute route, ReadOnlySpan<int> stops)
    {
        CountUse(route, Math.Sign(stops.Length) - Math.Sign(route.Count));
        route.Assign(stops);
        foreach (var stop in stops)
        {
            Move(stop, route.Vehicle);
            Orders?.Serve(stop);
        }

        rules.Update(route, [], route.Stops);
    }

    private void TakeOutOrders(WorkingRoute route, int position, int length)
    {
        var first = Absent.Count;
        var rest = links!.Without(route.Stops, position, length, Absent);
        foreach (var order in CollectionsMarshal.AsSpan(Absent)[first..])
            Orders!.Reopen(order);
        foreach (var stop in route.Stops)
            Move(stop, Nowhere);
        Assign(route, rest);
    }

    private void TakeOut(WorkingRoute route, int position, int length)
    {
        if (links is not null)
        {
            TakeOutOrders(route, position, length);
            return;
        }

        foreach (var customer in route.Stops.Slice(position, length))
        {
            Move(customer, Nowhere);
            Absent.Add(customer);
        }

        route.Remove(position, length);
        CountUse(route, route.Count == 0 ? -1 : 0);
        rules.Update(route, CollectionsMarshal.AsSpan(Absent)[^length..], []);
    }

    /// <summary>
    /// Even a removal may break a hard rule, where a direct trip is slower than the detour. More stops then leave.
    /// </summary>
    private void Rescore(WorkingRoute route)
    {
        var score = rules.ScoreOf(route);
        while (double.IsInfinity(score))
        {
            TakeOut(route, route.Count - 1, 1);
            score = rules.ScoreOf(route);
        }

        routesChange += score - scores[route.Vehicle];
        scores[route.Vehicle] = score;
    }

    private void CountUse(WorkingRoute route, int change)
    {
        used[route.TypeNumber] += change;
        usedInAll += change;
    }

    private void Count(WorkingRoute route, int sign)
    {
        Cost += sign * CostOf(route);
        UsedRoutes += route.Count > 0 ? sign : 0;
        Stops += sign * route.Count;
        BrokenRoutes += rules.IsBrokenBy(route) ? sign : 0;
    }

    private void Move(int customer, int vehicle)
    {
        moves.Add((customer, vehicleOf[customer]));
        vehicleOf[customer] = vehicle;
    }

    private void EndStep()
    {
        foreach (var vehicle in touched)
            isTouched[vehicle] = false;
        touched.Clear();
        moves.Clear();
        routesChange = 0;
    }
}
