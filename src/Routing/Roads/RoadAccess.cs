namespace Routing.Roads;

/// <summary>Decides which maps and servers a problem may use.</summary>
internal interface IRoadAccess
{
    /// <param name="choice">What the problem asks for.</param>
    /// <param name="place">The field or the option that asks, for an error.</param>
    /// <exception cref="InputException">The problem may not have it.</exception>
    RoadSource Open(RoadChoice choice, string place);
}

/// <summary>For the user's own problem, which may name any map and any server.</summary>
/// <param name="Folder">Where the path of a map starts.</param>
/// <param name="Http">Null in the library, which opens no connection.</param>
internal sealed record OwnRoads(string Folder, HttpGet? Http = null) : IRoadAccess
{
    public RoadSource Open(RoadChoice choice, string place)
    {
        if (!choice.IsServer)
            return new RoadMap(Path.GetFileName(choice.Name), Path.Combine(Folder, choice.Name), GraphCache.Usual);
        Require.That(Http is not null, place, $"needs the command, as the library calls no server. Give 'roads'.");
        var address = OsrmServer.Address(choice.Name, place);
        return new OsrmServer(address.AbsoluteUri.TrimEnd('/'), address, Http);
    }
}
