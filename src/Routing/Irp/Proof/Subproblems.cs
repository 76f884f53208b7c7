using Routing.Irp.Rules;
using Routing.Solving;

namespace Routing.Irp.Proof;

/// <summary>
/// Gets the proof its subproblems' answers, from this process or from workers. One that gets lost is asked for again.
/// </summary>
internal sealed class Subproblems
{
    private readonly IrpInstance instance;
    private readonly ISeparator<VisitPattern[], PatternValue> separator;
    private readonly SolveClock clock;

    public Subproblems(IrpInstance instance, ISeparator<VisitPattern[], PatternValue> separator, SolveClock clock)
    {
        this.instance = instance;
        this.separator = separator;
        this.clock = clock;
        foreach (var value in separator.Known)
            instance.Patterns.Learn(value);
    }

    public long Answered { get; private set; }

    /// <summary>All the answers, unless the clock runs out.</summary>
    public List<PatternValue> Solve(VisitPattern[] patterns)
    {
        while (!clock.IsOver)
        {
            var open = Array.FindAll(patterns, pattern => instance.Patterns.Find(pattern) is null);
            if (open.Length == 0)
                break;
            foreach (var value in separator.Separate(open, urgent: true))
            {
                var isNew = instance.Patterns.Learn(value);
                if (!isNew && !open.Contains(value.Pattern))
                    continue;
                separator.Adopted(value);
                Answered++;
            }
        }

        return [.. patterns.Select(instance.Patterns.Find).OfType<PatternValue>()];
    }

    public void Offer(Incumbent<Solution> incumbent, int[][] tours)
    {
        Solve(instance.PatternsOf(tours));
        if (tours.Zip(instance.Budgets).All(period => instance.Costs.Of(period.First) <= period.Second))
            instance.Offer(incumbent, tours, instance.Patterns.Find);
    }
}
