using Routing.Containers.Rules;
using Routing.Solving;

namespace Routing.Containers;

/// <summary>
/// Solves the plan for mean demand, which bounds every policy from below, and under uncertainty goes on from it to
/// rules.
/// </summary>
internal sealed class ContainerSolver(
    Network network,
    SolveOptions options,
    SolveClock clock,
    Incumbent<Func<FlowPlan>> incumbent
)
{
    private const int StepsBetweenBounds = 100;

    public static ContainerResult Solve(
        ContainerProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options, cancellation);
        problem.Validate(options);
        var incumbent = new Incumbent<Func<FlowPlan>>(
            clock,
            options.Gap ?? (problem.IsUncertain ? 1e-3 : 1e-6),
            false,
            progress
        )
        {
            Resolution = problem.Resolution,
            Improved = plan => options.Host?.Improved(plan),
        };
        return incumbent.Complete(new ContainerSolver(new(problem), options, clock, incumbent).Solve());
    }

    private ContainerResult Solve()
    {
        var checker = new FlowChecker(network);
        if (
            options.Start is { } given
            && FlowPlan.From(given) is var start
            && checker.Check(start) is { IsValid: true } check
        )
            incumbent.Offer(() => start, check.Objective);
        using var program = new FlowProgram(network);
        var isSolved = program.Solve([.. network.Uses.Select((_, flow) => network.MeanDemand(flow))], () =>
            clock.IsOver
        );
        var iterations = 0L;
        if (
            isSolved
            && !network.Problem.IsUncertain
            && Plan((flow, use) => new(program.Amount(flow, use))) is var plain
        )
            incumbent.Offer(() => plain, program.Objective);
        incumbent.RaiseBound(program.Bound);
        if (isSolved && network.Problem.IsUncertain)
            iterations = SearchRules(program);
        if (incumbent.Best?.Invoke() is not { } plan)
            return new() { Reason = "The plan for mean demand was not found in time. Allow more." };
        incumbent.Confirm(checker.Check(plan));
        return new() { Flows = plan.Flows, Effort = new(iterations, 0, 0) };
    }

    private long SearchRules(FlowProgram onMeans)
    {
        var space = new RuleSpace(network);
        var search = new SaddleSearch(network, space, onMeans);
        var bounds = new RuleBounds(network, space);
        while (true)
        {
            var (rules, cost) = bounds.Mend(search.Rules);
            incumbent.Offer(() => Plan(space, rules), cost);
            incumbent.RaiseBound(Math.Max(bounds.Lower(search.RangePrices), bounds.Lower(search.VariancePrices)));
            if (clock.IsOver || search.Iterations >= options.Iterations)
                return search.Iterations;
            for (var step = 0; step < StepsBetweenBounds && !clock.IsOver; step++)
                search.Step();
        }
    }

    private FlowPlan Plan(RuleSpace space, double[] rules)
    {
        var parts = space.Splits.SelectMany(split => split.Parts).ToDictionary(part => (part.Flow, part.Use));
        return Plan(
            (flow, use) =>
            {
                if (!parts.TryGetValue((flow, use), out var part))
                    return new(0);
                var rule = rules[part.At];
                var room = network.Uses[flow][use].Room;
                var weights = rule.Skip(1)
                    .Select((weight, k) => (Surprise: space.SurpriseOf(part, k), Weight: weight / room))
                    .GroupBy(
                        term => term.Surprise % network.Lanes,
                        term => network.Spreads[term.Surprise] > 0 ? term.Weight / network.Spreads[term.Surprise] : 0
                    )
                    .Where(lane => lane.Any(weight => weight != 0))
                    .ToDictionary(
                        lane => network.Problem.Lanes[lane.Key].Name,
                        lane => (IReadOnlyList<double>)[.. lane]
                    );
                return new(rule[0] / room) { Weights = weights.Count > 0 ? weights : null };
            }
        );
    }

    private FlowPlan Plan(Func<int, int, FlowRule> rule) =>
        new([
            .. network.Uses.Select(
                (_, flow) =>
                    new LaneFlow(
                        flow / network.Lanes + 1,
                        network.Problem.Lanes[flow % network.Lanes].From,
                        network.Problem.Lanes[flow % network.Lanes].To,
                        rule(flow, Network.LoadedFoldable),
                        rule(flow, Network.EmptyStandard),
                        rule(flow, Network.EmptyFoldable)
                    )
            ),
        ]);
}
