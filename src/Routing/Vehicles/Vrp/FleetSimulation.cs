using Routing.Risk;
using Routing.Simulation;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Vrp;

/// <summary>Readies a fleet's plans for the simulator, and makes the problem of the average day.</summary>
internal static class FleetSimulation
{
    /// <summary>
    /// Both plans get their start times from this problem's checker, so they are compared on their routes alone.
    /// </summary>
    public static PlanSimulator NewSimulator(VrpProblem problem, Plan plan, Plan? averagePlan, FleetSamples heldOut)
    {
        var fleet = new VrpModel(problem);
        var checker = new VrpChecker(fleet);
        PlanVerdict Driven(Plan each) => Drivable(fleet, checker, VrpPlan.From(each));
        return new(fleet, averagePlan is null ? [Driven(plan)] : [Driven(plan), Driven(averagePlan)], heldOut);
    }

    public static VrpProblem OnAverage(VrpProblem problem)
    {
        static Demand? Means(Demand? demand) => demand is null ? null : new() { Values = FittedLaw.Means(demand) };
        static Load Certain(Load load) =>
            load with
            {
                Deliveries = Means(load.Deliveries),
                Pickups = Means(load.Pickups),
                Risk = null,
            };
        Order WithMeanService(Order order, int number) =>
            order with
            {
                Service = problem.ServiceSamples?.Average(day => day[number]) ?? order.Service,
            };
        return problem with
        {
            Orders = [.. problem.Orders.Select(WithMeanService)],
            Loads = [.. problem.Loads.Select(Certain)],
            Travel = problem.Travel.OnAverage(),
            Traffic = problem.Traffic?.OnAverage(),
            ServiceSpread = null,
            ServiceSamples = null,
            Lateness = null,
            Keep = null,
            Goal = problem.Goal is null ? null : new(TimeObjective.Cost),
        };
    }

    /// <summary>A plan may break any limit and leave out any order, but must say what each vehicle carries.</summary>
    private static PlanVerdict Drivable(VrpModel fleet, VrpChecker checker, VrpPlan plan)
    {
        static void Refuse(bool isWrong, string fault) =>
            Require.That(!isWrong, "plan", $"{fault}. 'routing check' lists its faults.");
        Refuse(plan.Routes.Any(route => fleet.TypeOf(route.Vehicle) is null), "has a vehicle that the problem lacks");
        var stops = plan.Routes.SelectMany(route => route.Stops);
        Refuse(stops.Any(id => fleet.Sites.NumberOf(id) is null), "has a stop that the problem lacks");

        var verdict = checker.Verdict(plan);
        var served = verdict.Routes.SelectMany(route => route.Customers).ToList();
        Refuse(served.Distinct().Count() < served.Count, "serves an order more than once");
        Refuse(
            verdict.Routes.Any(route => route.Broken.HasFlag(RouteRules.Shipments)),
            "has a shipment that is not collected and then brought by one vehicle"
        );
        return verdict;
    }
}
