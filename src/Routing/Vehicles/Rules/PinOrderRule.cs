using System.Numerics;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>The stops of each pin come in their order. The rule is hard.</summary>
internal readonly struct PinOrderRule(PinnedOrder order, Penalty penalty) : IRule
{
    private readonly int[] pinOf = order.PinOf;
    private readonly int[] ranks = order.Ranks;
    private readonly int[] lastRanks = new int[order.Pins + 1];

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        foreach (var stop in route.Stops)
            lastRanks[pinOf[stop]] = 0;
        var faults = 0;
        foreach (var stop in route.Stops)
        {
            faults += ranks[stop] < lastRanks[pinOf[stop]] ? 1 : 0;
            lastRanks[pinOf[stop]] = ranks[stop];
        }

        penalty.Report(route, faults);
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    /// <summary>This takes a pass over the route, but only for a pinned customer, who has one route to try.</summary>
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        if (pinOf[customer] == PinnedOrder.None)
            return Vector<float>.Zero;
        var (first, last) = OpenPlaces(route.Stops, customer);
        var places = Vector.CreateSequence(position, 1);
        var isClosed = Vector.LessThan(places, new(first)) | Vector.GreaterThan(places, new(last));
        return new Vector<float>(float.PositiveInfinity) & Vector.AsVectorSingle(isClosed);
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    /// <summary>The places between the stops of the customer's pin that come before it and those after it.</summary>
    private (int First, int Last) OpenPlaces(ReadOnlySpan<int> stops, int customer)
    {
        var first = 0;
        for (var position = 0; position < stops.Length; position++)
        {
            if (pinOf[stops[position]] != pinOf[customer])
                continue;
            if (ranks[stops[position]] > ranks[customer])
                return (first, position);
            first = position + 1;
        }

        return (first, stops.Length);
    }
}
