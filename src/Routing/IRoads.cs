namespace Routing;

/// <summary>The roads on which a problem was measured, kept so that its routes can be drawn along them.</summary>
internal interface IRoads
{
    /// <param name="sites">All the sites of the problem.</param>
    /// <param name="paths">For each line, the ids of the sites that it passes.</param>
    RoadLines Follow(IReadOnlyList<Site> sites, IReadOnlyList<IReadOnlyList<string>> paths);
}

/// <summary>Paths between sites as lines on a map.</summary>
/// <param name="Lines">One for each path, from its first site to its last.</param>
/// <param name="Caption">The credit for the roads, or why the lines are straight.</param>
internal sealed record RoadLines(IReadOnlyList<GeoPoint[]> Lines, string Caption);
