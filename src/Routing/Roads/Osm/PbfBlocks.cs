using System.Buffers.Binary;
using System.IO.Compression;
using OsmSharp.IO.PBF;
using ProtoBuf;

namespace Routing.Roads;

/// <summary>
/// Checks the blocks of a PBF file. OsmSharp trusts their sizes and skips their checksums, so it could take a damaged
/// file for a smaller map.
/// </summary>
internal static class PbfBlocks
{
    // Both limits are the format's own.
    private const int MostHeaderBytes = 64 << 10;
    private const int MostBlockBytes = 32 << 20;

    private static readonly string[] KnownFeatures = ["OsmSchema-V0.6", "DenseNodes"];

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    /// <exception cref="InputException">It is sound, but cannot be used.</exception>
    public static void Vet(Stream stream)
    {
        var unpacked = 0L;
        while (stream.Position < stream.Length)
        {
            var isFirst = stream.Position == 0;
            var headerBytes = BinaryPrimitives.ReadInt32BigEndian(Take(stream, sizeof(int), sizeof(int)));
            var header = Parse<BlobHeader>(Take(stream, headerBytes, MostHeaderBytes));
            var content = Unpack(Parse<Blob>(Take(stream, header.datasize, MostBlockBytes)));
            unpacked += content.Length;
            MapFile.VetGrowth(stream.Position, unpacked);
            if (header.type == "OSMHeader")
                VetFeatures(Parse<HeaderBlock>(content));
            else if (isFirst || header.type != "OSMData")
                throw new InvalidDataException("A block has the wrong type.");
        }
    }

    private static T Parse<T>(byte[] bytes) => Serializer.Deserialize<T>(new ReadOnlyMemory<byte>(bytes));

    private static byte[] Take(Stream stream, int count, int most)
    {
        if (count <= 0 || count > most)
            throw new InvalidDataException("A size is out of range.");
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static byte[] Unpack(Blob blob)
    {
        if (blob.zlib_data is null)
        {
            return blob.raw
                ?? throw new InputException(null, "is not packed with zlib. Write it again with 'osmium cat'.");
        }

        using var packed = new ZLibStream(new MemoryStream(blob.zlib_data), CompressionMode.Decompress);
        var content = Take(packed, blob.raw_size, MostBlockBytes);

        // Reading past the end also compares the checksum.
        return packed.ReadByte() < 0 ? content : throw new InvalidDataException("A block is longer than it says.");
    }

    private static void VetFeatures(HeaderBlock header)
    {
        var unknown = header.required_features.Except(KnownFeatures).ToList();
        Require.That(
            unknown.Count == 0,
            "",
            $"needs a reader that knows {Names.List(unknown)}. Give a plain extract of today's map."
        );
    }
}
