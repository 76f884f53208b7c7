using Routing.Vehicles.Checking;
using Routing.Vrp.LeftOut;

namespace Routing.Vrp;

/// <summary>Has a fleet's plan checked, and gives the verdict in the problem's own ids.</summary>
internal sealed class VrpChecker(VrpModel fleet)
{
    private const int UnknownSite = -1;

    private readonly PlanChecker checker = new(fleet.Model, new VehicleCountCheck(fleet.Problem.Vehicles));

    public Unservable Unservable => field ??= new(fleet);

    public VrpPlanCheck Check(VrpPlan plan) => Describe(Verdict(plan), given: []);

    /// <param name="verdict">The checker's own verdict.</param>
    /// <param name="given">By id, the reasons that are known already for some of the orders left out.</param>
    public VrpPlanCheck Describe(PlanVerdict verdict, Dictionary<string, string> given)
    {
        var routes = new FleetRoutes(fleet, checker.Loads);
        return new()
        {
            Objective = verdict.Objective,
            Faults = [.. verdict.Faults],
            KeepsLimits = verdict.KeepsLimits,
            Routes = [.. verdict.Routes.Select(routes.Describe)],
            Unserved =
                verdict.LeftOut.Length == 0 ? [] : new LeftOutReasons(fleet, checker, Unservable, verdict).List(given),
        };
    }

    /// <inheritdoc cref="PlanChecker.CheckAlone"/>
    public PlanVerdict CheckAlone(Vehicles.Model.VehicleRoute route) => checker.CheckAlone(route);

    /// <summary>The checker's own verdict. It leaves out the routes of unknown vehicles, which are a fault.</summary>
    public PlanVerdict Verdict(VrpPlan plan)
    {
        var routes = new List<GivenRoute>();
        var unknown = new List<string>();
        foreach (var route in plan.Routes)
        {
            int[] stops = [.. route.Stops.Select(id => fleet.Sites.NumberOf(id) ?? UnknownSite)];
            if (fleet.TypeOf(route.Vehicle) is { } type)
                routes.Add(new(new(type, stops), route.Stops, route.Vehicle));
            else
                unknown.Add(route.Vehicle);
        }

        // Under a goal, a result file's objective may be a risk.
        var isRisk = fleet.Problem.Goal is not null && plan is { StatedCost: not null, StatedRouteCost: not null };
        var verdict = checker.Check(routes, isRisk ? plan.StatedRouteCost : plan.StatedCost);
        new PinCheck(fleet.Problem).Check(verdict);
        if (unknown.Count > 0)
            verdict.Faults.Insert(0, $"Not among the vehicles: {Names.List(unknown.Distinct())}.");
        return verdict;
    }
}
