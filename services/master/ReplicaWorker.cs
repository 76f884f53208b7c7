using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Routing.Platform.Separation;

namespace Routing.MasterService;

/// <summary>
/// While this replica has no solve of its own, it works on pieces and subtrees of the other replicas' solves.
/// </summary>
internal sealed class ReplicaWorker(
    AnswerRouter router,
    JobRepository repository,
    Settings settings,
    ILogger<ReplicaWorker> log
) : BackgroundService
{
    /// <summary>How often a helping replica checks whether it has a solve of its own.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.05);

    /// <summary>How often a replica that is not helping checks whether it is idle.</summary>
    private static readonly TimeSpan IdleDelay = TimeSpan.FromSeconds(0.5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (settings.Helps && router.Replicas is { } transport)
        {
            await Task.Delay(IdleDelay, stoppingToken);
            if (!router.Solves.IsEmpty)
                continue;

            // The broker gives an order that is broken off to another replica.
            using var idle = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            var helpers = new ConcurrentBag<Helper>();
            var token = idle.Token;
            var serving = transport.Serve(request => Answer(request, helpers, token), settings.Threads, token);
            while (router.Solves.IsEmpty && !stoppingToken.IsCancellationRequested)
                await Task.Delay(PollInterval, CancellationToken.None);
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
            {
                var problem = (IShareable)await repository.Problem(request.Job, request.Problem);
                helper = new Helper(request.Problem, problem.NewHelper(cancellation));
            }

            var answer = helper.Work(request.Point);
            helpers.Add(helper);
            return new(request.Round, SeparationRequest.WorkerName, answer);
        }
        catch (Exception error)
        {
            // An empty answer lets the solve's owner take its work back at once.
            log.LogWarning("Could not help with job {Job} ({Cause})", request.Job, error.GetType().Name);
            return new(request.Round, SeparationRequest.WorkerName, []);
        }
    }

    private sealed record Helper(string Problem, Func<byte[], byte[]> Work);
}
