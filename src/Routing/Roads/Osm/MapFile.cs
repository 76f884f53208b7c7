using System.IO.Compression;
using System.Security.Cryptography;
using System.Xml;
using OsmSharp;
using OsmSharp.Streams;

namespace Routing.Roads;

/// <summary>An open OpenStreetMap file. Its first bytes tell its format, whatever its name.</summary>
internal sealed class MapFile : IDisposable
{
    public const long MostBytes = 1L << 30;

    public const string SmallerMap = "Cut out the region of the sites, for example with 'osmium extract'.";

    private const string KnownFormats = "Give an .osm.pbf, .osm or .osm.gz file.";

    /// <summary>Maps unpack to at most some twenty times their size.</summary>
    private const int MostGrowth = 100;

    /// <summary>Up to this size, a file may have been packed however well.</summary>
    private const int SmallBytes = 32 << 20;

    private readonly FileStream stream;
    private readonly Format format;

    private MapFile(FileStream stream)
    {
        this.stream = stream;
        Require.That(stream.CanSeek, "", $"is a pipe, and a map is read more than once. Save it as a file.");
        Require.That(stream.Length > 0, "", $"is empty. {KnownFormats}");
        Require.AtMost(stream.Length, MostBytes, "bytes", "", SmallerMap);
        var start = new byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        format = start switch
        {
            [0, 0, ..] => Format.Pbf,
            [0x1F, 0x8B, ..] => Format.PackedXml,
            [(byte)'B', (byte)'Z', (byte)'h', _] or [(byte)'P', (byte)'K', ..] => throw new InputException(
                null,
                $"is packed with bzip2 or zip. Unpack it. {KnownFormats}"
            ),
            _ => Format.Xml,
        };
    }

    private enum Format
    {
        Pbf,
        Xml,
        PackedXml,
    }

    /// <summary>No message has the path, which on the services is the operator's own affair.</summary>
    public static MapFile Open(string path)
    {
        Require.That(!Directory.Exists(path), "", $"is a folder. {KnownFormats}");
        Require.That(File.Exists(path), "", $"no such file. Check the name and the folder.");
        FileStream? stream = null;
        try
        {
            stream = File.OpenRead(path);
            var file = new MapFile(stream);
            stream = null;
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(null, "cannot be read. Check its permissions.");
        }
        finally
        {
            stream?.Dispose();
        }
    }

    /// <summary>Refuses a file that unpacks to far more than a map would, before that fills the memory.</summary>
    public static void VetGrowth(long packed, long unpacked) =>
        Require.That(
            unpacked <= Math.Max(SmallBytes, MostGrowth * packed),
            "",
            $"unpacks to over {MostGrowth} times its size, which no map does. Download it again."
        );

    /// <summary>A hash of the content.</summary>
    public byte[] Fingerprint()
    {
        stream.Position = 0;
        return SHA256.HashData(stream);
    }

    /// <summary>Checks sizes and checksums, which is much quicker than reading the content.</summary>
    public void Vet() =>
        Guarded(() =>
        {
            if (format == Format.Pbf)
                PbfBlocks.Vet(stream);
            else if (format == Format.PackedXml)
                VetPacking();
        });

    /// <summary>Passes over the whole file, for its nodes or else for its ways and relations.</summary>
    public void Read(bool nodes, Action<OsmGeo> take) =>
        Guarded(() =>
        {
            using var unpacked = format == Format.PackedXml ? Unpacked() : null;
            var elements = format == Format.Pbf ? PbfElements(nodes) : OsmXml.Read((Stream?)unpacked ?? stream, nodes);
            foreach (var element in elements)
                take(element);
        });

    public void Dispose() => stream.Dispose();

    private IEnumerable<OsmGeo> PbfElements(bool nodes)
    {
        var source = new PBFOsmStreamSource(stream);
        while (source.MoveNext(ignoreNodes: !nodes, ignoreWays: nodes, ignoreRelations: nodes))
            yield return source.Current();
    }

    private GZipStream Unpacked() => new(stream, CompressionMode.Decompress, leaveOpen: true);

    private void VetPacking()
    {
        using var content = Unpacked();
        var buffer = new byte[1 << 16];
        var size = 0L;
        while (content.Read(buffer) is > 0 and var read)
        {
            size += read;
            VetGrowth(stream.Position, size);
            Require.AtMost(size, MostBytes, "unpacked bytes", "", SmallerMap);
        }
    }

    private void Guarded(Action read)
    {
        stream.Position = 0;
        try
        {
            read();
        }
        catch (XmlException error)
        {
            throw new InputException(
                error.LineNumber > 0 ? $"line {error.LineNumber}" : null,
                $"is damaged, cut short or not an OpenStreetMap file. {KnownFormats}"
            );
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The decoders have no exception of their own: a wrong index in a block surfaces as just that.
            throw new InputException(null, "is damaged or cut short. Download it again.");
        }
    }
}
