using Routing.Vehicles.Checking;

namespace Routing.Vrp;

/// <summary>Has a fleet's plan checked, and gives the verdict in the problem's own ids.</summary>
internal sealed class VrpChecker(VrpModel fleet)
{
    public VrpPlanCheck Check(VrpPlan plan)
    {
        var verdict = new PlanChecker(fleet.Model).Check(fleet.RoutesOf(plan));
        var driven = plan.Routes.Where(route => route.Stops.Count > 0);
        return new()
        {
            Objective = verdict.Objective,
            Faults = [.. verdict.Faults],
            Routes =
            [
                .. driven.Zip(verdict.Routes, (route, scores) =>
                    new FleetRoute(route.Vehicle) { Stops = route.Stops, Cost = scores.Cost }
                ),
            ],
        };
    }
}
