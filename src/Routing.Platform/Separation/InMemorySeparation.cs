using System.Threading.Channels;

namespace Routing.Platform.Separation;

/// <summary>Separation traffic within one process.</summary>
internal sealed class InMemorySeparation : ISeparationTransport
{
    /// <summary>Past this many the oldest request is dropped, since its master has moved on.</summary>
    private const int MostQueuedRequests = 256;

    private readonly Channel<(string Solve, SeparationRequest Request)> requests = Channel.CreateBounded<(
        string,
        SeparationRequest
    )>(new BoundedChannelOptions(MostQueuedRequests) { FullMode = BoundedChannelFullMode.DropOldest });

    private Action<string, SeparationAnswer>? receiver;

    public int Workers { get; private set; }

    public Task Listen(Action<string, SeparationAnswer> receive, CancellationToken stopping)
    {
        receiver = receive;
        return Task.CompletedTask;
    }

    public void Post(string solve, SeparationRequest request) => requests.Writer.TryWrite((solve, request));

    public Task Serve(Func<SeparationRequest, Task<SeparationAnswer?>> separate, int atOnce, CancellationToken stopping)
    {
        async Task AnswerRequests()
        {
            await foreach (var (solve, request) in requests.Reader.ReadAllAsync(stopping))
            {
                if (await separate(request) is { } answer)
                    receiver?.Invoke(solve, answer);
            }
        }

        Workers = atOnce;
        return Task.WhenAll(Enumerable.Range(0, atOnce).Select(_ => AnswerRequests()));
    }
}
