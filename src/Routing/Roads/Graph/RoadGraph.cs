namespace Routing.Roads;

/// <summary>A stretch of one road between two junctions.</summary>
/// <param name="Metres">Its length.</param>
/// <param name="ForwardSeconds">The time along its points; infinite if it is closed in that direction.</param>
/// <param name="BackwardSeconds">The time against them.</param>
/// <param name="IsLocal">Whether it is closed to through traffic.</param>
/// <param name="AllowsStops">Whether a site can be served from it.</param>
/// <param name="Rank">What sort of road it is.</param>
internal readonly record struct Segment(
    double Metres,
    double ForwardSeconds,
    double BackwardSeconds,
    bool IsLocal,
    bool AllowsStops,
    RoadRank Rank
)
{
    /// <summary>The time along one of its two arcs.</summary>
    public double Seconds(int arc) => Arcs.IsForward(arc) ? ForwardSeconds : BackwardSeconds;

    public bool IsOpen(int arc) => double.IsFinite(Seconds(arc));
}

/// <summary>An arc is a segment in one direction. Segment s has the arcs 2s, forward, and 2s + 1.</summary>
internal static class Arcs
{
    public static int Forward(int segment) => 2 * segment;

    public static int Backward(int segment) => 2 * segment + 1;

    public static int SegmentOf(int arc) => arc / 2;

    public static int Reverse(int arc) => arc ^ 1;

    public static bool IsForward(int arc) => arc % 2 == 0;
}

/// <summary>Lists that lie end to end in one array. List i starts at <c>Starts[i]</c>, and ends at the next.</summary>
internal sealed record PackedLists<T>(int[] Starts, T[] Items)
{
    public int Count => Starts.Length - 1;

    public ReadOnlySpan<T> this[int list] => Items.AsSpan(Starts[list]..Starts[list + 1]);
}

/// <summary>
/// A map prepared for searches, which go from state to state by the turns that are allowed. A state is an arc, and has
/// its number. An arc inside a restriction of several ways has further states, for vehicles that came by those ways.
/// </summary>
/// <param name="Segments">The stretches of road.</param>
/// <param name="Shapes">The points of each segment.</param>
/// <param name="ArcOfState">The arc that each state drives along.</param>
/// <param name="Turns">The states that may follow each state.</param>
/// <param name="NetworkOfSegment">Within a network, each segment can be reached from each other.</param>
internal sealed record RoadGraph(
    Segment[] Segments,
    PackedLists<GeoPoint> Shapes,
    int[] ArcOfState,
    PackedLists<int> Turns,
    int[] NetworkOfSegment
)
{
    /// <summary>The network of a segment that is cut off, or that can only be entered or only be left.</summary>
    public const int NoNetwork = -1;
}
