using Routing.Cvrp;
using Routing.Pages;
using Routing.Simulation;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Report;

/// <summary>The routes of one depot and one sort of vehicle as sheets for their drivers.</summary>
internal sealed class RouteSheets(CvrpProblem problem, bool hasLoads)
{
    private readonly Dictionary<string, int> numbers = problem.SiteNumbers();
    private readonly TravelCosts costs = problem.NewTravelCosts();

    /// <summary>By site number.</summary>
    private readonly double[] demands = [0, .. FittedLaw.Means(problem.Demand)];

    public static PlanSheets Of(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        var sheets = new RouteSheets(problem, hasLoads: true);
        return new(RouteTable.Of(problem, routes), [.. routes.Select((route, i) => sheets.Sheet(route, i, _ => { }))]);
    }

    public static PlanSheets Of(VrptwProblem problem, VrptwResult result)
    {
        var sheets = new RouteSheets(problem.Deliveries, hasLoads: problem.Demand is not null);
        DriverSheet Sheet(TimedRoute route, int index) =>
            sheets.Sheet(route.Delivery, index, table => AddTimes(table, problem, route));
        var routes = new TableBuilder<TimedRoute>(result.Routes);
        routes.Number("Route", (_, i) => Invariant($"{i + 1}"));
        routes.Amount("Cost", route => route.Delivery.Cost);
        routes.Amount("Back", route => route.Visits[^1].Start);
        if (problem.Demand is not null)
            routes.Amount("Mean load", route => route.Delivery.MeanLoad);
        routes.Words("Stops", route => string.Join(", ", route.Delivery.Stops));
        return new(routes.Build(), [.. result.Routes.Select(Sheet)]);
    }

    private static void AddTimes(TableBuilder<Step> table, VrptwProblem problem, TimedRoute route)
    {
        string WindowAt(Step step)
        {
            var (earliest, deadline) = problem.Windows[step.Site];
            return (earliest ?? deadline) is null ? "" : FleetTables.Windows([new(earliest, deadline)], clock: false);
        }

        double[] starts = [problem.Windows[0].Earliest ?? 0, .. route.Visits.Select(visit => visit.Start)];
        table.Number("Begin", (_, position) => Figures.Amount(starts[position]));
        table.Words("Window", WindowAt);
    }

    private DriverSheet Sheet(ScoredRoute route, int index, Action<TableBuilder<Step>> addTimes)
    {
        var table = new TableBuilder<Step>(Steps(route));
        table.Number("Stop", (step, position) => step.Type == StepType.Stop ? Invariant($"{position}") : "");
        table.Words("Site", step => problem.Sites[step.Site].Id);
        table.Words("Type", step => Names.Of(step.Type));
        addTimes(table);
        if (hasLoads)
        {
            table.Number("Deliver", (step, _) => step.Site == 0 ? "" : Figures.Amount(demands[step.Site]));
            table.Amount("Aboard", step => step.Aboard);
        }

        table.Amount("Distance", step => step.Distance);
        var name = Invariant($"Route {index + 1}");
        var means = problem.Demand.Values is null ? " What varies is given as its mean." : "";
        var totals = $"{Names.Count(route.Stops.Count, "stop")}, distance {Figures.Amount(route.Cost)}.{means}";
        return new(name, name, totals, table.Build());
    }

    private List<Step> Steps(ScoredRoute route)
    {
        int[] stops = [.. route.Stops.Where(numbers.ContainsKey).Select(id => numbers[id])];
        List<Step> steps = [new(StepType.Start, 0, 0, stops.Sum(stop => demands[stop]))];
        void Visit(StepType type, int site)
        {
            var last = steps[^1];
            steps.Add(
                new(type, site, last.Distance + costs[last.Site, site], Math.Max(0, last.Aboard - demands[site]))
            );
        }

        foreach (var stop in stops)
            Visit(StepType.Stop, stop);
        Visit(StepType.End, 0);
        return steps;
    }

    /// <summary>A site by its number, with the distance so far and the load on leaving it.</summary>
    private sealed record Step(StepType Type, int Site, double Distance, double Aboard);
}
