using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Routing.Backtesting;
using Routing.Platform.Stores;

namespace Routing.GatewayService;

/// <summary>A job as clients see it. Its result is what the command of the same name prints as JSON.</summary>
internal sealed record JobView(
    string Id,
    string Type,
    string Title,
    string State,
    string? Stage,
    DateTimeOffset Created,
    DateTimeOffset? Ended,
    DateTimeOffset? Expires,
    SolveProgress? Progress,
    BacktestProgress? Days,
    IReadOnlyDictionary<string, long>? Cuts,
    IReadOnlyDictionary<string, long>? Helpers,
    int Takeovers,
    string? TraceId,
    IReadOnlyList<string> Notes,
    string? Error,
    JsonElement? Result = null,
    JsonElement? Solve = null,
    JsonElement? Evaluation = null,
    string? Parent = null
)
{
    public static JobView Of(Job job) =>
        new(
            job.Id,
            Names.Of(job.Type),
            job.Title,
            Names.Of(job.State),
            job.HasEnded() ? null : Names.Of(job.Stage),
            job.Created,
            job.Ended,
            job.Expires,
            job.Progress,
            job.Days,
            job.Cuts,
            job.Helpers,
            job.Takeovers,
            job.Trace?.Split('-')[1],
            job.Notes,
            job.Error,
            Parent: job.Parent
        );
}

/// <summary>Builds views of jobs, once or as they change.</summary>
internal sealed class JobViews(JobRepository repository, IHostApplicationLifetime lifetime)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    public async Task<JobView> Whole(Job job)
    {
        async Task<JsonElement?> Read(string name) =>
            job.HasEnded() && await repository.Text(job.Id, name) is { } text ? JsonElement.Parse(text) : null;
        var solve = await Read(Attachments.Result);
        var evaluation = await Read(Attachments.Evaluation);
        return job.Type switch
        {
            JobType.Solve => JobView.Of(job) with { Result = solve, Evaluation = evaluation },
            JobType.Estimate => JobView.Of(job) with { Result = await Read(Attachments.Demand) },
            JobType.Backtest => JobView.Of(job) with { Result = await Read(Attachments.Backtest) },
            JobType.Evaluate => JobView.Of(job) with { Result = evaluation },
            _ => JobView.Of(job) with
            {
                Result = await Read(Attachments.Tuning),
                Solve = solve,
                Evaluation = evaluation,
            },
        };
    }

    /// <summary>
    /// A view for each change, and the whole view at the end. It stops early when the gateway does; the client then
    /// connects again.
    /// </summary>
    public async IAsyncEnumerable<JobView> Follow(string id, [EnumeratorCancellation] CancellationToken gone)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(gone, lifetime.ApplicationStopping);
        var revision = -1L;
        var sent = DateTimeOffset.UtcNow;
        while (
            !either.IsCancellationRequested && await Outages.Outlast(() => repository.Find(id), either.Token) is { } job
        )
        {
            if (job.Revision != revision || DateTimeOffset.UtcNow - sent > LongestSilence)
            {
                yield return await Outages.Outlast(() => Whole(job), either.Token);
                revision = job.Revision;
                sent = DateTimeOffset.UtcNow;
            }

            if (job.HasEnded())
                yield break;
            await Task.Delay(PollInterval, CancellationToken.None);
        }
    }
}
