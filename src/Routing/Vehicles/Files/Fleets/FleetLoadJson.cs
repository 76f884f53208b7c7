using Routing.Estimation;
using Routing.Json;
using Routing.Kinds;
using Routing.Risk;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads a fleet's <c>loads</c>, or the <c>demand</c> and <c>risk</c> that stand for a single one.</summary>
internal static class FleetLoadJson
{
    /// <param name="file">The problem file.</param>
    /// <param name="problem">What has been read of it.</param>
    /// <param name="histories">Reads what is known of the amounts.</param>
    /// <param name="replacesAmounts">Whether the orders come from an instance, whose amounts then give way.</param>
    public static VrpProblem Read(JsonField file, VrpProblem problem, FleetHistories histories, bool replacesAmounts)
    {
        var sites = new FleetPlaces(problem).DepotAndOrders;
        var loads = (file["demand"] ?? file["risk"]) is { } shorthand
            ? [SoleLoad(file, shorthand, problem, histories)]
            : file["loads"]?.List(load => ReadLoad(load, sites, histories), FleetLimits.Loads) ?? problem.Loads;
        return replacesAmounts ? WithLoads(problem, loads) : problem with { Loads = loads };
    }

    /// <summary>The problem with these loads, and without the amounts on its orders that they stand for.</summary>
    public static VrpProblem WithLoads(VrpProblem problem, IReadOnlyList<Load> loads)
    {
        double[] Rest(IReadOnlyList<double> amounts, Func<Load, Demand?> side) =>
            [.. amounts.Select((amount, i) => i < loads.Count && side(loads[i]) is not null ? 0 : amount)];
        Order Cleared(Order order) =>
            order with
            {
                Delivery = Rest(order.Delivery, load => load.Deliveries),
                Pickup = Rest(order.Pickup, load => load.Pickups),
            };
        return problem with { Loads = loads, Orders = [.. problem.Orders.Select(Cleared)] };
    }

    private static Load SoleLoad(JsonField file, JsonField shorthand, VrpProblem problem, FleetHistories histories)
    {
        if (file["loads"] is not null || problem.Dimensions > 1)
            throw shorthand.Error("is short for a problem's only load. Move it into 'loads'.");
        if (problem.Dimensions == 0)
            throw shorthand.Error("needs vehicles with a 'capacity'. Give each one.");
        var sites = new FleetPlaces(problem).DepotAndOrders;
        var load = new Load
        {
            Deliveries = file["demand"] is { } demand ? histories.Demand(demand, sites).Demand : null,
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };

        // Later their faults would be named as those of loads[0], which this file does not have.
        load.Deliveries?.Validate(problem.Orders.Count);
        load.Risk?.Validate();
        return load;
    }

    private static Load ReadLoad(JsonField load, IReadOnlyList<Site> sites, FleetHistories histories)
    {
        (Demand? Demand, History? Days) Side(string name) =>
            load[name] is { } block ? histories.Demand(block, sites, load["name"]?.Id()) : default;
        load.Allow("name", "deliveries", "pickups", "risk");
        var deliveries = Side("deliveries");
        var pickups = Side("pickups");
        if (deliveries.Days is { HasDates: true } delivered && pickups.Days is { HasDates: true } collected)
        {
            Require.That(
                delivered.Days.Select(day => day.Number).SequenceEqual(collected.Days.Select(day => day.Number)),
                $"{load.Path}.pickups.history",
                $"does not have the same dates as the history of the deliveries. Give the same days in both."
            );
        }

        return new()
        {
            Name = load["name"]?.Id(),
            Deliveries = deliveries.Demand,
            Pickups = pickups.Demand,
            Risk = load["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
    }
}
