namespace Routing;

/// <summary>
/// A service that runs a solve. Points and cuts cross this boundary as bytes, so a service needs to know no model.
/// </summary>
internal interface ISolveHost
{
    /// <summary>The separators that are listening now.</summary>
    int Workers { get; }

    /// <summary>Null where there can be none.</summary>
    IHelpers? Helpers => null;

    /// <summary>Cuts from an earlier attempt at the same problem.</summary>
    IReadOnlyList<byte[]> KnownCuts { get; }

    /// <summary>Asks for one share of the search for cuts. It must not block, and the request may get lost.</summary>
    void Post(long round, SeparationShare share, byte[] point);

    /// <summary>The next answer to any round; null if none comes in time.</summary>
    SeparationAnswer? Take(TimeSpan wait);

    /// <param name="cut">A cut that entered the linear program.</param>
    /// <param name="worker">The separator that found it; null if the solver's own thread did.</param>
    void Adopted(byte[] cut, string? worker);

    /// <summary>Told of each better plan, which is built only if the host asks for it.</summary>
    void Improved(Func<Plan> plan);
}

/// <summary>The idle replicas of a host, which take on parts of a solve.</summary>
internal interface IHelpers
{
    int Count { get; }

    /// <summary>It must not block, and the order may get lost.</summary>
    void Post(long round, byte[] order);

    /// <summary>The next answer to any order; null if none comes in time.</summary>
    SeparationAnswer? Take(TimeSpan wait);

    /// <summary>Told of each answer that came in time.</summary>
    void Helped(string helper);
}

/// <summary>A problem whose solve can be shared among replicas.</summary>
internal interface IShareable
{
    /// <summary>A function from an order to its answer, for one thread at a time.</summary>
    Func<byte[], byte[]> NewHelper(CancellationToken cancellation);
}

/// <summary>One of several equal parts of a search for cuts.</summary>
internal readonly record struct SeparationShare(int Part, int Parts)
{
    public static SeparationShare Whole => new(0, 1);
}

internal sealed record SeparationAnswer(long Round, string Worker, byte[] Cuts);

/// <summary>
/// A problem whose cuts remote workers can find. A model plugs into the separator service by implementing this.
/// </summary>
internal interface ISeparable
{
    /// <summary>
    /// A function from a point to its cuts, for one thread at a time. It gives up once <paramref name="isOver"/> says
    /// so.
    /// </summary>
    Func<byte[], SeparationShare, byte[]> NewWorker(Func<bool> isOver);
}
