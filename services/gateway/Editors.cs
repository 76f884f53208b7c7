using Microsoft.Extensions.Caching.Memory;
using Routing.Formats;
using Routing.Kinds;
using Routing.Platform.Roads;
using Routing.Roads;

namespace Routing.GatewayService;

/// <summary>A job whose routes can be edited, with its problem and that problem's editor.</summary>
internal sealed record OpenPlan(Job Job, Problem Problem, IPlanEditor Editor);

/// <summary>
/// Keeps the editors of the problems that are being worked on, so that an edit reads no problem. Any gateway can make
/// one again from the store.
/// </summary>
internal sealed class Editors(JobRepository repository, Settings settings) : IDisposable
{
    private const int MostKept = 16;

    private static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(30);

    private readonly MemoryCache kept = new(
        new MemoryCacheOptions { SizeLimit = MostKept, CompactionPercentage = 0.25 }
    );

    /// <summary>A stored problem has only its distances. Its roads may have left the settings since.</summary>
    public async Task<Problem> OnRoads(Job job, Problem problem)
    {
        var roads = new ConfiguredRoads(settings);
        return await repository.Json<RoadChoice>(job.Id, Attachments.Roads) is { } choice && roads.Has(choice)
            ? problem with
            {
                Roads = roads.Open(choice, choice.Field),
            }
            : problem;
    }

    /// <summary>Null while the job has no problem yet, and if its plans are not routes.</summary>
    public async Task<OpenPlan?> Find(Job job)
    {
        async Task<(Problem Problem, IPlanEditor? Editor)> Open(ICacheEntry entry)
        {
            entry.Size = 1;
            entry.SlidingExpiration = IdleTime;
            var problem = await OnRoads(job, await repository.Problem(job.Id, job.Solved));
            return (problem, KindRegistry.Of(problem.Kind).NewEditor(problem));
        }

        if (job.Solved is null)
            return null;
        var (problem, editor) = await kept.GetOrCreateAsync((job.Id, job.Solved), Open);
        return editor is null ? null : new(job, problem, editor);
    }

    /// <summary>The caller's own job, which must have routes.</summary>
    public async Task<OpenPlan> Own(HttpContext http, string id) =>
        await Find(await JobRoutes.Own(http, id))
        ?? throw new BadHttpRequestException("This job has no routes to edit.", 404);

    public void Dispose() => kept.Dispose();
}
