using Point = Routing.TravelCosts.Point;

namespace Routing.Roads;

/// <summary>The point of a road from which a site is served.</summary>
/// <param name="Segment">The segment that it lies on.</param>
/// <param name="Piece">It lies between this point of the segment's shape and the next.</param>
/// <param name="Point">Where it is.</param>
/// <param name="MetresToSite">How far the site is; infinite if no road is near.</param>
internal readonly record struct RoadPlace(int Segment, int Piece, GeoPoint Point, double MetresToSite)
{
    public bool IsFound => double.IsFinite(MetresToSite);

    /// <summary>The share of the segment's length that comes before it.</summary>
    public double Share { get; init; }

    /// <summary>The share of one of the segment's arcs that comes before it.</summary>
    public double ShareOf(int arc) => Arcs.IsForward(arc) ? Share : 1 - Share;
}

/// <summary>
/// Finds the nearest point of a road for each site. The sites go into a grid and the roads pass by it, so the map
/// needs no index.
/// </summary>
internal sealed class Snapping
{
    /// <summary>Nearly all sites are found in the first round, whose fine grid makes it quick.</summary>
    private static readonly double[] ReachesInMetres = [RoadSource.FarMetres, RoadSource.MostMetres];

    private static readonly RoadPlace Nowhere = new(0, 0, default, double.PositiveInfinity);

    private readonly RoadGraph graph;
    private readonly Point[] sites;
    private readonly RoadPlace[] places;

    private Snapping(RoadGraph graph, GeoPoint[] sites)
    {
        this.graph = graph;
        this.sites = Array.ConvertAll(sites, site => site.InSpace());
        places = Array.ConvertAll(sites, _ => Nowhere);
    }

    /// <summary>All lie in the network that is nearest to the most sites, so each can reach each other.</summary>
    public static RoadPlace[] ToOneNetwork(RoadGraph graph, GeoPoint[] sites)
    {
        var snapping = new Snapping(graph, sites);
        var places = snapping.places;
        int NetworkOf(RoadPlace place) => graph.NetworkOfSegment[place.Segment];
        snapping.PlaceTheRest(network => network != RoadGraph.NoNetwork);
        var votes = places.Where(place => place.IsFound).CountBy(NetworkOf).ToList();
        if (votes.Count > 1)
        {
            var chosen = votes.MaxBy(vote => vote.Value).Key;
            for (var site = 0; site < places.Length; site++)
                places[site] = NetworkOf(places[site]) == chosen ? places[site] : Nowhere;
            snapping.PlaceTheRest(network => network == chosen);
        }

        return Array.ConvertAll(places, snapping.WithShare);
    }

    private static Point Between(Point from, Point to, double share) =>
        new(from.X + share * (to.X - from.X), from.Y + share * (to.Y - from.Y), from.Z + share * (to.Z - from.Z));

    /// <summary>The share of a straight line at which it is nearest to a site, by the law of cosines.</summary>
    private static double NearestShare(Point from, Point to, Point site)
    {
        var square = from.SquareTo(to);
        return square > 0 ? Math.Clamp((square + from.SquareTo(site) - to.SquareTo(site)) / (2 * square), 0, 1) : 0;
    }

    private void PlaceTheRest(Func<int, bool> isWantedNetwork)
    {
        foreach (var reach in ReachesInMetres)
        {
            var grid = new Grid(reach);
            for (var site = 0; site < sites.Length; site++)
            {
                if (!places[site].IsFound)
                    grid.Add(site, sites[site]);
            }

            for (var segment = 0; segment < graph.Segments.Length && !grid.IsEmpty; segment++)
            {
                if (graph.Segments[segment].AllowsStops && isWantedNetwork(graph.NetworkOfSegment[segment]))
                    Offer(segment, grid, reach);
            }
        }
    }

    private void Offer(int segment, Grid grid, double reach)
    {
        var shape = graph.Shapes[segment];
        var to = shape[0].InSpace();
        for (var piece = 0; piece < shape.Length - 1; piece++)
        {
            var from = to;
            to = shape[piece + 1].InSpace();

            // Every point of the piece is within the reach of one of these samples.
            var samples = 1 + (int)(Math.Sqrt(from.SquareTo(to)) / (2 * reach));
            for (var sample = 0; sample < samples; sample++)
            {
                foreach (var site in grid.Near(Between(from, to, (sample + 0.5) / samples)))
                {
                    var share = NearestShare(from, to, sites[site]);
                    var metres = Math.Sqrt(Between(from, to, share).SquareTo(sites[site]));
                    if (metres <= reach && metres < places[site].MetresToSite)
                        places[site] = new(segment, piece, shape[piece].Towards(shape[piece + 1], share), metres);
                }
            }
        }
    }

    private RoadPlace WithShare(RoadPlace place)
    {
        var length = graph.Segments[place.Segment].Metres;
        if (!place.IsFound || length == 0)
            return place;
        var shape = graph.Shapes[place.Segment];
        var metres = shape[place.Piece].MetresTo(place.Point);
        for (var piece = 0; piece < place.Piece; piece++)
            metres += shape[piece].MetresTo(shape[piece + 1]);
        return place with { Share = Math.Min(1, metres / length) };
    }

    /// <summary>Cubes in space. A site is listed in its own and in the 26 around it.</summary>
    private sealed class Grid(double reach)
    {
        private static readonly int[] Steps = [-1, 0, 1];

        private readonly Dictionary<(int X, int Y, int Z), List<int>> cubes = [];
        private readonly List<int> none = [];

        public bool IsEmpty => cubes.Count == 0;

        public void Add(int site, Point point)
        {
            var (x, y, z) = CubeOf(point);
            var around = from dx in Steps from dy in Steps from dz in Steps select (x + dx, y + dy, z + dz);
            foreach (var cube in around)
            {
                cubes.TryAdd(cube, []);
                cubes[cube].Add(site);
            }
        }

        /// <summary>At least the sites within twice the reach.</summary>
        public List<int> Near(Point point) => cubes.TryGetValue(CubeOf(point), out var near) ? near : none;

        private (int X, int Y, int Z) CubeOf(Point point) => (Index(point.X), Index(point.Y), Index(point.Z));

        private int Index(double metres) => (int)Math.Floor(metres / (2 * reach));
    }
}
