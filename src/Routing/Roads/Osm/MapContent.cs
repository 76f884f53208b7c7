using OsmSharp;

namespace Routing.Roads;

/// <summary>A way that vehicles may use, with the ids of its nodes.</summary>
internal sealed record Road(long Id, long[] Nodes, RoadUse Use);

/// <summary>The part of a map that matters to a driver. Its nodes are numbered in the order of their ids.</summary>
internal sealed class MapContent
{
    private const int MostNodes = 20_000_000;

    private long[] nodeIds = [];

    public List<Road> Roads { get; } = [];

    public List<TurnRestriction> Restrictions { get; } = [];

    /// <summary>Null for a node that the file lacks, as at the edge of an extract.</summary>
    public GeoPoint?[] Points { get; private set; } = [];

    /// <summary>The nodes that no vehicle can pass.</summary>
    public HashSet<int> Barriers { get; } = [];

    /// <summary>The roads are read first, so that only their nodes are kept and the file may be in any order.</summary>
    public static MapContent Read(MapFile file)
    {
        file.Vet();
        var content = new MapContent();
        content.ReadRoads(file);
        Require.That(content.Roads.Count > 0, "", $"has no road that a car may use. Is it the whole map?");
        content.ReadNodes(file);
        return content;
    }

    /// <summary>Negative for a node of no road.</summary>
    public int NumberOf(long nodeId) => Array.BinarySearch(nodeIds, nodeId);

    private void ReadRoads(MapFile file)
    {
        var ids = new List<long>();
        var seen = new HashSet<long>();
        void Take(OsmGeo element)
        {
            if (element is Relation relation && TurnRestriction.Of(relation) is { } restriction)
                Restrictions.Add(restriction);
            if (element is not Way { Id: { } id, Nodes.Length: > 1 } way || RoadRules.OfWay(way.Tags) is not { } use)
                return;

            // Extracts that were joined repeat the ways along their border.
            if (!seen.Add(id))
                return;
            Roads.Add(new(id, way.Nodes, use));
            ids.AddRange(way.Nodes);
            Require.AtMost(ids.Count, MostNodes, "nodes of roads", "", MapFile.SmallerMap);
        }

        file.Read(nodes: false, Take);
        ids.Sort();
        nodeIds = [.. ids.Where((id, index) => index == 0 || id != ids[index - 1])];
    }

    private void ReadNodes(MapFile file)
    {
        Points = new GeoPoint?[nodeIds.Length];
        void Take(OsmGeo element)
        {
            if (element is not Node { Id: { } id, Latitude: { } lat, Longitude: { } lon })
                return;
            var number = NumberOf(id);
            if (number < 0)
                return;
            var point = new GeoPoint(lat, lon);
            if (!point.IsOnEarth)
                throw new InputException(
                    $"node {id}",
                    "has no latitude and longitude in degrees. Export the map again."
                );
            Points[number] = point;
            if (RoadRules.BlocksTheRoad(element.Tags))
                Barriers.Add(number);
        }

        file.Read(nodes: true, Take);
    }
}
