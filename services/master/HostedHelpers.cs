using System.Collections.Concurrent;
using System.Diagnostics;

namespace Routing.MasterService;

/// <summary>One solve's link to the idle replicas.</summary>
internal sealed class HostedHelpers(string solve, Job job, string? trace, AnswerRouter router) : IHelpers
{
    private const int TracedOrders = 8;

    /// <summary>Until then the broker may still count this replica as idle, and a short solve needs no help.</summary>
    private static readonly TimeSpan StartDelay = TimeSpan.FromSeconds(0.75);

    private readonly Stopwatch watch = Stopwatch.StartNew();

    public BlockingCollection<SeparationAnswer> Answers { get; } = [];

    /// <summary>The orders that each replica has answered.</summary>
    public ConcurrentDictionary<string, long> Tally { get; } = new(job.Helpers ?? new Dictionary<string, long>());

    public int Count => watch.Elapsed < StartDelay ? 0 : router.Replicas!.Workers;

    public void Post(long round, byte[] order) =>
        router.Replicas!.Post(
            solve,
            new(job.Id, job.Solved!, round, SeparationShare.Whole, order, round <= TracedOrders ? trace : null)
        );

    public SeparationAnswer? Take(TimeSpan wait) => Answers.TryTake(out var answer, wait) ? answer : null;

    public void Helped(string helper) => Tally.AddOrUpdate(helper, 1, (_, count) => count + 1);
}
