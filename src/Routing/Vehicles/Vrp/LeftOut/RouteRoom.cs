using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>The room that one route has for more of one load, on mean amounts and without a further reload.</summary>
internal sealed class RouteRoom
{
    private readonly Amounts amounts;
    private readonly double capacity;
    private readonly double[] aboard;

    /// <summary>By leg: the greatest load from the start of its trip to it, which a delivery there adds to.</summary>
    private readonly double[] mostBefore;

    /// <summary>By leg: the greatest load from it to the end of its trip, which a pickup there adds to.</summary>
    private readonly double[] mostAfter;

    private readonly double leastAboard;
    private readonly double leastBefore;
    private readonly double leastAfter;

    public RouteRoom(VehicleModel model, VehicleType type, int[] path, CarriedLoad load, int dimension)
    {
        Dimension = dimension;
        amounts = load.Amounts;
        capacity = type.Capacities[dimension];
        aboard = load.MeanOnEachLeg(type, path);
        mostBefore = [.. aboard];
        mostAfter = [.. aboard];
        foreach (var (start, end) in model.TripsOf(path))
        {
            for (var leg = start + 1; leg < end; leg++)
                mostBefore[leg] = Math.Max(aboard[leg], mostBefore[leg - 1]);
            for (var leg = end - 2; leg >= start; leg--)
                mostAfter[leg] = Math.Max(aboard[leg], mostAfter[leg + 1]);
        }

        leastAboard = aboard.Min();
        leastBefore = mostBefore.Min();
        leastAfter = mostAfter.Min();
    }

    public int Dimension { get; }

    /// <summary>The most that it could deliver besides.</summary>
    public double ForDelivery => Math.Max(0, capacity - leastBefore);

    /// <summary>The most that it could collect besides, for the depot or as a shipment.</summary>
    public double ForPickup(int[] stops) => Math.Max(0, capacity - (stops.Length > 1 ? leastAboard : leastAfter));

    public bool IsFull(int[] stops) => Overloads(stops, leastBefore, stops.Length > 1 ? leastAboard : leastAfter);

    public bool IsFull(int[] stops, Insertion place) =>
        Overloads(
            stops,
            mostBefore[place.Leg],
            stops.Length > 1 ? Math.Max(aboard[place.Leg], aboard[place.LastLeg]) : mostAfter[place.Leg]
        );

    private bool Overloads(int[] stops, double besideDelivery, double besidePickup) =>
        SureBounds.Exceeds(besideDelivery + amounts.MeanDelivery(stops[0]), capacity)
        || SureBounds.Exceeds(besidePickup + amounts.MeanPickup(stops[0]), capacity);
}
