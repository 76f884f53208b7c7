using Routing.Simulation;
using Routing.Vehicles.Simulation;

namespace Routing.Cvrp;

/// <summary>The rule of thumb for delivery routes, and their drive through a day that happened.</summary>
internal static class RouteReplay
{
    public static ReplayTerms Terms { get; } =
        new("route", "overload", "of each vehicle left free", [0.05, 0.1, 0.15, 0.2, 0.25, 0.3]);

    /// <summary>A customer who would not fit gets a vehicle to itself.</summary>
    public static CvrpProblem WithBuffer(CvrpProblem problem, double buffer)
    {
        var room = (1 - buffer) * problem.Fleet.Capacity;
        return problem with
        {
            Fleet = problem.Fleet with { Capacity = room },
            Demand = new() { Values = [.. FittedLaw.Means(problem.Demand).Select(mean => Math.Min(mean, room))] },
            Risk = null,
        };
    }

    public static DayOutcome Drive(CvrpProblem problem, Plan plan, ActualDay day)
    {
        var customers = problem.Sites.Skip(1).Select(site => site.Id).ToList();
        var law = ObservedDays.HeldOut([day.AmountsAt(customers)]);
        var driven = (RouteEvaluation)day.Play(((ISimulated)problem).NewSimulator(plan, null, law));
        var overloads = new DayCount(
            problem.Check(plan).Routes.Sum(route => route.OverloadChance),
            driven.Routes.Sum(route => route.OverloadChance.Mean)
        );
        return new(
            driven.Measures[Evaluation.PlannedCost].Plan.Mean,
            driven.Measures[Evaluation.ExpectedCost].Plan.Mean,
            driven.Routes.Count,
            overloads
        )
        {
            Unserved = day.Ordering.Except(customers).Count(),
        };
    }
}
