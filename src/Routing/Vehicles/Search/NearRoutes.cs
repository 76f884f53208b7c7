using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Search;

/// <summary>Lists the vehicles that serve a customer's nearest neighbours, and that the step has not touched.</summary>
internal sealed class NearRoutes(VehicleInstance instance, WorkingPlan plan)
{
    private const int NearCustomers = 20;

    /// <summary>Leaves the six top bits of a hash, which number the bits of a <see cref="ulong"/>.</summary>
    private const int HashShift = 26;

    private readonly int[][] neighbours = instance.Neighbours;
    private readonly int[] vehicles = new int[NearCustomers + 1];

    /// <summary>
    /// The vehicles met so far are bits of one word, so that the loop needs no branch, which the processor could not
    /// predict. Two vehicles may share a bit, and one is then overlooked, but the salt makes it another pair each time.
    /// </summary>
    public ReadOnlySpan<int> Of(int customer, uint salt)
    {
        var multiplier = salt | 1;
        var met = 1UL << BitOf(plan.Nowhere, multiplier);
        foreach (var vehicle in plan.Touched)
            met |= 1UL << BitOf(vehicle, multiplier);

        var near = neighbours[customer];
        var vehicleOf = plan.VehicleOfEach;
        var found = vehicles.AsSpan();
        var count = 0;
        foreach (var other in near.AsSpan(0, Math.Min(near.Length, NearCustomers)))
        {
            var vehicle = vehicleOf[other];
            var bit = BitOf(vehicle, multiplier);
            found[count] = vehicle;
            count += (int)(~met >> bit) & 1;
            met |= 1UL << bit;
        }

        return found[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BitOf(int vehicle, uint multiplier) => (int)(((uint)vehicle * multiplier) >> HashShift);
}
