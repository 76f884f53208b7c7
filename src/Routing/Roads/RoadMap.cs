namespace Routing.Roads;

/// <summary>The roads of an OpenStreetMap file, which is read when they are first needed.</summary>
internal sealed class RoadMap(string name, string path, GraphCache cache) : RoadSource(name)
{
    private RoadGraph? loaded;

    public string Path => path;

    private RoadGraph Graph => loaded ??= Load();

    /// <summary>The shapes of the roads that reach into a box; of too many, the fastest.</summary>
    public IEnumerable<GeoPoint[]> Streets(GeoPoint southWest, GeoPoint northEast, int most)
    {
        var graph = InputException.InFile(Name, () => Graph);
        bool IsInside(int segment)
        {
            foreach (var (lat, lon) in graph.Shapes[segment])
            {
                if (lat >= southWest.Lat && lat <= northEast.Lat && lon >= southWest.Lon && lon <= northEast.Lon)
                    return true;
            }

            return false;
        }

        static double Speed(Segment road) => road.Metres / Math.Min(road.ForwardSeconds, road.BackwardSeconds);
        return Enumerable
            .Range(0, graph.Segments.Length)
            .Where(IsInside)
            .OrderByDescending(segment => Speed(graph.Segments[segment]))
            .Take(most)
            .Select(segment => graph.Shapes[segment].ToArray());
    }

    protected override RoadMatrix MeasurePlaced(IReadOnlyList<Site> sites, List<string> notes)
    {
        var graph = Graph;
        var places = Snapping.ToOneNetwork(graph, [.. sites.Select(GeoPoint.Of)]);
        VetGaps(sites, Array.ConvertAll(places, place => place.MetresToSite), notes);
        var matrix = RoadMatrix.Zeros(sites.Count);
        var targets = new SearchTargets(places);
        PathSearch FillRow(int from, ParallelLoopState loop, PathSearch search)
        {
            var trips = search.Run(places[from], targets);
            for (var to = 0; to < trips.Length; to++)
                matrix.Set(from, to, trips[to].Metres, trips[to].Seconds);
            return search;
        }

        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, sites.Count, cores, () => new PathSearch(graph), FillRow, _ => { });
        return matrix;
    }

    protected override GeoPoint[][] Trace(GeoPoint[] sites, int[][] paths)
    {
        var places = Snapping.ToOneNetwork(Graph, sites);
        Require.That(Array.TrueForAll(places, place => place.IsFound), "", $"no longer has a road for every site.");
        var search = new PathSearch(Graph);
        GeoPoint[] Line(int[] path)
        {
            List<GeoPoint> line = [.. path.Take(1).Select(site => sites[site])];
            for (var stop = 1; stop < path.Length; stop++)
            {
                line.AddRange(search.Line(places[path[stop - 1]], places[path[stop]]));
                line.Add(sites[path[stop]]);
            }

            return [.. line];
        }

        return Array.ConvertAll(paths, Line);
    }

    private RoadGraph Load()
    {
        using var file = MapFile.Open(path);
        return cache.GetOrBuild(file.Fingerprint(), () => GraphBuilder.Build(MapContent.Read(file)));
    }
}
