namespace Routing.Roads;

/// <summary>A way driven so far.</summary>
/// <param name="Cost">What the search minimises: the seconds, with penalties for side streets and local ones.</param>
/// <param name="Seconds">Its time.</param>
/// <param name="Metres">Its length.</param>
/// <param name="Via">The state that it last entered; <see cref="Start"/> if it is still on its first arc.</param>
internal readonly record struct Trip(double Cost, double Seconds, double Metres, int Via)
{
    public const int Start = -1;

    public static readonly Trip Unreached = new(double.PositiveInfinity, 0, 0, Start);
}

/// <summary>The places that a search must reach.</summary>
internal sealed class SearchTargets(RoadPlace[] places)
{
    private readonly Dictionary<int, int[]> bySegment = Enumerable
        .Range(0, places.Length)
        .GroupBy(target => places[target].Segment)
        .ToDictionary(group => group.Key, group => group.ToArray());

    public RoadPlace[] Places => places;

    public int[] On(int segment) => bySegment.TryGetValue(segment, out var targets) ? targets : [];
}

/// <summary>
/// Dijkstra's search for the quickest ways from one place. A vehicle may leave a place, and arrive at one, in either
/// direction that the road allows. An instance serves one thread.
/// </summary>
internal sealed class PathSearch(RoadGraph graph)
{
    public const double TurnBackSeconds = 60;

    /// <summary>Local streets are driven through only if the way round them takes an hour more.</summary>
    private const double LocalPenalty = 3_600;

    /// <summary>A driver keeps to the main roads, unless side streets save a third of the time.</summary>
    private const double SideStreetWeight = 1.5;

    /// <summary>The best trip to the start of each state's arc.</summary>
    private readonly Trip[] entries = [.. Enumerable.Repeat(Trip.Unreached, graph.ArcOfState.Length)];

    /// <summary>For a state entered straight from the origin, the arc on which the trip began.</summary>
    private readonly Dictionary<int, int> firstArcs = [];
    private readonly List<int> touched = [];
    private readonly PriorityQueue<int, double> queue = new();
    private Trip[] arrivals = [];
    private int unreached;

    /// <summary>The best trip to each target.</summary>
    public Trip[] Run(RoadPlace origin, SearchTargets targets)
    {
        Reset(targets.Places.Length);
        foreach (var arc in (int[])[Arcs.Forward(origin.Segment), Arcs.Backward(origin.Segment)])
        {
            if (graph.Segments[origin.Segment].IsOpen(arc))
                Drive(arc, origin.ShareOf(arc), new(0, 0, 0, Trip.Start), targets);
        }

        double? dearest = null;
        while (queue.TryDequeue(out var state, out var cost))
        {
            if (unreached == 0 && cost >= (dearest ??= arrivals.Max(trip => trip.Cost)))
                break;
            if (cost == entries[state].Cost)
                Drive(state, 0, entries[state] with { Via = state }, targets);
        }

        return unreached == 0 ? arrivals : throw new InvalidOperationException("Two places are in different networks.");
    }

    /// <summary>The points along the quickest way.</summary>
    public List<GeoPoint> Line(RoadPlace from, RoadPlace to)
    {
        var arcs = new Stack<int>();
        var first = from.Share <= to.Share ? Arcs.Forward(from.Segment) : Arcs.Backward(from.Segment);
        for (var state = Run(from, new([to]))[0].Via; state != Trip.Start; state = entries[state].Via)
        {
            arcs.Push(graph.ArcOfState[state]);
            if (entries[state].Via == Trip.Start)
                first = firstArcs[state];
        }

        arcs.Push(first);
        List<GeoPoint> line = [from.Point];
        foreach (var (index, arc) in arcs.Index())
        {
            var shape = graph.Shapes[Arcs.SegmentOf(arc)].ToArray();
            if (!Arcs.IsForward(arc))
                Array.Reverse(shape);
            int PointsBefore(RoadPlace place) => Arcs.IsForward(arc) ? place.Piece + 1 : shape.Length - place.Piece - 1;
            var start = index == 0 ? PointsBefore(from) : 1;
            var end = index == arcs.Count - 1 ? PointsBefore(to) : shape.Length;
            line.AddRange(shape[start..Math.Max(start, end)]);
        }

        line.Add(to.Point);
        return line;
    }

    private void Reset(int targets)
    {
        foreach (var state in touched)
            entries[state] = Trip.Unreached;
        touched.Clear();
        firstArcs.Clear();
        queue.Clear();
        arrivals = [.. Enumerable.Repeat(Trip.Unreached, targets)];
        unreached = targets;
    }

    /// <summary>Drives a state's arc from a share of its length, past any targets and into the next states.</summary>
    private void Drive(int state, double fromShare, Trip trip, SearchTargets targets)
    {
        var arc = graph.ArcOfState[state];
        var segment = graph.Segments[Arcs.SegmentOf(arc)];
        var weight = segment.Rank == RoadRank.SideStreet ? SideStreetWeight : 1;
        Trip After(double share, double delay = 0, double penalty = 0)
        {
            var seconds = share * segment.Seconds(arc) + delay;
            var metres = share * segment.Metres;
            return new(trip.Cost + weight * seconds + penalty, trip.Seconds + seconds, trip.Metres + metres, trip.Via);
        }

        foreach (var target in targets.On(Arcs.SegmentOf(arc)))
        {
            var ahead = targets.Places[target].ShareOf(arc) - fromShare;
            if (ahead >= 0)
                Arrive(target, After(ahead));
        }

        foreach (var next in graph.Turns[state])
        {
            var nextArc = graph.ArcOfState[next];
            var entersLocal = !segment.IsLocal && graph.Segments[Arcs.SegmentOf(nextArc)].IsLocal;
            var delay = nextArc == Arcs.Reverse(arc) ? TurnBackSeconds : 0;
            if (TryEnter(next, After(1 - fromShare, delay, entersLocal ? LocalPenalty : 0)) && trip.Via == Trip.Start)
                firstArcs[next] = arc;
        }
    }

    private void Arrive(int target, Trip trip)
    {
        if (double.IsInfinity(arrivals[target].Cost))
            unreached--;
        if (trip.Cost < arrivals[target].Cost)
            arrivals[target] = trip;
    }

    private bool TryEnter(int state, Trip trip)
    {
        if (trip.Cost >= entries[state].Cost)
            return false;
        touched.Add(state);
        entries[state] = trip;
        queue.Enqueue(state, trip.Cost);
        return true;
    }
}
