using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>A fleet's pins as JSON.</summary>
internal static class PinJson
{
    public static Pin[] List(JsonField? pins) => pins?.List(Read, FleetLimits.Orders) ?? [];

    public static object Fields(Pin pin) =>
        new
        {
            pin.Vehicle,
            pin.Stops,
            Whole = FleetValues.Unless(false, pin.Whole),
        };

    private static Pin Read(JsonField pin)
    {
        pin.Allow("vehicle", "stops", "whole");
        var vehicle = pin.Required("vehicle", "Give the id of the vehicle that keeps the stops.").Id();
        return new(vehicle, FleetValues.Ids(pin.Required("stops", "List the orders in turn.")))
        {
            Whole = pin["whole"]?.Flag() ?? false,
        };
    }
}
