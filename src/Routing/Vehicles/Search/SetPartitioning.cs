using Routing.Solving;
using Routing.Solving.Lp;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// Chooses, among routes met in different plans, the cheapest that serve each customer once. The linear relaxation
/// ranks the routes, and integer programs then take ever more of the best ranked while there is time.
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

    public static bool Suits(VehicleInstance instance, int routes) =>
        instance.Model.MinimisesCost
        && instance.Customers <= MostCustomers
        && instance.Customers <= LongestMeanRoute * routes;

    /// <summary>A plan with as many routes of each type, and no dearer.</summary>
    public VehicleRoute[] Improve(VehicleRoute[] plan, VehicleRoute[] pool)
    {
        var model = instance.Model;
        VehicleRoute[] all = [.. plan, .. pool];
        using var relaxation = NewProgram(plan, all);
        if (relaxation.SolveWithin(clock.SecondsLeft) != LpStatus.Optimal)
            return plan;
        var duals = relaxation.Duals.ToArray();
        var bound = relaxation.Values.ToArray().Zip(all, (share, route) => share * model.CostOf(route)).Sum();
        var ranked = pool.Select(route => (Route: route, ReducedCost: ReducedCost(route, duals)))
            .OrderBy(column => column.ReducedCost)
            .ToArray();
        var lastSeconds = 0.0;
        for (var count = FirstColumns; clock.SecondsLeft > TimeGrowth * lastSeconds; count *= ColumnGrowth)
        {
            var started = clock.Seconds;

            // A plan costs the bound plus the reduced costs of its routes.
            var slack = model.CostOf(plan) - bound;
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
        var isPlan =
            chosen.SelectMany(route => route.Stops).Order().SequenceEqual(instance.Model.AllCustomers())
            && RoutesByType(chosen).SequenceEqual(RoutesByType(plan));
        return isPlan && instance.Model.CostOf(chosen) < instance.Model.CostOf(plan) ? chosen : plan;
    }

    /// <summary>
    /// A row for each customer and each type of vehicle. Fixing the number of routes tightens the relaxation.
    /// </summary>
    private HighsProgram NewProgram(VehicleRoute[] plan, VehicleRoute[] routes)
    {
        var program = new HighsProgram();
        program.AddRows([
            .. Enumerable.Repeat(new LpLine(1, 1, []), instance.Customers),
            .. RoutesByType(plan).Select(count => new LpLine(count, count, [])),
        ]);
        program.AddColumns(Array.ConvertAll(routes, Column));
        return program;
    }

    private LpLine Column(VehicleRoute route) =>
        new(0, double.PositiveInfinity, [.. RowsOf(route).Select(row => (row, 1.0))], ScaledCost(route));

    /// <summary>In usual legs, since the engine's tolerances are absolute.</summary>
    private double ScaledCost(VehicleRoute route) => instance.Model.CostOf(route) / instance.UsualLegCost;

    private double ReducedCost(VehicleRoute route, double[] duals) =>
        instance.UsualLegCost * (ScaledCost(route) - RowsOf(route).Sum(row => duals[row]));

    private IEnumerable<int> RowsOf(VehicleRoute route) =>
        route.Stops.Select(customer => customer - 1).Append(instance.Customers + route.Type);

    private IEnumerable<int> RoutesByType(VehicleRoute[] plan) =>
        instance.Vehicles.Select((_, type) => plan.Count(route => route.Type == type));
}
