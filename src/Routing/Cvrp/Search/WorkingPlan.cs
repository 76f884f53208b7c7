namespace Routing.Cvrp.Search;

/// <summary>
/// The plan that one thread changes. No route ever breaks the risk limit, but customers may be absent and routes too short.
/// Changes since the last <see cref="Commit"/> can be undone at the cost of the routes they touched.
/// </summary>
internal sealed class WorkingPlan : IRuinable
{
    private const int Nowhere = -1;

    private readonly CvrpInstance instance;
    private readonly SearchCosts costs;
    private readonly Route[] routes;
    private readonly Route[] savedRoutes;
    private readonly RouteLoads.State[] savedLoads;
    private readonly int[] routeOf;
    private readonly bool[] isTouched;
    private readonly List<int> touched = [];
    private readonly List<int> savedAbsent = [];
    private readonly List<(int Customer, int Route)> moves = [];
    private (double Cost, int Used, int MissingStops) saved;
    private int spare;

    public WorkingPlan(CvrpInstance instance, SearchCosts costs, int[][] start)
        : this(instance, costs, start, instance.AllCustomers(), instance.MostVehicles) { }

    /// <summary>A plan for some of the customers and vehicles.</summary>
    public WorkingPlan(CvrpInstance instance, SearchCosts costs, int[][] start, int[] customers, int vehicles)
    {
        this.instance = instance;
        this.costs = costs;
        routes = new Route[vehicles];
        savedRoutes = new Route[vehicles];
        savedLoads = new RouteLoads.State[vehicles];
        isTouched = new bool[vehicles];
        Loads = new RouteLoads(instance.Rule, vehicles);
        routeOf = new int[instance.Customers + 1];
        Array.Fill(routeOf, Nowhere);
        MissingStops = vehicles * StopsMissingFrom(0);
        foreach (
            var stops in start
                .OrderByDescending(stops => stops.Sum(stop => instance.Rule.Law.Means[stop]))
                .Take(vehicles)
        )
        {
            var route = EmptyRoute();
            foreach (var stop in stops)
            {
                if (Loads.HasRoom(route, routes[route].Stops, stop))
                    Insert(route, routes[route].Count, stop);
            }
        }

        Absent.AddRange(customers.Where(customer => routeOf[customer] == Nowhere));
        Commit();
    }

    public RouteLoads Loads { get; }

    public List<int> Absent { get; } = [];

    public double Cost { get; private set; }

    /// <summary>The number of routes that have stops.</summary>
    public int Used { get; private set; }

    /// <summary>Routes are numbered below this; some of them may be empty.</summary>
    public int Slots { get; private set; }

    /// <summary>How many stops the routes lack to be as long and as many as the fleet demands.</summary>
    public int MissingStops { get; private set; }

    public int Violations => Absent.Count + MissingStops;

    public IReadOnlyList<int> Touched => touched;

    public Route this[int route] => routes[route];

    /// <summary>Negative for an absent customer.</summary>
    public int RouteOf(int customer) => routeOf[customer];

    public ReadOnlySpan<int> Stops(int route) => routes[route].Stops;

    public bool IsTouched(int route) => isTouched[route];

    public int StopsMissingFrom(int stops) =>
        stops == 0 && !instance.UsesAllVehicles ? 0 : Math.Max(0, instance.MinStops - stops);

    /// <summary>A route without stops; negative when every vehicle is in use.</summary>
    public int EmptyRoute()
    {
        if (Used == routes.Length)
            return Nowhere;
        if (Used == Slots)
        {
            routes[Slots] = new();
            savedRoutes[Slots] = new();
            return spare = Slots++;
        }

        while (routes[spare].Count > 0)
            spare = (spare + 1) % Slots;
        return spare;
    }

    /// <summary>Serves a customer that the caller has taken from <see cref="Absent"/>.</summary>
    public void Insert(int route, int position, int customer)
    {
        Touch(route);
        Tally(route, -1);
        routes[route].Insert(position, customer, costs);
        Tally(route, +1);
        Loads.Add(route, customer);
        Move(customer, route);
    }

    public void Remove(int route, int position, int length)
    {
        Touch(route);
        foreach (var customer in routes[route].Stops.Slice(position, length))
        {
            Loads.Remove(route, customer);
            Move(customer, Nowhere);
            Absent.Add(customer);
        }

        Tally(route, -1);
        routes[route].Remove(position, length, costs);
        Tally(route, +1);
    }

    public void Commit()
    {
        foreach (var route in touched)
            Loads.Settle(route, routes[route].Stops);
        saved = (Cost, Used, MissingStops);
        savedAbsent.Clear();
        savedAbsent.AddRange(Absent);
        Forget();
    }

    public void Rollback()
    {
        foreach (var route in touched)
            (routes[route], savedRoutes[route], Loads.States[route]) = (
                savedRoutes[route],
                routes[route],
                savedLoads[route]
            );
        for (var i = moves.Count - 1; i >= 0; i--)
            routeOf[moves[i].Customer] = moves[i].Route;
        (Cost, Used, MissingStops) = saved;
        Absent.Clear();
        Absent.AddRange(savedAbsent);
        Forget();
    }

    private void Touch(int route)
    {
        if (isTouched[route])
            return;
        isTouched[route] = true;
        touched.Add(route);
        savedRoutes[route].CopyFrom(routes[route]);
        savedLoads[route] = Loads.States[route];
    }

    private void Tally(int route, int sign)
    {
        Cost += sign * routes[route].Cost;
        Used += routes[route].Count > 0 ? sign : 0;
        MissingStops += sign * StopsMissingFrom(routes[route].Count);
    }

    private void Move(int customer, int route)
    {
        moves.Add((customer, routeOf[customer]));
        routeOf[customer] = route;
    }

    private void Forget()
    {
        foreach (var route in touched)
            isTouched[route] = false;
        touched.Clear();
        moves.Clear();
    }
}
