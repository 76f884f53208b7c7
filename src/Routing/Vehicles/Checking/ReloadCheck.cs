using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>A vehicle that may reload does so at its own depots, and not too often.</summary>
internal sealed class ReloadCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes.Where(route => route.Type.Reloads.Length > 0))
        {
            var depots = route.Path[1..^1].Where(site => !model.IsCustomer(site));
            var barred = depots.Except(route.Type.Reloads).ToList();
            if (barred.Count > 0)
                plan.Report(route, RouteRules.Reloads, $"may not reload at {model.List(barred)}");
            if (route.Reloads > route.Type.MaxReloads)
            {
                var reloads = Names.Count(route.Reloads, "reload");
                plan.Report(route, RouteRules.Reloads, $"has {reloads}, but may have at most {route.Type.MaxReloads}");
            }
        }
    }
}
