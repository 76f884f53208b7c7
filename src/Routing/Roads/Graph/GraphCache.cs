using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Routing.Roads;

/// <summary>Keeps prepared maps in a folder. It only saves time: whatever goes wrong, the map is read again.</summary>
internal sealed class GraphCache(string folder)
{
    public const string FolderVariable = "ROUTING_CACHE";
    public const int MostFiles = 8;

    private const string Extension = ".roadgraph";

    public static GraphCache Usual
    {
        get
        {
            var data = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            );
            var chosen = Environment.GetEnvironmentVariable(FolderVariable);
            return new(string.IsNullOrEmpty(chosen) ? Path.Combine(data, "routing", "roads") : chosen);
        }
    }

    /// <param name="fingerprint">A hash of the map's content.</param>
    /// <param name="build">Prepares the map.</param>
    public RoadGraph GetOrBuild(byte[] fingerprint, Func<RoadGraph> build)
    {
        // Each build of the library has its own files, so a change to a rule can never meet an old graph.
        var key = SHA256.HashData([.. fingerprint, .. typeof(GraphCache).Module.ModuleVersionId.ToByteArray()]);
        var path = Path.Combine(folder, Convert.ToHexStringLower(key) + Extension);
        RoadGraph? graph = null;
        Attempt(() => graph = Read(path, key));
        if (graph is not null)
        {
            Attempt(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));
            return graph;
        }

        var built = build();

        // Another process sees the whole file or none.
        var draft = Path.Combine(folder, $"draft-{Guid.NewGuid():N}{Extension}");
        Attempt(() =>
        {
            Directory.CreateDirectory(folder);
            Write(draft, key, built);
            File.Move(draft, path, overwrite: true);
            RemoveLeastUsed();
        });
        Attempt(() => File.Delete(draft));
        return built;
    }

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // A missing or damaged file, or a folder that cannot be written.
        }
    }

    /// <summary>Each array after its length, and at the end a hash of the key and of all the arrays.</summary>
    private static void Write(string path, byte[] key, RoadGraph graph)
    {
        using var file = new BinaryWriter(new FileStream(path, FileMode.CreateNew));
        using var hash = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        void Put<T>(T[] items)
            where T : unmanaged
        {
            var bytes = MemoryMarshal.AsBytes(items.AsSpan());
            file.Write(items.Length);
            file.Write(bytes);
            hash.AppendData(bytes);
        }

        Put(graph.Segments);
        Put(graph.Shapes.Starts);
        Put(graph.Shapes.Items);
        Put(graph.ArcOfState);
        Put(graph.Turns.Starts);
        Put(graph.Turns.Items);
        Put(graph.NetworkOfSegment);
        file.Write(hash.GetHashAndReset());
    }

    private static RoadGraph Read(string path, byte[] key)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        using var hash = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        T[] Take<T>()
            where T : unmanaged
        {
            var count = file.ReadInt32();
            if (count < 0 || (long)count * Unsafe.SizeOf<T>() > Math.Min(int.MaxValue, file.BaseStream.Length))
                throw new InvalidDataException("An array is longer than the file.");
            var items = new T[count];
            var bytes = MemoryMarshal.AsBytes(items.AsSpan());
            file.BaseStream.ReadExactly(bytes);
            hash.AppendData(bytes);
            return items;
        }

        var graph = new RoadGraph(
            Segments: Take<Segment>(),
            Shapes: new(Take<int>(), Take<GeoPoint>()),
            ArcOfState: Take<int>(),
            Turns: new(Take<int>(), Take<int>()),
            NetworkOfSegment: Take<int>()
        );
        var isSound = file.ReadBytes(SHA256.HashSizeInBytes).SequenceEqual(hash.GetHashAndReset());
        return isSound ? graph : throw new InvalidDataException("The hash differs.");
    }

    private void RemoveLeastUsed()
    {
        var files = new DirectoryInfo(folder).GetFiles("*" + Extension);
        foreach (var file in files.OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFiles))
            file.Delete();
    }
}
