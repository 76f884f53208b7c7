using Routing.Risk;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>On each route, every load keeps its limit on the risk of passing the vehicle's capacity.</summary>
internal sealed class LoadCheck(VehicleModel model, IReadOnlyList<CarriedLoad> loads) : IRuleCheck
{
    /// <summary>The loads on which chances of overload are measured.</summary>
    private IReadOnlyList<CarriedLoad> Measured => field ??= OnUnseenDays();

    public void Check(PlanVerdict plan)
    {
        foreach (var route in plan.Routes)
        {
            route.Loads = [.. loads.Select((_, dimension) => Score(route, dimension))];
            route.OverloadChance = ChanceOfAnyOverload(route);
            foreach (var (dimension, score) in route.Loads.Index().Where(load => !load.Item.IsWithinRisk))
                plan.Report(route, RouteRules.Load, Fault(dimension, score));
        }
    }

    private CarriedLoad[] OnUnseenDays()
    {
        var unseen = model with { Loads = [.. model.Loads.Select(load => load.OnUnseenDays())] };
        return [.. loads.Select((load, i) => model.Loads[i].HasUnseenDays ? new CarriedLoad(unseen, i) : load)];
    }

    /// <summary>The samples that a plan was fitted to flatter it, so unseen days give the chance of overload.</summary>
    private LoadScore Score(RouteVerdict route, int dimension)
    {
        var score = loads[dimension].Score(route.Type, route.Path);
        if (!model.Loads[dimension].HasUnseenDays)
            return score;
        var unseen = Measured[dimension];
        var overloads = unseen.OverloadedDays(route.Type, route.Path).Count();
        return score with
        {
            Mean = unseen.MeanOnEachLeg(route.Type, route.Path).Max(),
            OverloadChance = (double)overloads / unseen.Amounts.Scenarios.Count,
        };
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
        var atRisk = Measured.Where((_, dimension) => route.Loads[dimension].OverloadChance > 0).ToList();
        if (atRisk.Count < 2 || atRisk[0].Amounts.SampledDays is not { } days)
            return sum;
        if (atRisk.Exists(load => load.Amounts.SampledDays != days))
            return sum;
        var overloadedDays = atRisk.SelectMany(load => load.OverloadedDays(route.Type, route.Path));
        return overloadedDays.Distinct().Count() / (double)days;
    }
}
