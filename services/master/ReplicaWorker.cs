using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Routing.Platform.Separation;

namespace Routing.MasterService;

/// <summary>While this replica has no solve of its own, it works on pieces and subtrees of the other replicas' solves.</summary>
internal sealed class ReplicaWorker(
    AnswerRouter router,
    JobRepository repository,
    Settings settings,
    ILogger<ReplicaWorker> log
) : BackgroundService
{
    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(0.05);
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(0.5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (settings.Helps && router.Help is { } transport)
        {
            await Task.Delay(Rest, stoppingToken);
            if (!router.Solves.IsEmpty)
                continue;

            // The broker gives an order that is broken off to another replica.
            using var idle = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            var helpers = new ConcurrentBag<Helper>();
            var token = idle.Token;
            var serving = transport.Serve(request => Answer(request, helpers, token), settings.Threads, token);
            while (router.Solves.IsEmpty && !stoppingToken.IsCancellationRequested)
                await Task.Delay(Glance, CancellationToken.None);
            await idle.CancelAsync();
            await serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<SeparationAnswer?> Answer(
        SeparationRequest request,
        ConcurrentBag<Helper> helpers,
        CancellationToken cancellation
    )
    {
        try
        {
            using var span = request.Trace is null
                ? null
                : Telemetry.StartSpan("help", "master", request.Trace, request.Job);
            if (!helpers.TryTake(out var helper) || helper.Problem != request.Problem)
                helper = new(
                    request.Problem,
                    ((IShareable)await repository.Problem(request.Job, request.Problem)).NewHelper(cancellation)
                );
            var answer = helper.Work(request.Point);
            helpers.Add(helper);
            return new(request.Round, SeparationRequest.WorkerName, answer);
        }
        catch (Exception error)
        {
            // An empty answer lets the lender take its work back at once.
            log.LogWarning("Could not help with job {Job} ({Cause})", request.Job, error.GetType().Name);
            return new(request.Round, SeparationRequest.WorkerName, []);
        }
    }

    private sealed record Helper(string Problem, Func<byte[], byte[]> Work);
}
