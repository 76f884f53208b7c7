namespace Routing.Vehicles.Model;

/// <summary>On each trip, no customer who gets a delivery may come after one who has a pickup.</summary>
/// <param name="Delivers">By site number, whether it may get anything from the depot.</param>
/// <param name="Collects">By site number, whether it may have anything for the depot.</param>
/// <param name="NeedDelivery">Whether a trip that collects must also deliver.</param>
internal sealed record Backhauls(bool[] Delivers, bool[] Collects, bool NeedDelivery);
