namespace Routing.Vehicles.Model;

/// <summary>One vehicle's work. A plan is an array of these.</summary>
/// <param name="Type">The vehicle's position in <see cref="VehicleModel.Fleet"/>, which gives its start and end.</param>
/// <param name="Stops">The customers' numbers in order, without the start and the end.</param>
internal sealed record VehicleRoute(int Type, int[] Stops);
