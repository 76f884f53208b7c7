using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Routing.Platform.Separation;

namespace Routing.SeparatorService;

/// <summary>
/// Finds cuts for any master. It keeps nothing but a cache of problems, so it can come and go at any moment.
/// </summary>
internal sealed class Separator : IService
{
    public Stage[] Stages => [];

    public void Add(WebApplicationBuilder builder, Settings settings) => builder.Services.AddHostedService<Worker>();

    private sealed class Worker(
        ISeparationTransport transport,
        JobRepository repository,
        Settings settings,
        Telemetry telemetry,
        ILogger<Separator> log
    ) : BackgroundService
    {
        private const int MostCachedProblems = 64;

        private static readonly TimeSpan CacheTime = TimeSpan.FromMinutes(1);
        private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(10);

        private readonly MemoryCache idle = new(new MemoryCacheOptions { SizeLimit = MostCachedProblems });

        public override void Dispose()
        {
            idle.Dispose();
            base.Dispose();
        }

        protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
            transport.Serve(Answer, settings.SeparatorThreads, stoppingToken);

        private async Task<SeparationAnswer?> Answer(SeparationRequest request)
        {
            try
            {
                using var span = request.Trace is null
                    ? null
                    : Telemetry.StartSpan("separate", "separator", request.Trace, request.Job);
                var searches = idle.GetOrCreate(
                    request.Problem,
                    _ => new ConcurrentBag<Search>(),
                    new() { Size = 1, SlidingExpiration = CacheTime }
                )!;
                var search = searches.TryTake(out var ready)
                    ? ready
                    : new Search((ISeparable)await repository.Problem(request.Job, request.Problem));
                search.Watch.Restart();
                var cuts = search.Separate(request.Point, request.Share);
                telemetry.SeparationTime.Record(search.Watch.Elapsed.TotalSeconds);
                searches.Add(search);
                return new(request.Round, SeparationRequest.WorkerName, cuts);
            }
            catch (Exception error)
            {
                // The master searches by itself when no answer comes.
                log.LogWarning("A request of job {Job} went unanswered ({Cause})", request.Job, error.GetType().Name);
                return null;
            }
        }

        private sealed class Search
        {
            public Search(ISeparable problem) => Separate = problem.NewWorker(() => Watch.Elapsed > LongestSearch);

            public Stopwatch Watch { get; } = new();

            public Func<byte[], SeparationShare, byte[]> Separate { get; }
        }
    }
}
