namespace Routing.Roads;

/// <summary>The id of a segment's way, and the numbers of the nodes at its ends.</summary>
internal readonly record struct SegmentEnds(long Way, int First, int Last);

/// <summary>How the arcs of a map meet, before any turn restriction.</summary>
internal sealed class Junctions
{
    /// <summary>No junction on Earth comes near this, and its turns grow with the square of its roads.</summary>
    private const int MostArms = 100;

    private readonly MapContent map;
    private readonly Segment[] segments;
    private readonly List<SegmentEnds> ends;

    /// <summary>The arcs that start at each node, whether open or closed.</summary>
    private readonly PackedLists<int> arms;

    /// <summary>The segments of a way follow each other.</summary>
    private readonly Dictionary<long, int> firstSegmentOfWay = [];

    public Junctions(MapContent map, Segment[] segments, List<SegmentEnds> ends)
    {
        this.map = map;
        this.segments = segments;
        this.ends = ends;
        foreach (var (segment, end) in ends.Index())
            firstSegmentOfWay.TryAdd(end.Way, segment);

        int[] arcs = [.. Enumerable.Range(0, 2 * segments.Length).OrderBy(StartOf)];
        var starts = new int[map.Points.Length + 1];
        foreach (var arc in arcs)
            starts[StartOf(arc) + 1]++;
        Require.AtMost(starts.Max(), MostArms, "roads at one node", "", "Export the map again.");
        for (var node = 1; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        arms = new(starts, arcs);
    }

    public long WayOf(int arc) => ends[Arcs.SegmentOf(arc)].Way;

    public bool IsOpen(int arc) => segments[Arcs.SegmentOf(arc)].IsOpen(arc);

    public bool EndsAt(int arc, long nodeId) => EndOf(arc) == map.NumberOf(nodeId);

    public IEnumerable<int> OpenArcsOf(long way)
    {
        if (!firstSegmentOfWay.TryGetValue(way, out var first))
            yield break;
        for (var arc = Arcs.Forward(first); arc < 2 * ends.Count && WayOf(arc) == way; arc++)
        {
            if (IsOpen(arc))
                yield return arc;
        }
    }

    /// <summary>The arcs that may follow one. A vehicle turns back only at a junction or a dead end.</summary>
    public List<int> After(int arc)
    {
        var node = EndOf(arc);
        var back = Arcs.Reverse(arc);
        var next = new List<int>();
        if (!map.Barriers.Contains(node))
        {
            foreach (var arm in arms[node])
            {
                if (arm != back && IsOpen(arm))
                    next.Add(arm);
            }
        }

        var hasRoomToTurn = arms[node].Length > 2 && segments[Arcs.SegmentOf(arc)].Rank != RoadRank.Expressway;
        if (IsOpen(back) && (next.Count == 0 || hasRoomToTurn))
            next.Add(back);
        return next;
    }

    private int StartOf(int arc)
    {
        var end = ends[Arcs.SegmentOf(arc)];
        return Arcs.IsForward(arc) ? end.First : end.Last;
    }

    private int EndOf(int arc) => StartOf(Arcs.Reverse(arc));
}
