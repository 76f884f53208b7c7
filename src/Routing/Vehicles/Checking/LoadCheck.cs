using Routing.Risk;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>On each route, every load keeps its limit on the risk of passing the vehicle's capacity.</summary>
internal sealed class LoadCheck(VehicleModel model, IReadOnlyList<CarriedLoad> loads) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes)
        {
            route.Loads = [.. loads.Select(load => load.Score(route.Type, route.Path))];
            route.OverloadChance = ChanceOfAnyOverload(route);
            foreach (var (dimension, score) in route.Loads.Index().Where(load => !load.Item.IsWithinRisk))
                plan.Report(route, RouteRules.Load, Fault(dimension, score));
        }
    }

    private FormattableString Fault(int dimension, LoadScore score)
    {
        var load = model.Loads[dimension];
        var which =
            load.Name is not null ? $" on load {Names.Quote(load.Name)}"
            : model.Loads.Count > 1 ? Invariant($" on load {dimension + 1}")
            : "";
        if (model.Hours is not null && loads[dimension].Amounts.IsCertain && load.Risk.Measure == RiskMeasure.Mean)
            return $"carries {score.Risk:G10}{which}, above the capacity of {score.RiskLimit:G10}";
        var measure = load.Risk.Describe();
        return $"has a risk of {score.Risk:G8} ({measure}){which}, above the limit of {score.RiskLimit:G8}";
    }

    /// <summary>Only samples of the same days tell how loads move together. Otherwise their chances may add up.</summary>
    private double ChanceOfAnyOverload(RouteVerdict route)
    {
        var sum = Math.Min(1, route.Loads.Sum(score => score.OverloadChance));
        var atRisk = loads.Where((_, dimension) => route.Loads[dimension].OverloadChance > 0).ToList();
        if (atRisk.Count < 2 || atRisk[0].Amounts.SampledDays is not { } days)
            return sum;
        if (atRisk.Exists(load => load.Amounts.SampledDays != days))
            return sum;
        var overloadedDays = atRisk.SelectMany(load => load.OverloadedDays(route.Type, route.Path));
        return overloadedDays.Distinct().Count() / (double)days;
    }
}
