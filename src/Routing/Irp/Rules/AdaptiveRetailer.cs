namespace Routing.Irp.Rules;

/// <summary>
/// A retailer whose deliveries follow demand, for the index and for least cost. Threads may share it.
/// </summary>
internal sealed class AdaptiveRetailer(IrpProblem problem, Func<bool> isOver) : IRetailerModel
{
    private readonly Lazy<DemandTree>[] trees =
    [
        .. Enumerable.Range(0, problem.Periods).Select(start => new Lazy<DemandTree>(() => new(problem, start))),
    ];

    /// <summary>
    /// True when the past says nothing of the future, so that the best level after a delivery is a constant.
    /// </summary>
    public static bool ForgetsPast(IrpProblem problem, int retailer) =>
        problem.AppliedGoal.Minimize == ServiceObjective.Cost
        || (
            problem.Demand is { Samples: null, Paths: null, Ambiguity: null }
            && RetailerLinks.Of(problem, retailer).Length == 1
        );

    public IEnumerable<double> Stretches(int retailer, int visit)
    {
        var start = Math.Max(0, visit);
        var forgets = ForgetsPast(problem, retailer);
        using var program = new RetailerProgram(
            problem,
            trees[forgets ? start : 0].Value,
            retailer,
            looksBack: !forgets
        );
        if (visit >= 0)
            program.Visit(visit, mayTakeBack: true);
        var least = 0.0;
        for (var period = start; period < problem.Periods; period++)
        {
            program.EndPeriod(period);
            program.Solve(isOver);
            least = Math.Max(least, program.Bound);
            if (double.IsInfinity(least))
                yield break;
            yield return least;
        }
    }

    public PatternValue Solve(VisitPattern pattern, RuleEffort effort)
    {
        if (WithoutRisk(pattern) is { } safe)
            return new(pattern, 0, 0, safe);
        using var program = new RetailerProgram(
            problem,
            trees[0].Value,
            pattern.Retailer,
            looksBack: effort != RuleEffort.Quick
        );
        for (var period = 0; period < problem.Periods; period++)
        {
            if (pattern.Has(period))
                program.Visit(period, mayTakeBack: false);
            program.EndPeriod(period);
        }

        var isSolved = program.Solve(isOver);
        double? least = 0;
        if (effort != RuleEffort.Quick)
            least = double.IsFinite(program.Bound) ? program.Bound : null;
        if (!isSolved)
            return new PatternValue(pattern, least, Value: 0, Rules: null);
        var value = new PatternValue(pattern, least, program.Objective, program.Rules());
        if (effort == RuleEffort.Centred && program.Centre(isOver))
            return value with { Rules = program.Rules() };
        return value;
    }

    /// <summary>
    /// Where some levels keep the stock inside its window for all demand, the middle ones, which need no program.
    /// </summary>
    private TimedRule[]? WithoutRisk(VisitPattern pattern)
    {
        if (problem.Policy == DeliveryPolicy.OrderUpTo)
            return null;
        var retailer = pattern.Retailer;
        var window = problem.Windows[pattern.Retailer];
        var rules = new List<TimedRule>();
        var level = window.InitialStock;
        var leftAtMost = window.InitialStock;
        var start = 0;
        var id = problem.Sites[retailer + 1].Id;
        var period = 0;
        while (period < problem.Periods)
        {
            var first = period;
            var least = leftAtMost;
            var most = pattern.Has(period) ? double.PositiveInfinity : level;
            var low = 0.0;
            var high = 0.0;
            do
            {
                var scenarios = trees[0].Value[period + 1].Select(node => node.Steps[period]!).ToList();
                low = low + scenarios.Min(scenario => scenario.Low[retailer]);
                high = high + scenarios.Max(scenario => scenario.High[retailer]);
                least = Math.Max(least, window.MinLevel.InPeriod(period) + high);
                most = Math.Min(most, window.MaxLevel.InPeriod(period) + low);
                period++;
            } while (period < problem.Periods && !pattern.Has(period));
            if (least > most)
                return null;
            var sold = Enumerable.Range(0, first).Select(earlier => earlier >= start ? 1.0 : 0).ToArray();
            var middle = (least + most) / 2;
            if (pattern.Has(first))
            {
                var weights = new Dictionary<string, IReadOnlyList<double>> { [id] = sold };
                rules.Add(new TimedRule(first, new DeliveryRule(id, middle - level, weights)));
            }

            level = middle;
            leftAtMost = middle - low;
            start = first;
        }

        return [.. rules];
    }
}
