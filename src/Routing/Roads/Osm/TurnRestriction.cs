using OsmSharp;

namespace Routing.Roads;

/// <summary>A relation that forbids a turn, or every turn but one. Its members are ids of ways and of a node.</summary>
internal sealed record TurnRestriction(bool IsOnly, long[] From, long? ViaNode, long[] ViaWays, long[] To)
{
    private static readonly string[] Keys =
    [
        .. RoadRules.Vehicles.Select(vehicle => "restriction:" + vehicle),
        "restriction",
    ];

    /// <summary>Null for a relation of another sort, one for other vehicles, and one that lacks a member.</summary>
    public static TurnRestriction? Of(Relation relation)
    {
        var tags = relation.Tags;
        var rule = tags.First(Keys) ?? "";
        var isOnly = rule.StartsWith("only_", StringComparison.Ordinal);
        var isBan = rule.StartsWith("no_", StringComparison.Ordinal);
        var exempt = tags.First("except")?.Split([';', ','], StringSplitOptions.TrimEntries) ?? [];
        var holdsOnlyOnRed = rule.EndsWith("_on_red", StringComparison.Ordinal);
        if (!(isOnly || isBan) || holdsOnlyOnRed || exempt.Intersect(RoadRules.Vehicles).Any())
            return null;

        var members = relation.Members ?? [];
        long[] Ids(string role, OsmGeoType type) =>
            [.. members.Where(member => member.Role == role && member.Type == type).Select(member => member.Id)];
        var from = Ids("from", OsmGeoType.Way);
        var to = Ids("to", OsmGeoType.Way);
        return (Ids("via", OsmGeoType.Node), Ids("via", OsmGeoType.Way)) switch
        {
            ([var node], []) => new(isOnly, from, node, [], to),
            ([], [_, ..] ways) => new(isOnly, from, null, ways, to),
            _ => null,
        };
    }
}
