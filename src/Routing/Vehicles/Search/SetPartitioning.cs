using Routing.Solving;
using Routing.Solving.Lp;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// Chooses, among routes met in different plans, the cheapest that serve each order as often as it must be. The linear
/// relaxation ranks the routes, and integer programs then take ever more of the best ranked while there is time.
/// </summary>
internal sealed class SetPartitioning(VehicleInstance instance, SolveClock clock)
{
    // Longer routes seldom fit together unless they come from one plan, and more customers make the relaxation slow.
    private const int LongestMeanRoute = 15;
    private const int MostCustomers = 1_500;

    private const int FirstColumns = 1_000;
    private const int ColumnGrowth = 2;

    /// <summary>
    /// A larger program may take this much longer, and the engine is slow to notice that its time is up.
    /// </summary>
    private const double TimeGrowth = 8;

    public static bool Suits(VehicleInstance instance, VehicleRoute[] plan) =>
        instance.Model.MinimisesCost
        && instance.Customers <= MostCustomers
        && plan.Sum(route => route.Stops.Length) <= LongestMeanRoute * plan.Length;

    /// <summary>A plan that is no dearer.</summary>
    public VehicleRoute[] Improve(VehicleRoute[] plan, VehicleRoute[] pool)
    {
        VehicleRoute[] all = [.. plan, .. pool];
        using var relaxation = NewProgram(plan, all);
        if (relaxation.SolveWithin(clock.SecondsLeft) != LpStatus.Optimal)
            return plan;
        var duals = relaxation.Duals.ToArray();
        var bound = relaxation.Values.ToArray().Zip(all, (share, route) => share * NetCost(route)).Sum();
        var ranked = pool.Select(route => (Route: route, ReducedCost: ReducedCost(route, duals)))
            .OrderBy(column => column.ReducedCost)
            .ToArray();
        var lastSeconds = 0.0;
        for (var count = FirstColumns; clock.SecondsLeft > TimeGrowth * lastSeconds; count *= ColumnGrowth)
        {
            var started = clock.Seconds;

            // A plan costs the bound plus the reduced costs of its routes.
            var slack = plan.Sum(NetCost) - bound;
            var useful = ranked.Take(count).TakeWhile(column => column.ReducedCost < slack).ToArray();
            plan = Cheapest(plan, [.. plan, .. useful.Select(column => column.Route)]);
            lastSeconds = clock.Seconds - started;
            if (useful.Length < count || clock.IsOver)
                break;
        }

        return plan;
    }

    /// <param name="plan">The plan to beat.</param>
    /// <param name="routes">The routes to choose from, those of the plan first.</param>
    private VehicleRoute[] Cheapest(VehicleRoute[] plan, VehicleRoute[] routes)
    {
        using var program = NewProgram(plan, routes);
        var start = new double[routes.Length];
        Array.Fill(start, 1, 0, plan.Length);
        var values = program.SolveInWholeNumbers(start, clock.SecondsLeft);
        VehicleRoute[] chosen = [.. routes.Where((_, column) => Math.Round(values[column]) > 0)];

        // The engine's answer holds only within its tolerances, and it may have been cut short.
        var uses = chosen.SelectMany(RowsOf).ToLookup(row => row);
        var isPlan = Rows(plan)
            .Index()
            .All(row => uses[row.Index].Count() is var count && row.Item.Least <= count && count <= row.Item.Most);
        return isPlan && chosen.Sum(NetCost) < plan.Sum(NetCost) ? chosen : plan;
    }

    /// <summary>
    /// A row for each customer and each type of vehicle. Where that leaves no choice, the number of routes is fixed,
    /// which tightens the relaxation.
    /// </summary>
    private IEnumerable<(int Least, int Most)> Rows(VehicleRoute[] plan)
    {
        foreach (var customer in instance.Model.AllCustomers())
            yield return (instance.Orders?.IsRequired(customer) == false ? 0 : 1, 1);
        var hasChoice = instance.Vehicles.Length > 1 || instance.Orders is { HasOptional: true };
        foreach (var (type, most) in instance.Vehicles.Index())
        {
            var used = plan.Count(route => route.Type == type);
            yield return hasChoice && !instance.Model.Fleet[type].UseAll ? (0, most) : (used, used);
        }
    }

    /// <summary>The route's cost less the prizes that it wins.</summary>
    private double NetCost(VehicleRoute route) =>
        instance.Model.CostOf(route) - route.Stops.Sum(stop => instance.Model.Orders?.Prizes[stop] ?? 0);

    private HighsProgram NewProgram(VehicleRoute[] plan, VehicleRoute[] routes)
    {
        var program = new HighsProgram();
        program.AddRows([.. Rows(plan).Select(row => new LpLine(row.Least, row.Most, []))]);
        program.AddColumns(Array.ConvertAll(routes, Column));
        return program;
    }

    private LpLine Column(VehicleRoute route) =>
        new(0, double.PositiveInfinity, [.. RowsOf(route).Select(row => (row, 1.0))], ScaledCost(route));

    /// <summary>In usual legs, since the engine's tolerances are absolute.</summary>
    private double ScaledCost(VehicleRoute route) => NetCost(route) / instance.UsualLegCost;

    private double ReducedCost(VehicleRoute route, double[] duals) =>
        instance.UsualLegCost * (ScaledCost(route) - RowsOf(route).Sum(row => duals[row]));

    private IEnumerable<int> RowsOf(VehicleRoute route) =>
        route
            .Stops.Where(instance.Model.IsCustomer)
            .Select(customer => (instance.Orders?.OrderOf(customer) ?? customer) - 1)
            .Distinct()
            .Append(instance.Customers + route.Type);
}
