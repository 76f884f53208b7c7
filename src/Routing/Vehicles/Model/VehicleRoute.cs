namespace Routing.Vehicles.Model;

/// <summary>One vehicle's work. A plan is an array of these.</summary>
/// <param name="Type">
/// The vehicle's position in <see cref="VehicleModel.Fleet"/>, which gives its start and end.
/// </param>
/// <param name="Stops">
/// The sites' numbers in order, without the start and the end. A depot among them is a reload.
/// </param>
internal sealed record VehicleRoute(int Type, int[] Stops)
{
    /// <summary>What the search found its time to cost, with any fees. The checker works the time out itself.</summary>
    public double TimeCost { get; init; }

    /// <summary>The plan in which the fleet's first type of vehicle drives every route.</summary>
    public static VehicleRoute[] OfOneType(int[][] routes) =>
        Array.ConvertAll(routes, stops => new VehicleRoute(0, stops));

    /// <summary>Each route's stops, for a method that knows only one type of vehicle.</summary>
    public static int[][] StopsOf(VehicleRoute[] plan) => Array.ConvertAll(plan, route => route.Stops);
}
