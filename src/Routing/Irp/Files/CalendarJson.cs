using System.Text.Json.Nodes;
using Routing.Json;

namespace Routing.Irp.Files;

/// <summary>The plans and results of the kind <c>irp</c> as JSON.</summary>
internal static class CalendarJson
{
    private const int MostRulesInPeriod = 1_000_000;

    public static Calendar Read(JsonField result) =>
        new(result.Required("periods", "Give a result that has a plan.").List(ReadPeriod));

    public static JsonObject Fields(IrpResult result)
    {
        var periods = result.Periods.Select(period => new
        {
            period.Plan.Stops,
            period.Cost,
            Risks = period.Risks.Select(risk => JsonOutput.IfFinite(risk)),
            period.Plan.Deliveries,
        });
        return JsonOutput.Fields(new { periods });
    }

    private static PeriodPlan ReadPeriod(JsonField period)
    {
        var stops = period.Required("stops", "List the route's customers.").List(stop => stop.Id());
        return new PeriodPlan(stops) { Deliveries = period["deliveries"]?.List(ReadRule, MostRulesInPeriod) ?? [] };
    }

    private static DeliveryRule ReadRule(JsonField rule)
    {
        rule.Allow("site", "constant", "weights", "after");
        var weights = rule["weights"]?.Entries<IReadOnlyList<double>>(list => list.Numbers()) ?? [];
        var site = rule.Required("site", "Name the retailer.").Id();
        return new DeliveryRule(site, rule["constant"]?.Number() ?? 0, weights)
        {
            After = rule["after"]?.List(number => number.Whole()),
        };
    }
}
