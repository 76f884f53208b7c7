using System.Threading.Channels;

namespace Routing.Platform.Separation;

/// <summary>Separation traffic within one process.</summary>
internal sealed class InMemorySeparation : ISeparationTransport
{
    private readonly Channel<(string Solve, SeparationRequest Request)> requests = Channel.CreateBounded<(
        string,
        SeparationRequest
    )>(new BoundedChannelOptions(256) { FullMode = BoundedChannelFullMode.DropOldest });

    private Action<string, SeparationAnswer>? receiver;

    public int Workers { get; private set; }

    public Task Listen(Action<string, SeparationAnswer> receive, CancellationToken stopping) =>
        Task.FromResult(receiver = receive);

    public void Post(string solve, SeparationRequest request) => requests.Writer.TryWrite((solve, request));

    public Task Serve(
        Func<SeparationRequest, Task<SeparationAnswer?>> separate,
        int atOnce,
        CancellationToken stopping
    ) =>
        Task.WhenAll(
            Enumerable
                .Range(0, Workers = atOnce)
                .Select(async _ =>
                {
                    await foreach (var (solve, request) in requests.Reader.ReadAllAsync(stopping))
                    {
                        if (await separate(request) is { } answer)
                            receiver?.Invoke(solve, answer);
                    }
                })
        );
}
