namespace Routing.Roads;

/// <summary>Cuts a map's roads into segments at their junctions, and joins them by the turns allowed.</summary>
internal sealed class GraphBuilder
{
    private const double KmhPerMetrePerSecond = 3.6;

    private readonly MapContent map;
    private readonly List<Segment> segments = [];
    private readonly List<GeoPoint> points = [];
    private readonly List<int> shapeStarts = [0];
    private readonly List<SegmentEnds> ends = [];

    private GraphBuilder(MapContent map) => this.map = map;

    public static RoadGraph Build(MapContent map) => new GraphBuilder(map).Build();

    private RoadGraph Build()
    {
        var isJunction = FindJunctions();
        foreach (var road in map.Roads)
            Cut(road, isJunction);
        Require.That(segments.Count > 0, "", $"has roads, but not their nodes. Export the ways with their nodes.");

        Segment[] all = [.. segments];
        var junctions = new Junctions(map, all, ends);
        var turns = new TurnTable(junctions, 2 * all.Length);
        foreach (var restriction in map.Restrictions)
        {
            foreach (var path in RestrictedPaths.Of(restriction, junctions))
                turns.Forbid(path);
        }

        var arcOfState = turns.ArcOfState();
        var allowed = turns.Allowed();
        var shapes = new PackedLists<GeoPoint>([.. shapeStarts], [.. points]);
        return new(all, shapes, arcOfState, allowed, Networks.OfSegments(all, arcOfState, allowed));
    }

    /// <summary>The nodes that roads pass more than once, and the barriers.</summary>
    private bool[] FindJunctions()
    {
        var isPassed = new bool[map.Points.Length];
        var isJunction = new bool[map.Points.Length];
        foreach (var node in map.Roads.SelectMany(NodesOf))
        {
            isJunction[node] = isPassed[node] || map.Barriers.Contains(node);
            isPassed[node] = true;
        }

        return isJunction;
    }

    private IEnumerable<int> NodesOf(Road road) =>
        road.Nodes.Where((id, index) => index == 0 || id != road.Nodes[index - 1]).Select(map.NumberOf);

    /// <summary>A road also ends where the file lacks one of its nodes.</summary>
    private void Cut(Road road, bool[] isJunction)
    {
        var stretch = new List<int>();
        foreach (var node in NodesOf(road))
        {
            var isKnown = map.Points[node] is not null;
            if (isKnown)
                stretch.Add(node);
            if (isKnown && !isJunction[node])
                continue;
            Add(road, stretch);
            stretch.Clear();
            if (isKnown)
                stretch.Add(node);
        }

        Add(road, stretch);
    }

    private void Add(Road road, List<int> nodes)
    {
        if (nodes.Count < 2)
            return;
        var shape = nodes.ConvertAll(node => map.Points[node]!.Value);
        var metres = shape.Zip(shape.Skip(1), (from, to) => from.MetresTo(to)).Sum();
        double Seconds(double kmh) => kmh > 0 ? KmhPerMetrePerSecond * metres / kmh : double.PositiveInfinity;
        var use = road.Use;
        segments.Add(
            new(metres, Seconds(use.ForwardKmh), Seconds(use.BackwardKmh), use.IsLocal, use.AllowsStops, use.Rank)
        );
        ends.Add(new(road.Id, nodes[0], nodes[^1]));
        points.AddRange(shape);
        shapeStarts.Add(points.Count);
    }
}
