namespace Routing.Vehicles.Checking;

/// <summary>Each route has neither too few stops nor too many. A reload is none.</summary>
internal sealed class StopCountCheck : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes)
        {
            var count = route.Ids.Count - route.Reloads;
            var fewest = route.Type.MinStops;
            var most = route.Type.MaxStops;
            if (count < fewest)
                plan.Report(route, RouteRules.FewestStops, $"has {Stops(count)}, but needs at least {fewest}");
            if (count > most)
                plan.Report(route, RouteRules.MostStops, $"has {Stops(count)}, but may have at most {most}");
        }
    }

    private static string Stops(int count) => Names.Count(count, "stop");
}
