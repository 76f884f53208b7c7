using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using OsmSharp.Streams;
using OsmSharp.Tags;
using Routing.Roads;

namespace Routing.Tests.Roads;

public sealed class MapFileTests : IDisposable
{
    private static readonly double[][] RingKm =
    [
        [0, 0.4],
        [1.4, 0],
    ];

    private readonly Scratch scratch = new();

    private static byte[] Xml => Encoding.UTF8.GetBytes(MadeUpMap.Ring.Root.ToString());

    private string Cache => scratch.Path("cache");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_form_of_a_map_gives_the_same_distances()
    {
        var root = MadeUpMap.Ring.Root;
        var waysFirst = new XElement("osm", root.Elements().Reverse()).ToString(SaveOptions.DisableFormatting);
        var twice = new XElement("osm", root.Elements(), root.Elements()).ToString();
        byte[][] forms =
        [
            Xml,
            Packed(Xml),
            Pbf(Xml),
            Encoding.UTF8.GetBytes(waysFirst),
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(twice.ReplaceLineEndings("\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(root.ToString())],
        ];
        Assert.All(forms, bytes => Assert.Equal(RingKm, Kilometres(bytes)));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("id,lat,lon\n", "line 1: is damaged, cut short or not an OpenStreetMap file")]
    [InlineData("<gpx/>", "not an OpenStreetMap file")]
    [InlineData("<!DOCTYPE osm [<!ENTITY a 'b'>]><osm/>", "not an OpenStreetMap file")]
    [InlineData("BZh91AY", "bzip2")]
    [InlineData("<osm/>", "has no road")]
    [InlineData("<osm>\n<way id='x'/></osm>", "line 2: <way> has no number as its 'id'")]
    [InlineData(
        "<osm><way id='1'><nd ref='1'/><nd ref='2'/><tag k='highway' v='road'/></way></osm>",
        "not their nodes"
    )]
    public void What_is_no_map_is_refused(string text, string message) =>
        Assert.Contains(message, Refusal(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void A_map_that_is_cut_short_or_has_a_wrong_byte_is_refused_or_read_rightly()
    {
        var refused = 0;
        foreach (var whole in new[] { Pbf(Xml), Packed(Xml) })
        {
            for (var at = 0; at < whole.Length; at += 3)
            {
                byte[] changed = [.. whole];
                changed[at] ^= 0x55;
                foreach (var bytes in new[] { changed, whole[..at] })
                {
                    var error = Record.Exception(() => Assert.Equal(RingKm, Kilometres(bytes)));
                    Assert.True(error is null or InputException { File: "town" }, $"{at}: {error}");
                    refused += error is null ? 0 : 1;
                }
            }
        }

        Assert.True(refused > 200, $"{refused}");
    }

    [Fact]
    public void An_oversize_map_is_refused_before_it_is_read()
    {
        Assert.Contains("unpacks to over", Refusal(Packed(new byte[40 << 20])));
        Assert.Contains("is damaged", Refusal([0, 0, 0xFF, 0xFF, 1]));
        using (var sparse = File.Create(scratch.Path("large.pbf")))
            sparse.SetLength(MapFile.MostBytes + 1);
        var error = Assert.Throws<InputException>(() => MapFile.Open(scratch.Path("large.pbf")));
        Assert.Contains("past the limit", error.Message);
    }

    [Fact]
    public void The_cache_goes_by_content()
    {
        Assert.Equal(RingKm, Kilometres(Xml));
        using (var file = MapFile.Open(scratch.Path("map")))
            new GraphCache(Cache).GetOrBuild(file.Fingerprint(), () => throw new InvalidOperationException("Built."));
        Assert.Equal(RingKm, Kilometres(Xml));
        var twoWay = Encoding.UTF8.GetString(Xml).Replace("\"yes\"", "\"no\" ");
        Assert.Equal(0.4, Kilometres(Encoding.UTF8.GetBytes(twoWay))[1][0]);
    }

    [Fact]
    public void A_damaged_cache_is_built_again()
    {
        Kilometres(Xml);
        var path = Directory.GetFiles(Cache).Single();
        var sound = File.ReadAllBytes(path);
        for (var at = 0; at < sound.Length; at += 3)
        {
            byte[] changed = [.. sound];
            changed[at] ^= 0x55;
            File.WriteAllBytes(path, at % 2 == 0 ? changed : sound[..at]);
            Assert.Equal(RingKm, Kilometres(Xml));
            Assert.Equal(sound.Length, new FileInfo(path).Length);
            Assert.NotEqual(changed, File.ReadAllBytes(path));
        }
    }

    [Fact]
    public void A_cache_that_cannot_be_written_is_no_error()
    {
        scratch.Write("cache", "A file is in the folder's way.");
        Assert.Equal(RingKm, Kilometres(Xml));
    }

    [Fact]
    public void The_cache_keeps_few_maps_and_removes_nothing_else()
    {
        Directory.CreateDirectory(Cache);
        var other = scratch.Write("cache/notes.txt", "");
        for (var spaces = 0; spaces < GraphCache.MostFiles + 3; spaces++)
            Kilometres([.. Xml, .. Enumerable.Repeat((byte)' ', spaces)]);
        Assert.Equal(GraphCache.MostFiles + 1, Directory.GetFiles(Cache).Length);
        Assert.True(File.Exists(other));
    }

    private static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
            packer.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Pbf(byte[] xml)
    {
        using var pbf = new MemoryStream();
        var target = new PBFOsmStreamTarget(pbf, compress: true);
        var elements = new XmlOsmStreamSource(new MemoryStream(xml)).ToList();

        // The writer needs a record of who edited each element.
        foreach (var element in elements)
        {
            element.ChangeSetId = 1;
            element.UserId = 1;
            element.UserName = "editor";
            element.Version = 1;
            element.TimeStamp = DateTime.UnixEpoch;
            element.Tags ??= new TagsCollection();
        }

        target.RegisterSource(elements);
        target.Pull();
        return pbf.ToArray();
    }

    private string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Kilometres(bytes)).Message;

    private double[][] Kilometres(byte[] bytes) =>
        new RoadMap("town", scratch.Write("map", bytes), new(Cache))
            .Measure([.. "12".Select(MadeUpMap.Ring.Site)], [])
            .Kilometres;
}
