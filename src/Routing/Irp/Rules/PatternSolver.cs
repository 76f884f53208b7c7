using System.Collections.Concurrent;
using Routing.Solving;

namespace Routing.Irp.Rules;

/// <summary>
/// Solves retailers' subproblems, each once. The same class serves a solve's threads and a separator worker.
/// </summary>
internal sealed class PatternSolver(IrpProblem problem, Func<bool> isOver) : ISeparator<VisitPattern[], PatternValue>
{
    private readonly ConcurrentDictionary<VisitPattern, PatternValue> exact = [];
    private readonly ConcurrentDictionary<VisitPattern, PatternValue> quick = [];

    public IRetailerModel Model { get; } =
        problem.AppliedGoal.Minimize == ServiceObjective.ViolationProbability
            ? new FixedQuantityRetailer(problem)
            : new AdaptiveRetailer(problem, isOver);

    public PatternValue? Find(VisitPattern pattern) => exact.GetValueOrDefault(pattern);

    /// <summary>Takes in another process's answer. False if it was known.</summary>
    public bool Learn(PatternValue value) => exact.TryAdd(value.Pattern, value);

    /// <summary>An answer that the clock cut short is not kept.</summary>
    public PatternValue Exact(VisitPattern pattern)
    {
        var value = Find(pattern) ?? Model.Solve(pattern, RuleEffort.Exact);
        return value.Rules is null && isOver() ? value : exact.GetOrAdd(pattern, value);
    }

    /// <summary>Good rules soon. Where the quick program finds none, the exact one decides.</summary>
    public PatternValue Quick(VisitPattern pattern)
    {
        if (Find(pattern) is { } known)
            return known;
        var found = quick.GetOrAdd(pattern, _ => Model.Solve(pattern, RuleEffort.Quick));
        return found.Rules is null ? Exact(pattern) : found;
    }

    public IReadOnlyList<PatternValue> Separate(VisitPattern[] point, bool urgent) =>
        urgent ? Separate(point, SeparationShare.Whole) : [];

    public IReadOnlyList<PatternValue> Separate(VisitPattern[] point, SeparationShare share) =>
        [
            .. point
                .Where((_, i) => i % share.Parts == share.Part)
                .TakeWhile(_ => !isOver())
                .Select(Exact)
                .Where(value => Find(value.Pattern) is not null),
        ];
}
