using Routing.Platform.Hosting;
using Routing.Roads;

namespace Routing.Platform.Roads;

/// <summary>
/// The maps and servers that the operator set up. What a job names is only ever looked up among these, and never used
/// as a path or an address.
/// </summary>
internal sealed class ConfiguredRoads(Settings settings) : IRoadAccess
{
    /// <summary>Checks the name but measures nothing, for a first look at a job while its client waits.</summary>
    public bool ChecksOnly { get; init; }

    public bool Has(RoadChoice choice) => Known(choice).ContainsKey(choice.Name);

    public RoadSource Open(RoadChoice choice, string place)
    {
        var known = Known(choice);
        if (!known.TryGetValue(choice.Name, out var location))
        {
            var noun = choice.IsServer ? "server" : "map";
            var fix =
                known.Count == 0
                    ? "It has none, so send 'distances', or solve with --server, which measures on your side."
                    : $"Give one of {Names.List(known.Keys.Order(StringComparer.Ordinal))}.";
            throw new InputException(
                place,
                $"{Names.Quote(choice.Name)} is not the name of a {noun} of this service. {fix}"
            );
        }

        if (ChecksOnly)
            return new Unmeasured(choice.Name);
        return choice.IsServer
            ? new OsrmServer(choice.Name, OsrmServer.Address(location, place), OsrmHttp.Get)
            : new RoadMap(choice.Name, location, GraphCache.Usual);
    }

    private Dictionary<string, string> Known(RoadChoice choice) => choice.IsServer ? settings.Osrm : settings.Roads;

    /// <summary>Gives every leg the length 0, so that the rest of a problem can be validated.</summary>
    private sealed class Unmeasured(string name) : RoadSource(name)
    {
        protected override RoadMatrix MeasurePlaced(IReadOnlyList<Site> sites, List<string> notes)
        {
            double[][] zeros = [.. Enumerable.Repeat(new double[sites.Count], sites.Count)];
            return new(zeros, zeros);
        }

        protected override GeoPoint[][] Trace(GeoPoint[] sites, int[][] paths) =>
            throw new InvalidOperationException("A problem that was only checked has no plan to draw.");
    }
}
