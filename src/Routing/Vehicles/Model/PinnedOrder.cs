namespace Routing.Vehicles.Model;

/// <summary>
/// Sequences of customers that a route may visit only in their order, by site number. Which vehicle serves them is for
/// <see cref="VehicleType.MayServe"/> to say.
/// </summary>
/// <param name="Pins">How many sequences there are.</param>
/// <param name="PinOf">The site's sequence, from 1; or <see cref="None"/>.</param>
/// <param name="Ranks">The site's place in its sequence.</param>
internal sealed record PinnedOrder(int Pins, int[] PinOf, int[] Ranks)
{
    public const int None = 0;
}
