using System.Xml.Linq;
using Routing.Roads;

namespace Routing.Tests.Support;

/// <summary>
/// A map drawn in text, where each column and each row is 100 m. Letters are nodes, and any character is a site. A way
/// is named by its nodes, and tags are written as <c>key=value,key=value</c>.
/// </summary>
internal sealed class MadeUpMap
{
    private const double DegreesPerCell = 0.1 / (TravelCosts.EarthRadiusKm * Math.PI / 180);

    /// <summary>Far from the latitude, so that no test passes with the two swapped.</summary>
    private const double West = 30;

    private readonly Dictionary<char, GeoPoint> points = [];
    private readonly Dictionary<string, int> wayIds = [];

    /// <summary>Tests, and the commands that they start, leave the user's own cache alone.</summary>
    static MadeUpMap() =>
        Environment.SetEnvironmentVariable(GraphCache.FolderVariable, Path.Combine(AppContext.BaseDirectory, "roads"));

    public MadeUpMap(params string[] rows)
    {
        foreach (var (row, line) in rows.Index())
        {
            foreach (var (column, name) in line.Index().Where(cell => cell.Item != ' '))
                points[name] = new(-row * DegreesPerCell, West + column * DegreesPerCell);
        }

        foreach (var (name, point) in points.Where(entry => char.IsLetter(entry.Key)))
            Root.Add(Element("node", name, "", new XAttribute("lat", point.Lat), new XAttribute("lon", point.Lon)));
    }

    /// <summary>A one-way ring: from 1 it is 0.4 km to 2, and 1.4 km back. Site 3 is across the ring.</summary>
    public static MadeUpMap Ring =>
        new MadeUpMap("a 1   2 b", "d   3   c").Way("abcda", "highway=unclassified,oneway=yes");

    public XElement Root { get; } = new("osm", new XAttribute("version", "0.6"));

    public Site Site(char name) => new($"{name}") { Lat = points[name].Lat, Lon = points[name].Lon };

    /// <summary>The sites as the list in a problem file.</summary>
    public string SitesJson(string names)
    {
        static JsonObject Fields(Site site) =>
            new()
            {
                ["id"] = site.Id,
                ["lat"] = site.Lat,
                ["lon"] = site.Lon,
            };
        return new JsonArray([.. names.Select(Site).Select(Fields)]).ToJsonString();
    }

    /// <summary>A residential road, unless the tags give another class.</summary>
    public MadeUpMap Way(string nodes, string tags = "")
    {
        wayIds[nodes] = wayIds.Count + 1;
        var all = tags.Contains("highway=") ? tags : $"highway=residential,{tags}";
        var references = nodes.Select(node => new XElement("nd", new XAttribute("ref", (int)node)));
        Root.Add(Element("way", wayIds[nodes], all, references));
        return this;
    }

    public MadeUpMap Ways(params string[] ways) => ways.Aggregate(this, (map, way) => map.Way(way));

    public MadeUpMap Tag(char node, string tags)
    {
        Node(node).Add(Tags(tags));
        return this;
    }

    public XElement Node(char name) => Root.Elements("node").Single(node => (int)node.Attribute("id")! == name);

    /// <summary>The members are the first way, then a node or more ways, then the last way.</summary>
    public MadeUpMap Restriction(string tags, params string[] members)
    {
        XElement Member(string name, int index) =>
            new(
                "member",
                new XAttribute("type", name.Length == 1 ? "node" : "way"),
                new XAttribute("ref", name.Length == 1 ? name[0] : wayIds[name]),
                new XAttribute(
                    "role",
                    index == 0 ? "from"
                        : index == members.Length - 1 ? "to"
                        : "via"
                )
            );
        Root.Add(Element("relation", Root.Elements().Count(), $"type=restriction,{tags}", members.Select(Member)));
        return this;
    }

    public string Save(Scratch scratch, string name = "town.osm") => scratch.Write(name, Root.ToString());

    private static XElement Element(string name, int id, string tags, params object[] content) =>
        new(name, new XAttribute("id", id), content, Tags(tags));

    private static IEnumerable<XElement> Tags(string tags) =>
        tags.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => tag.Split('='))
            .Select(tag => new XElement("tag", new XAttribute("k", tag[0]), new XAttribute("v", tag[1])));
}
