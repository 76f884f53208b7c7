using Routing.Cvrp.Search;
using Routing.Risk;
using Routing.Vehicles.Lateness;

namespace Routing.Vrptw.Search;

/// <summary>
/// A plan under search. Every route keeps the goal's limits, and the customers that fit nowhere are absent. A step can be undone.
/// </summary>
internal sealed class WorkingSchedule : IRuinable
{
    private readonly VrptwInstance instance;
    private readonly Punctuality punctuality;
    private readonly List<ScheduledRoute> routes = [];
    private readonly Dictionary<int, int[]> before = [];
    private readonly int[] routeOf;
    private int[] absentBefore = [];

    /// <param name="instance">The problem.</param>
    /// <param name="punctuality">The thread's measure.</param>
    /// <param name="start">Any routes. What they break is mended by leaving customers out.</param>
    public WorkingSchedule(VrptwInstance instance, Punctuality punctuality, int[][] start)
    {
        this.instance = instance;
        this.punctuality = punctuality;
        routeOf = [.. Enumerable.Repeat(-1, instance.Customers + 1)];
        var gauge = new LoadGauge(instance.Deliveries.Rule);
        Absent.AddRange(instance.Deliveries.AllCustomers());
        foreach (var stops in start.Take(instance.MostVehicles))
        {
            var route = EmptyRoute();
            foreach (var customer in stops.Where(customer => gauge.Fits([.. Stops(route), customer])))
                Splice(route, Stops(route).Length, 0, [customer]);
        }

        Absent.RemoveAll(customer => routeOf[customer] >= 0);
        Mend();
        Commit();
    }

    public List<int> Absent { get; } = [];

    public IReadOnlyList<ScheduledRoute> Routes => routes;

    public int Used { get; private set; }

    public double Cost => routes.Sum(route => route.Cost);

    public double Risk =>
        instance.MinimisesCost
            ? 0
            : punctuality.Total(routes.Where(route => !route.Stops.IsEmpty).Select(route => (route.End, route.Risk)));

    public int RouteOf(int customer) => routeOf[customer];

    public bool IsTouched(int route) => before.ContainsKey(route);

    public ReadOnlySpan<int> Stops(int route) => routes[route].Stops;

    public int[][] ToArray() => [.. routes.Where(route => !route.Stops.IsEmpty).Select(route => route.Stops.ToArray())];

    /// <summary>Negative when every vehicle is in use.</summary>
    public int EmptyRoute()
    {
        if (Used == routes.Count && Used < instance.MostVehicles)
        {
            routes.Add(new(instance, punctuality));
            routes[^1].Settle();
        }

        return routes.FindIndex(route => route.Stops.IsEmpty);
    }

    /// <summary><see cref="Mend()"/> must follow before anything is inserted.</summary>
    public void Remove(int route, int position, int length)
    {
        Absent.AddRange(Stops(route).Slice(position, length));
        Splice(route, position, length, []);
    }

    public void Insert(int route, int position, int customer)
    {
        Splice(route, position, 0, [customer]);
        Mend(route);
    }

    /// <summary>
    /// Times the changed routes again. A direct trip may be slower than the detour that it replaces, and then more stops leave.
    /// </summary>
    public void Mend()
    {
        foreach (var route in before.Keys)
            Mend(route);
    }

    public void Commit()
    {
        before.Clear();
        absentBefore = [.. Absent];
    }

    public void Rollback()
    {
        foreach (var (route, stops) in before)
        {
            Splice(route, 0, Stops(route).Length, stops);
            routes[route].Settle();
        }

        before.Clear();
        Absent.Clear();
        Absent.AddRange(absentBefore);
    }

    private void Mend(int route)
    {
        for (routes[route].Settle(); !double.IsFinite(routes[route].Risk); routes[route].Settle())
            Remove(route, routes[route].FirstBroken, 1);
    }

    private void Splice(int route, int position, int length, ReadOnlySpan<int> added)
    {
        if (!IsTouched(route))
            before[route] = Stops(route).ToArray();
        foreach (var customer in Stops(route).Slice(position, length))
            routeOf[customer] = routeOf[customer] == route ? -1 : routeOf[customer];
        foreach (var customer in added)
            routeOf[customer] = route;
        Used -= Stops(route).IsEmpty ? 0 : 1;
        routes[route].Splice(position, length, added);
        Used += Stops(route).IsEmpty ? 0 : 1;
    }
}
