namespace Routing.Roads;

/// <summary>The roads that a problem asks for. Its host decides what the name may stand for.</summary>
/// <param name="IsServer">True for an OSRM server, false for a map.</param>
/// <param name="Name">A path or an address for the command; on the services, a name that the operator chose.</param>
internal sealed record RoadChoice(bool IsServer, string Name)
{
    public const string MapField = "roads";
    public const string ServerField = "osrm";

    public string Field => IsServer ? ServerField : MapField;
}
