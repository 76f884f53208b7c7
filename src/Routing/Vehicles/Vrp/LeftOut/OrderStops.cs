using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>What one vehicle must visit to serve a customer: it alone, or both ends of its shipment.</summary>
internal static class OrderStops
{
    /// <summary>In the order in which they are visited.</summary>
    public static int[] Of(VehicleModel model, int customer)
    {
        var source = model.Orders?.ShippedFrom[customer] ?? OrderTerms.None;
        var destination = model.Orders?.ShippedTo[customer] ?? OrderTerms.None;
        return source != OrderTerms.None ? [source, customer]
            : destination != OrderTerms.None ? [customer, destination]
            : [customer];
    }

    public static bool MayServeAll(this VehicleType type, int[] stops) =>
        type.MayServe is null || (type.MayServe[stops[0]] && type.MayServe[stops[^1]]);
}
