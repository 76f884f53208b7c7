using System.Globalization;
using System.Xml;
using OsmSharp;
using OsmSharp.Tags;

namespace Routing.Roads;

/// <summary>
/// Reads a map in XML. OsmSharp's own reader cannot tell what an editor has deleted but kept in the file, and names no
/// line in its errors.
/// </summary>
internal static class OsmXml
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        IgnoreComments = true,
        IgnoreWhitespace = true,
    };

    /// <summary>The nodes, or else the ways and relations.</summary>
    public static IEnumerable<OsmGeo> Read(Stream stream, bool nodes)
    {
        using var reader = XmlReader.Create(stream, Settings);
        reader.MoveToContent();
        Require.That(reader.Name == "osm", "", $"is XML, but not an OpenStreetMap file, which starts with <osm>.");
        while (reader.Read())
        {
            var isWanted = nodes ? reader.Name == "node" : reader.Name is "way" or "relation";
            if (isWanted && reader is { NodeType: XmlNodeType.Element, Depth: 1 } && !IsDeleted(reader))
                yield return Element(reader);
        }
    }

    private static bool IsDeleted(XmlReader reader) => reader["action"] == "delete" || reader["visible"] == "false";

    private static OsmGeo Element(XmlReader reader)
    {
        OsmGeo element = reader.Name switch
        {
            "node" => new Node { Latitude = Degrees(reader, "lat"), Longitude = Degrees(reader, "lon") },
            "way" => new Way(),
            _ => new Relation(),
        };
        element.Id = Whole(reader, "id");
        element.Tags = new TagsCollection();
        var nodes = new List<long>();
        var members = new List<RelationMember>();
        var hasChildren = !reader.IsEmptyElement;
        while (hasChildren && reader.Read() && reader.Depth > 1)
        {
            if (reader is not { NodeType: XmlNodeType.Element, Depth: 2 })
                continue;
            if (reader.Name == "tag")
                element.Tags.Add(new Tag(reader["k"] ?? "", reader["v"] ?? ""));
            else if (reader.Name == "nd")
                nodes.Add(Whole(reader, "ref"));
            else if (reader.Name == "member")
                members.Add(new(Whole(reader, "ref"), reader["role"] ?? "", MemberType(reader["type"])));
        }

        if (element is Way way)
            way.Nodes = [.. nodes];
        if (element is Relation relation)
            relation.Members = [.. members];
        return element;
    }

    private static OsmGeoType MemberType(string? name) =>
        name switch
        {
            "node" => OsmGeoType.Node,
            "way" => OsmGeoType.Way,
            _ => OsmGeoType.Relation,
        };

    private static long Whole(XmlReader reader, string attribute) =>
        long.TryParse(reader[attribute], CultureInfo.InvariantCulture, out var number)
            ? number
            : throw NoNumber(reader, attribute);

    private static double Degrees(XmlReader reader, string attribute) =>
        Names.AsNumber(reader[attribute] ?? "") ?? throw NoNumber(reader, attribute);

    private static InputException NoNumber(XmlReader reader, string attribute) =>
        new(
            $"line {((IXmlLineInfo)reader).LineNumber}",
            $"<{reader.Name}> has no number as its '{attribute}'. Export the map again."
        );
}
