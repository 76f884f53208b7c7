namespace Routing.Platform.Separation;

/// <summary>A master's request for one share of a search for cuts, or for another replica's help.</summary>
/// <param name="Job">The job, under which the problem is stored.</param>
/// <param name="Problem">The problem's name, which is its hash.</param>
/// <param name="Round">Comes back with the answer.</param>
/// <param name="Share">Which part of the search.</param>
/// <param name="Point">The model's own encoding of the point or the order.</param>
/// <param name="Trace">Set on a solve's first few requests only, which bounds the spans.</param>
internal sealed record SeparationRequest(
    string Job,
    string Problem,
    long Round,
    SeparationShare Share,
    byte[] Point,
    string? Trace
)
{
    /// <summary>The name under which this process answers.</summary>
    public static string WorkerName { get; } = $"{Environment.MachineName}-{Environment.ProcessId}";
}

/// <summary>Carries separation traffic: fast, and with no promise of delivery.</summary>
internal interface ISeparationTransport
{
    int Workers { get; }

    /// <summary>
    /// Keeps a master's side connected, and hands each answer on with the id of the solve that asked.
    /// </summary>
    Task Listen(Action<string, SeparationAnswer> receive, CancellationToken stopping);

    void Post(string solve, SeparationRequest request);

    /// <summary>Keeps a worker's side connected. A request that yields null gets no answer.</summary>
    Task Serve(Func<SeparationRequest, Task<SeparationAnswer?>> separate, int atOnce, CancellationToken stopping);
}
