using Routing.Pages;
using Routing.Simulation;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>A fleet's plan as sheets for its drivers. A column that would say nothing on any is left out.</summary>
internal sealed class FleetSheets
{
    private readonly VrpProblem problem;
    private readonly VrpResult result;
    private readonly Dictionary<string, int> orderNumbers;
    private readonly string[] details;
    private readonly bool hasTimes;
    private readonly bool hasWindows;
    private readonly bool hasWaits;

    /// <summary>The columns of what is delivered and collected, with an amount for each order.</summary>
    private readonly List<(string Heading, double[] Amounts)> handled = [];

    private FleetSheets(VrpProblem problem, VrpResult result)
    {
        this.problem = problem;
        this.result = result;
        orderNumbers = problem.Orders.Index().ToDictionary(order => order.Item.Site.Id, order => order.Index);
        details = DetailHeadings(problem);
        hasTimes = FleetTables.HasTimes(problem, result);
        hasWindows = problem.Orders.Any(order => order.Windows.Count > 0);
        hasWaits = result.Routes.SelectMany(route => route.Steps).Any(step => Time(step.Start) != Time(step.Arrival));
        foreach (var (number, load) in OrderLoads.Of(problem).Index())
        {
            var pickups = load.Pickups is null ? new double[problem.Orders.Count] : FittedLaw.Means(load.Pickups);
            handled.Add((LoadHeading("Deliver", number), WithShipments(FittedLaw.Means(load.Demand), pickups)));
            handled.Add((LoadHeading("Collect", number), pickups));
        }

        handled.RemoveAll(column => !Array.Exists(column.Amounts, amount => amount > 0));
    }

    public static PlanSheets Of(VrpProblem problem, VrpResult result) => new FleetSheets(problem, result).Build();

    /// <summary>The headings of all orders' details, as they first appear.</summary>
    public static string[] DetailHeadings(VrpProblem problem) =>
        [.. problem.Orders.SelectMany(order => order.Details?.Keys ?? []).Distinct()];

    private PlanSheets Build() =>
        new(
            FleetTables.Routes(problem, result),
            [.. result.Routes.Select(Sheet)],
            result.Unserved.Count > 0 ? LeftOut() : null
        );

    private DriverSheet Sheet(FleetRoute route, int index)
    {
        var stops = Names.Count(route.Steps.Count(step => step.Type == StepType.Stop), "stop");
        var hours = $", from {Time(route.Steps[0].Start)} to {Time(route.Steps[^1].Start)}";
        var totals = $"{stops}, {FleetOverview.Distance(problem, route.Distance)}{(hasTimes ? hours : "")}.";
        if (route.LateChance is not null || problem.Loads.Any(load => load.IsUncertain))
            totals += " What varies is given as its mean.";
        return new(route.Vehicle, Invariant($"Route {index + 1}: {route.Vehicle}"), totals, Steps(route));
    }

    private Table Steps(FleetRoute route)
    {
        var table = new TableBuilder<RouteStep>(route.Steps);
        var numbers = StopNumbers(route);
        table.Number("Stop", (_, position) => numbers[position]);
        table.Words("Site", step => step.Id ?? "");
        table.Words("Type", step => Names.Of(step.Type));
        if (hasTimes)
            AddTimes(table);
        foreach (var (heading, amounts) in handled)
        {
            string Amount(int? order) => order is { } i && amounts[i] > 0 ? Figures.Amount(amounts[i]) : "";
            table.Number(heading, (step, _) => Amount(OrderNumber(step)));
        }

        foreach (var load in Enumerable.Range(0, problem.Dimensions))
            table.Amount(LoadHeading("Aboard", load), step => step.Load[load]);
        table.Amount(FleetTables.DistanceHeading(problem), step => FleetOverview.Rounded(problem, step.Distance));
        if (route.LateChance is not null)
            table.Number("Days late", (step, _) => step.LateChance is null ? "" : Figures.Percent(step.LateChance));
        AddDetails(table, OrderAt);
        return table.Build();
    }

    private void AddTimes(TableBuilder<RouteStep> table)
    {
        table.Number("Arrive", (step, _) => Time(step.Arrival));
        if (hasWaits)
            table.Number("Begin", (step, _) => Time(step.Start));
        table.Number("Leave", (step, _) => step.Type == StepType.End ? "" : Time(step.Departure));
        if (hasWindows)
            table.Words("Window", step => FleetTables.Windows(OrderAt(step)?.Windows, problem.Clock));
    }

    /// <summary>The site is in the second column here too, so that a row can be pasted into a driver's sheet.</summary>
    private Table LeftOut()
    {
        Order OrderOf(UnservedOrder order) => problem.Orders[orderNumbers[order.Site]];
        var table = new TableBuilder<UnservedOrder>([.. result.Unserved.OrderBy(order => !order.IsRequired)]);
        table.Words("Required", order => order.IsRequired ? "yes" : "no");
        table.Words("Site", order => order.Site);
        table.Words("Reason", order => order.Reason);
        if (hasWindows)
            table.Words("Window", order => FleetTables.Windows(OrderOf(order).Windows, problem.Clock));
        AddDetails(table, OrderOf);
        return table.Build();
    }

    private void AddDetails<T>(TableBuilder<T> table, Func<T, Order?> orderOf)
    {
        foreach (var heading in details)
            table.Words(heading, row => orderOf(row)?.Details?.GetValueOrDefault(heading) ?? "");
    }

    /// <summary>Orders and reloads are numbered, since those are the steps that a planner puts in order.</summary>
    private static List<string> StopNumbers(FleetRoute route)
    {
        var numbers = new List<string>();
        var count = 0;
        foreach (var step in route.Steps)
            numbers.Add(step.Type is StepType.Stop or StepType.Reload ? Invariant($"{++count}") : "");
        return numbers;
    }

    private double[] WithShipments(double[] deliveries, double[] pickups)
    {
        foreach (var (number, order) in problem.Orders.Index())
        {
            if (order.ShippedFrom is { } source)
                deliveries[number] += pickups[orderNumbers[source]];
        }

        return deliveries;
    }

    private string LoadHeading(string verb, int load) =>
        FleetTables.LoadName(problem, load) is var name and not "load" ? $"{verb}: {name}" : verb;

    private int? OrderNumber(RouteStep step) => step.Type == StepType.Stop ? orderNumbers[step.Id!] : null;

    private Order? OrderAt(RouteStep step) => OrderNumber(step) is { } number ? problem.Orders[number] : null;

    private string Time(double time) => Figures.Time(time, problem.Clock);
}
