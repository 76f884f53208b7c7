using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Caching.Memory;
using Routing.Estimation;
using Routing.Formats;
using Routing.Platform.Stores;
using Routing.Simulation;

namespace Routing.Platform.Jobs;

/// <summary>Reads and changes jobs, on top of any store.</summary>
internal sealed class JobRepository(IJobStore store) : IDisposable
{
    /// <summary>The cache of parsed problems is limited by the length of their texts.</summary>
    private const long MostCachedCharacters = 128 << 20;

    private static readonly TimeSpan CacheTime = TimeSpan.FromMinutes(2);

    private readonly MemoryCache problems = new(new MemoryCacheOptions { SizeLimit = MostCachedCharacters });

    /// <summary>Raised by the one change that ends a job.</summary>
    public event Action<Job>? Ended;

    public Task<Job?> Find(string id) => store.Find(id);

    /// <summary>
    /// Applies a change to the latest revision, again if another writer got in first. Returns null if there is no such
    /// job, or the change returns null.
    /// </summary>
    public async Task<Job?> Change(string id, Func<Job, Job?> change, Attachments? attachments = null)
    {
        while (await store.Find(id) is { } job && change(job) is { } changed)
        {
            if (ReferenceEquals(changed, job) && attachments is not { Count: > 0 })
                return job;
            changed = changed with { Revision = job.Revision + 1 };
            if (!await store.TryWrite(changed, attachments ?? []))
                continue;
            if (changed.HasEnded() && !job.HasEnded())
                Ended?.Invoke(changed);
            return changed;
        }

        return null;
    }

    public async Task<string?> Text(string id, string name) =>
        await store.Attachment(id, name) is { } bytes ? Encoding.UTF8.GetString(bytes) : null;

    public async Task<T?> Json<T>(string id, string name)
        where T : class =>
        await store.Attachment(id, name) is { } bytes ? JsonSerializer.Deserialize<T>(bytes, Attachments.Stored) : null;

    /// <summary>A problem's name is its hash, so each process fetches it once.</summary>
    public async Task<Problem> Problem(string id, string name)
    {
        async Task<Problem> Fetch(ICacheEntry entry)
        {
            var text = await Text(id, name)
                ?? throw new InvalidOperationException("The job's problem is not in the store.");
            entry.Size = text.Length;
            entry.SlidingExpiration = CacheTime;
            return ProblemFile.Parse(text);
        }

        return (await problems.GetOrCreateAsync(name, Fetch))!;
    }

    public async Task<Plan?> Plan(string id, string name, Problem problem) =>
        await Text(id, name) is { } text ? PlanFile.Parse(text, problem) : null;

    public async Task<Tuner> Tuner(Job job) =>
        Estimation.Tuner.For(
            await Problem(job.Id, job.Problem!),
            await Json<Evidence>(job.Id, Attachments.Evidence),
            job.Options.ToTune()
        );

    public async Task<Tuning> Tuning(Job job, Tuner tuner) =>
        tuner.Combine(
            await Task.WhenAll(
                Enumerable
                    .Range(0, tuner.Folds)
                    .Select(async fold => (await Json<FoldScore?[]>(job.Id, Attachments.Fold(fold)))!)
            )
        );

    public async Task<(MonteCarlo Days, ISimulator Simulator)> Simulation(Job job)
    {
        var problem = await Problem(job.Id, job.Solved!);
        var law = (await Json<Evidence>(job.Id, Attachments.Evidence))?.HeldOutLaw();
        var plan = await Plan(job.Id, Attachments.Plan, problem);
        var average = await Plan(job.Id, Attachments.AveragePlan, problem);
        return (
            Evaluator.Schedule(law, job.Options.Days, job.Options.ToSolve().Seed),
            Evaluator.Simulated(problem).NewSimulator(plan!, average, law)
        );
    }

    public void Dispose() => problems.Dispose();
}
