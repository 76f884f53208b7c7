using Routing.Vehicles.Rules;
using Routing.Vehicles.Search.Orders;

namespace Routing.Vehicles.Search;

/// <summary>Judges stops in full by every rule, on a spare route, so that the plan stays as it is.</summary>
internal sealed class RouteTrial(VehicleInstance instance, WorkingPlan plan, RuleSet rules)
{
    private readonly WorkingRoute?[] spares = new WorkingRoute?[instance.Vehicles.Length];
    private readonly int[] buffer = new int[instance.Model.MostLegs];

    /// <summary>What a place really adds to the cost and the penalties.</summary>
    public double PriceOf(in OrderPlace place)
    {
        var route = plan[place.Vehicle];
        return ScoreOf(route, place.Into(route.Stops, buffer)) - rules.ScoreOf(route);
    }

    /// <summary>The cost and the penalties if a route's vehicle had these stops.</summary>
    public double ScoreOf(WorkingRoute route, ReadOnlySpan<int> stops) => rules.ScoreOf(Drive(route, stops));

    public bool Breaks(WorkingRoute route, ReadOnlySpan<int> stops) => rules.IsBrokenBy(Drive(route, stops));

    private WorkingRoute Drive(WorkingRoute route, ReadOnlySpan<int> stops)
    {
        var slot = WorkingRoute.SlotsPerVehicle * plan.Nowhere;
        var spare = spares[route.TypeNumber] ??= new(0, slot, route.TypeNumber, instance.Model, instance.Legs);
        spare.Vehicle = route.Vehicle;
        spare.Assign(stops);
        rules.Update(spare, [], stops);
        return spare;
    }
}
