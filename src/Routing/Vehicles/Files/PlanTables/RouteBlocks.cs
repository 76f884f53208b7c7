namespace Routing.Vehicles.Files;

/// <summary>
/// Splits one table of all routes. A row may stand between the start and the end of one route and name another: either
/// it was moved, or its route was retyped. The gap that it left among the stop numbers tells which.
/// </summary>
internal sealed class RouteBlocks(List<PlanRow> rows, List<string> notes)
{
    /// <summary>For each row, the route between whose start and end it stands, if any.</summary>
    private readonly string?[] hosts = HostsOf(rows);

    public List<TableRoute> Routes() => IsSortedOtherwise() ? ByNumbers() : ByPlaces();

    private static string?[] HostsOf(List<PlanRow> rows)
    {
        var hosts = new string?[rows.Count];
        var previous = -1;
        foreach (var (index, row) in rows.Index().Where(row => IsBorder(row.Item)))
        {
            if (previous >= 0 && rows[previous].Route == row.Route)
                Array.Fill(hosts, row.Route, previous, index - previous + 1);
            previous = index;
        }

        return hosts;
    }

    private static bool IsBorder(PlanRow row) => row.IsEndOfRoute && row.Route.Length > 0;

    private static bool AreInterleaved(List<PlanRow> rows)
    {
        var changes = rows.Zip(rows.Skip(1)).Count(pair => pair.First.Route != pair.Second.Route);
        return rows.Count > 0 && changes >= rows.DistinctBy(row => row.Route).Count();
    }

    private static InputException WithoutRoute(PlanRow row) =>
        new(row.Place, $"{Names.Quote(row.Site)} is on no route. Give it one, or delete the row.");

    /// <summary>Whether the routes no longer follow one another, as after sorting by name.</summary>
    private bool IsSortedOtherwise()
    {
        var stops = rows.Index().Where(row => row.Item.Role == RowRole.Stop).ToList();
        if (!stops.TrueForAll(stop => stop.Item.Number is not null))
            return false;
        var borders = rows.FindAll(IsBorder);
        if (borders.Count == 0)
            return AreInterleaved(stops.ConvertAll(stop => stop.Item));
        return AreInterleaved(borders) || 2 * stops.Count(stop => hosts[stop.Index] is null) > stops.Count;
    }

    private List<TableRoute> ByNumbers()
    {
        notes.Add("The rows do not stand route by route, so their route and stop numbers were used.");
        if (rows.Find(row => row is { Route: "", Role: RowRole.Stop }) is { } stray)
            throw WithoutRoute(stray);
        var routes = rows.Where(row => row.Route.Length > 0).GroupBy(row => row.Route);
        var inOrder = routes.OrderBy(route => Names.AsNumber(route.Key));
        return
        [
            .. inOrder.Select(route => NewRoute(route.Key, [.. route.OrderBy(row => row.Number ?? double.MaxValue)])),
        ];
    }

    private List<TableRoute> ByPlaces()
    {
        var atHome = rows.Where((row, index) => (hosts[index] ?? row.Route) == row.Route).ToLookup(row => row.Route);
        var numbers = atHome.ToDictionary(
            route => route.Key,
            route => new SortedSet<double>(route.Select(row => row.Number).OfType<double>())
        );
        bool FillsGap(PlanRow row, string route) =>
            row.Number is { } number
            && double.IsInteger(number)
            && numbers.TryGetValue(route, out var taken)
            && number > taken.Min
            && number < taken.Max
            && !taken.Contains(number);

        var routes = new OrderedDictionary<string, TableRoute>();
        foreach (var route in atHome.Where(route => route.Key.Length > 0))
            routes.Add(route.Key, NewRoute(route.Key, [.. route]) with { Rows = [] });
        var moved = new List<string>();
        var retyped = new List<string>();
        foreach (var (row, host) in rows.Zip(hosts))
        {
            if (host is null && row.Route.Length == 0)
            {
                if (row.Role == RowRole.Stop)
                    throw WithoutRoute(row);
            }
            else if (host is null || host == row.Route || row.Role == RowRole.Break)
            {
                routes[host ?? row.Route].Rows.Add(row);
            }
            else if (FillsGap(row, row.Route) && FillsGap(row, host))
            {
                throw new InputException(
                    row.Place,
                    $"{Names.Quote(row.Site)} names route {Names.Quote(row.Route)}, but stands among the rows of route "
                        + $"{Names.Quote(host)}, and either could be meant. Move the row, or change its route."
                );
            }
            else if (row.Route.Length == 0 || FillsGap(row, row.Route))
            {
                routes[host].Rows.Add(row);
                moved.Add(row.Site);
            }
            else
            {
                routes.TryAdd(row.Route, NewRoute(row.Route, [row]) with { Rows = [] });
                routes[row.Route].Joining.Add(row);
                retyped.Add(row.Site);
            }
        }

        if (moved.Count > 0)
            notes.Add(
                $"Taken as moved to the route whose rows they stand among, whatever they name: {Names.List(moved)}."
            );
        if (retyped.Count > 0)
            notes.Add(
                $"Put on the route that they name, at their stop number, wherever they stand: {Names.List(retyped)}."
            );
        return [.. routes.Values];
    }

    /// <summary>A route has the vehicle that most of its rows name.</summary>
    private TableRoute NewRoute(string label, List<PlanRow> own)
    {
        var named = own.FindAll(row => row.Vehicle.Length > 0);
        var vehicle = named.Count == 0 ? "" : named.CountBy(row => row.Vehicle).MaxBy(each => each.Value).Key;
        var name = $"route {Names.Printable(label)}";
        if (named.FindAll(row => row.Vehicle != vehicle) is [_, ..] others)
        {
            notes.Add(
                $"The vehicle of {name} is {Names.Quote(vehicle)}, as most of its rows say, also for "
                    + $"{Names.List(others.Select(row => row.Site))}. To give a stop to another, change its route."
            );
        }

        return new(name, own[0].Place, vehicle, own);
    }
}
