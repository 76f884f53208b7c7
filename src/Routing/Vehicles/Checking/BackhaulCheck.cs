using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>Each trip makes its deliveries before it collects and, if the model says so, has some to make.</summary>
internal sealed class BackhaulCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        if (model.Backhauls is not { } backhauls)
            return;
        foreach (var route in plan.Routes)
        {
            foreach (var (start, end) in model.TripsOf(route.Path))
            {
                if (FaultOf(route.Path[(start + 1)..end], backhauls) is { } fault)
                    plan.Report(route, RouteRules.Backhauls, $"{fault}");
            }
        }
    }

    private string? FaultOf(int[] trip, Backhauls backhauls)
    {
        var firstPickup = Array.FindIndex(trip, customer => backhauls.Collects[customer]);
        var lastDelivery = Array.FindLastIndex(trip, customer => backhauls.Delivers[customer]);
        if (firstPickup < 0)
            return null;
        if (lastDelivery > firstPickup)
            return $"collects at {model.Quote(trip[firstPickup])} before it delivers to {model.Quote(trip[lastDelivery])}";
        if (lastDelivery < 0 && backhauls.NeedDelivery)
            return $"collects at {model.Quote(trip[firstPickup])} on a trip that delivers nothing";
        return null;
    }
}
