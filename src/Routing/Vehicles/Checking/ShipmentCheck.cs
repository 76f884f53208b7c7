using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>A route that visits one end of a shipment visits both, and collects before it delivers.</summary>
internal sealed class ShipmentCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        if (model.Orders is not { } orders)
            return;
        foreach (var route in plan.Routes)
            Check(plan, route, orders);
    }

    private void Check(PlanVerdict plan, RouteVerdict route, OrderTerms orders)
    {
        var aboard = new List<int>();
        foreach (var customer in route.Customers)
        {
            var source = orders.ShippedFrom[customer];
            if (source != OrderTerms.None && !aboard.Remove(source))
            {
                plan.Report(
                    route,
                    RouteRules.Shipments,
                    $"comes to {model.Quote(customer)} without the shipment from {model.Quote(source)}"
                );
            }

            if (orders.ShippedTo[customer] != OrderTerms.None)
                aboard.Add(customer);
        }

        foreach (var source in aboard)
        {
            plan.Report(
                route,
                RouteRules.Shipments,
                $"does not bring the shipment from {model.Quote(source)} to {model.Quote(orders.ShippedTo[source])}"
            );
        }
    }
}
