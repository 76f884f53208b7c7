using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>Each vehicle has the skills and the permission for all its customers.</summary>
internal sealed class SkillCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes)
        {
            if (route.Type.MayServe is not { } mayServe)
                continue;
            var barred = Array.FindAll(route.Customers, customer => !mayServe[customer]);
            if (barred.Length > 0)
                plan.Report(route, RouteRules.Skills, $"lacks the skills or the permission for {model.List(barred)}");
        }
    }
}
