using Routing.Risk;
using Routing.Risk.Measures;

namespace Routing.Vehicles.Rules;

/// <summary>Loads under any measure and any ambiguity. A route's vector is summed only when it is measured.</summary>
internal sealed class MeasuredLoads(CapacityRule load, int vehicles) : RouteLoads
{
    private readonly WorstCaseLaw law = load.Law;
    private readonly LoadMeasure measure = load.NewMeasure();
    private readonly double[]?[] vectors = new double[WorkingRoute.SlotsPerVehicle * vehicles][];
    private readonly bool[] isCurrent = new bool[WorkingRoute.SlotsPerVehicle * vehicles];
    private readonly double[] trial = new double[load.Law.Width];

    public override double RoomNeeded(int customer) => law.Least[customer];

    public override void Clear(int slot) => isCurrent[slot] = false;

    public override void Copy(int fromSlot, int toSlot) => isCurrent[toSlot] = false;

    public override void Add(int slot, int customer)
    {
        if (isCurrent[slot])
            law.Add(vectors[slot], customer);
    }

    /// <summary>Subtracting would gather rounding errors.</summary>
    public override void Remove(int slot, int customer) => isCurrent[slot] = false;

    public override double RequiredCapacity(WorkingRoute route, int customer, double capacity)
    {
        var vector = vectors[route.Slot] ??= new double[law.Width];
        if (!isCurrent[route.Slot])
            law.Sum(route.Stops, vector);
        isCurrent[route.Slot] = true;
        vector.CopyTo(trial, 0);
        law.Add(trial, customer);
        return measure.RequiredCapacity(trial);
    }
}
