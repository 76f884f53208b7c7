namespace Routing.Vehicles.Rules;

/// <summary>One number for each leg of each route, which a rule writes in turn and reads a vector at a time.</summary>
internal readonly struct LegValues(int vehicles)
{
    private readonly float[]?[] bySlot = new float[WorkingRoute.SlotsPerVehicle * vehicles][];

    public float[] this[WorkingRoute route] => bySlot[route.Slot]!;

    /// <summary>Makes room for a route that has changed.</summary>
    public float[] For(WorkingRoute route)
    {
        ref var values = ref bySlot[route.Slot];
        if (values is null || values.Length < route.PaddedLength)
            values = new float[route.PaddedLength];
        return values;
    }
}
