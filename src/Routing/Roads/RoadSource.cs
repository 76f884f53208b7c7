namespace Routing.Roads;

/// <summary>A map or a server that knows the roads between sites.</summary>
/// <param name="name">What messages call it. On the services that is never its path or its address.</param>
internal abstract class RoadSource(string name) : IRoads
{
    public const string Credit = "Roads © OpenStreetMap contributors";

    /// <summary>A site this far from its road is named in a note.</summary>
    public const double FarMetres = 250;

    /// <summary>A site this far from any road is taken to be off the map.</summary>
    public const double MostMetres = 5_000;

    private const int MostNamed = 10;

    /// <summary>A backtest asks for the same sites once for each day.</summary>
    private Measured? last;

    protected string Name => name;

    /// <exception cref="InputException">The source cannot be used, or it has no road for some site.</exception>
    public RoadMatrix Measure(IReadOnlyList<Site> sites, List<string> notes)
    {
        Require.That(sites.Count > 0, "sites", $"is empty. List the depot first, then the customers.");
        Require.AtMost(sites.Count, Limits.MatrixSites, "sites on roads", "sites", "Split the problem by region.");
        var unplaced = sites.Where(site => site.Lat is null || site.Lon is null).Select(site => site.Id).ToList();
        Require.That(
            unplaced.Count == 0,
            "sites",
            $"roads need a 'lat' and a 'lon' for every site. Add them for {Names.List(unplaced)}."
        );
        foreach (var site in sites)
            SiteValidation.ValidateCoordinates(site, Metric.Haversine, Names.Quote(site.Id));
        notes.Add($"Distances are in km, on the roads of {name}.");
        if (last is not { } known || !known.Sites.SequenceEqual(sites))
        {
            var ownNotes = new List<string>();
            last = known = new([.. sites], InputException.InFile(name, () => MeasurePlaced(sites, ownNotes)), ownNotes);
        }

        notes.AddRange(known.Notes);
        return known.Matrix;
    }

    /// <summary>The plan is made by now, so a source that fails costs only the bends in its lines.</summary>
    public RoadLines Follow(IReadOnlyList<Site> sites, IReadOnlyList<IReadOnlyList<string>> paths)
    {
        var numbers = sites.Numbers();
        int[][] numbered = [.. paths.Select(path => path.Select(id => numbers[id]).ToArray())];
        GeoPoint[] points = [.. sites.Select(GeoPoint.Of)];
        try
        {
            return new(InputException.InFile(name, () => Trace(points, numbered)), Credit);
        }
        catch (InputException error)
        {
            var straight = Array.ConvertAll(numbered, path => Array.ConvertAll(path, site => points[site]));
            return new(straight, $"Straight lines stand for the roads. {error.Message}");
        }
    }

    /// <summary>Every site has a latitude and a longitude.</summary>
    protected abstract RoadMatrix MeasurePlaced(IReadOnlyList<Site> sites, List<string> notes);

    /// <summary>A line along the roads for each path, which lists numbers of sites.</summary>
    protected abstract GeoPoint[][] Trace(GeoPoint[] sites, int[][] paths);

    /// <summary>Refuses the sites that are off the map, and notes those that are far from their road.</summary>
    protected static void VetGaps(IReadOnlyList<Site> sites, double[] metresToRoad, List<string> notes)
    {
        var farthestFirst = Enumerable.Range(0, sites.Count).OrderByDescending(site => metresToRoad[site]).ToList();
        var offMap = farthestFirst.FindAll(site => metresToRoad[site] > MostMetres);
        if (offMap.Count > 0)
        {
            throw new InputException(
                null,
                Invariant($"no road that connects to the other sites is within {MostMetres / 1000} km of ")
                    + $"{Names.List(offMap.Select(site => sites[site].Id))}. "
                    + "Are lat and lon swapped, or does the map end before there?"
            );
        }

        var far = farthestFirst.FindAll(site => metresToRoad[site] > FarMetres);
        if (far.Count == 0)
            return;
        var named = far.Take(MostNamed)
            .Select(site => Invariant($"{Names.Quote(sites[site].Id)} ({metresToRoad[site]:N0} m)"));
        var others = far.Count > MostNamed ? $" and {far.Count - MostNamed} more" : "";
        notes.Add(
            $"Far from any road that connects: {string.Join(", ", named)}{others}. "
                + "The way from the road to a site is not counted. Check the coordinates."
        );
    }

    private sealed record Measured(Site[] Sites, RoadMatrix Matrix, List<string> Notes);
}
