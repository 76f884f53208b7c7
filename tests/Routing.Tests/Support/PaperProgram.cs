using Google.OrTools.LinearSolver;
using Routing.Irp;
using Routing.Risk;

namespace Routing.Tests.Support;

/// <summary>
/// An inventory routing problem as the one mixed-integer program of Cui, Long, Qi and Zhang, in SCIP. It shares nothing
/// with the solver: rules are quantities with a big M, tours are flows, and each worst case is the dual of a lifted
/// support over all retailers.
/// </summary>
internal sealed class PaperProgram : IDisposable
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Solver solver = Solver.CreateSolver("SCIP");
    private readonly IrpProblem problem;
    private readonly int retailers;
    private readonly int periods;
    private readonly double big;
    private readonly Variable[][] visits;
    private readonly List<(int[] Scenarios, double Probability)> paths;
    private readonly Dictionary<(int, string), Form> deliveries = [];

    public PaperProgram(IrpProblem problem)
    {
        this.problem = problem;
        retailers = problem.Retailers;
        periods = problem.Periods;
        big = 4 * problem.Windows.Max(window => window.MaxLevel.Max());
        visits = [.. Enumerable.Range(0, periods).Select(Tour)];
        var isChain = problem.Demand.Samples is not null || Goal == ServiceObjective.Cost;
        paths = isChain
            ? [(new int[periods], 1)]
            : problem
                .Demand.Paths?.Select(path => (path.Scenarios.Select(number => number - 1).ToArray(), path.Probability))
                .ToList()
                ?? Enumerable
                    .Range(0, periods)
                    .Aggregate(new List<(int[] Scenarios, double Probability)> { ([], 1) }, (known, period) =>
                        [
                            .. from path in known
                            from next in problem.Demand.ScenariosOf(period).Index()
                            select ((int[])[.. path.Scenarios, next.Index], path.Probability * next.Item.Probability),
                        ]
                    );
        for (var retailer = 0; retailer < retailers; retailer++)
        {
            for (var period = 0; period < periods; period++)
                Limit(retailer, period);
        }
    }

    private ServiceObjective Goal => problem.AppliedGoal.Minimize;

    /// <summary>The objective is infinite without a plan.</summary>
    public (bool IsProved, double Objective, double Bound) Solve(double seconds)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-7);
        solver.SetTimeLimit((long)(1000 * seconds));
        var status = solver.Solve(parameters);
        var hasPlan = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        return (
            status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE,
            hasPlan ? solver.Objective().Value() : Infinity,
            hasPlan ? solver.Objective().BestBound() : 0
        );
    }

    public void Dispose() => solver.Dispose();

    private static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    private LinearExpr Free() => Number(-Infinity) + 0.0;

    private Variable Number(double lower = 0, double cost = 0, double upper = Infinity, bool isWhole = false)
    {
        var variable = solver.MakeVar(lower, upper, isWhole, "");
        solver.Objective().SetCoefficient(variable, cost);
        return variable;
    }

    private Variable[] Tour(int period)
    {
        var costs = problem.NewTravelCosts();
        var sites = Enumerable.Range(0, retailers + 1).ToList();
        var visited = sites.ConvertAll(_ => Number(0, 0, 1, true));
        var arcs = (
            from tail in sites
            from head in sites
            where tail != head
            select (
                From: tail,
                To: head,
                Used: Number(0, Goal == ServiceObjective.Cost ? costs[tail, head] : 0, 1, true),
                Load: Number()
            )
        ).ToList();
        arcs.ForEach(arc => solver.Add(arc.Load <= retailers * arc.Used));
        foreach (var site in sites)
        {
            solver.Add(Sum(arcs.Where(arc => arc.From == site).Select(arc => 1.0 * arc.Used)) == visited[site]);
            solver.Add(Sum(arcs.Where(arc => arc.To == site).Select(arc => 1.0 * arc.Used)) == visited[site]);
            if (site > 0)
                solver.Add(
                    Sum(arcs.Select(arc => ((arc.To == site ? 1.0 : 0) - (arc.From == site ? 1 : 0)) * arc.Load))
                        == visited[site]
                );
        }

        var numbers = problem.Sites.Numbers();
        foreach (var (first, other) in (problem.Neighborhoods ?? []).SelectMany(ids => ids.Zip(ids.Skip(1))))
            solver.Add(visited[numbers[first]] - visited[numbers[other]] == 0);
        solver.Add(
            Sum(arcs.Select(arc => costs[arc.From, arc.To] * arc.Used)) <= Math.Min(1e9, problem.Budget(period))
        );
        return [.. visited.Skip(1)];
    }

    private Scenario ScenarioOf(int[] path, int period) =>
        problem.Demand.Samples is not null || Goal == ServiceObjective.Cost
            ? problem.Pooled(period).Within(problem.AppliedGoal.Deviations)
            : problem.Demand.ScenariosOf(period)[path[period]];

    /// <summary>The stock after this many periods' deliveries, less that many periods' demand.</summary>
    private Form Stock(int retailer, int[] path, int delivered, int sold)
    {
        var quantities = Enumerable.Range(0, delivered).Select(period => Delivery(retailer, path, period)).ToList();
        return new(
            Sum(quantities.Select(quantity => quantity.Constant)) + problem.Windows[retailer].InitialStock,
            (period, other) =>
                Sum(quantities.Select(quantity => quantity.Weight(period, other)))
                - (period < sold && other == retailer ? 1 : 0)
        );
    }

    private Form Delivery(int retailer, int[] path, int period)
    {
        if (deliveries.TryGetValue((retailer, string.Concat(path[..period])), out var known))
            return known;
        var weights = new Dictionary<(int, int), LinearExpr>();
        var quantity = deliveries[(retailer, string.Concat(path[..period]))] = new(Free(), (earlier, other) =>
            weights.TryGetValue((earlier, other), out var weight)
                ? weight
                : weights[(earlier, other)] =
                    earlier < period
                    && Goal != ServiceObjective.ViolationProbability
                    && (other == retailer || problem.Policy == DeliveryPolicy.LinearAll)
                        ? Free()
                        : Sum([])
        );
        var visit = visits[period][retailer];
        Always(quantity.Times(-1, Sum([])), path, retailer, period);
        Always(quantity.Times(1, -big * visit), path, retailer, period);
        if (problem.Policy == DeliveryPolicy.OrderUpTo)
        {
            var filled = Stock(retailer, path, period + 1, period);
            var most = problem.Windows[retailer].MaxLevel.InPeriod(period);
            Always(filled.Times(1, big * visit - big - most), path, retailer, period);
            Always(filled.Times(-1, big * visit - big + most), path, retailer, period);
        }

        return quantity;
    }

    /// <summary>The retailers whose demand a retailer's rows must cover.</summary>
    private int[] Covered(int retailer) =>
        problem.Policy == DeliveryPolicy.LinearAll || problem.Demand.Groups is not null
            ? [.. Enumerable.Range(0, retailers)]
            : [retailer];

    /// <summary>The greatest value of a weight times a demand in its range.</summary>
    private LinearExpr OverRange(LinearExpr weight, double low, double high)
    {
        var up = Number();
        var down = Number();
        solver.Add(up - down == weight);
        return high * up - low * down;
    }

    /// <summary>A pull of either sign, within a price.</summary>
    private LinearExpr Within(LinearExpr price)
    {
        var up = Number();
        var down = Number();
        solver.Add(up + down == price);
        return up - down;
    }

    private void Always(Form form, int[] path, int retailer, int known)
    {
        var swing =
            problem.AppliedGoal.TotalDeviations
            * Math.Sqrt(
                Enumerable.Range(0, periods).Sum(period => Math.Pow(problem.Pooled(period).Deviation[retailer], 2))
            );
        var price = Number(0, 0, swing is null ? 0 : Infinity);
        var pull = Within(1.0 * price);
        solver.Add(
            form.Constant
                + (swing ?? 0) * price
                + Sum(
                    from period in Enumerable.Range(0, swing is null ? known : periods)
                    from other in Covered(retailer)
                    let scenario = ScenarioOf(path, period)
                    let own = other == retailer ? pull : Sum([])
                    select OverRange(form.Weight(period, other) - own, scenario.Low[other], scenario.High[other])
                        + (scenario.Mean?[other] ?? 0) * own
                )
                <= 0
        );
    }

    private void Limit(int retailer, int period)
    {
        var window = problem.Windows[retailer];
        var index = Number(0, Goal == ServiceObjective.ViolationIndex ? 1 : 0);
        Form[] Lines(int[] path, IEnumerable<Piece> pieces) =>
            Stock(retailer, path, period + 1, period + 1) is var stock
                ?
                [
                    .. pieces.SelectMany(piece =>
                        new[]
                        {
                            stock.Times(
                                piece.Slope,
                                piece.Intercept * index - piece.Slope * window.MaxLevel.InPeriod(period)
                            ),
                            stock.Times(
                                -piece.Slope,
                                piece.Intercept * index + piece.Slope * window.MinLevel.InPeriod(period)
                            ),
                        }.Take(piece.Slope > 0 ? 2 : 1)
                    ),
                ]
                : [];
        if (Goal == ServiceObjective.Cost)
            Array.ForEach(Lines(paths[0].Scenarios, [new(1, 0)]), line =>
                Always(line, paths[0].Scenarios, retailer, period + 1)
            );
        else if (problem.Demand.Samples is { } samples)
            OverSamples(
                samples,
                Lines(paths[0].Scenarios, Goal == ServiceObjective.ViolationIndex ? problem.Utility : [new(1, 0)]),
                retailer,
                period
            );
        else
            OverPaths(
                paths.ConvertAll(path =>
                    WorstMean(Lines(path.Scenarios, problem.Utility), path.Scenarios, retailer, period + 1)
                )
            );
    }

    private void OverSamples(IReadOnlyList<IReadOnlyList<double>> samples, Form[] lines, int retailer, int last)
    {
        var price = Number();
        var range = problem.Pooled(0);
        var means = new List<LinearExpr>();
        foreach (var horizon in samples.Chunk(periods))
        {
            var isCounted = Goal == ServiceObjective.ViolationProbability;
            means.Add(isCounted ? big * Number(0, 1.0 / samples.Count / retailers, 1, true) : Free());
            foreach (var line in lines)
            {
                solver.Add(
                    means[^1]
                        >= line.Constant
                            + Sum(
                                from period in Enumerable.Range(0, last + 1)
                                from other in Covered(retailer)
                                let pull = Within(1.0 * price)
                                select OverRange(line.Weight(period, other) - pull, range.Low[other], range.High[other])
                                    + horizon[period][other] * pull
                            )
                );
            }
        }

        if (Goal == ServiceObjective.ViolationIndex)
            solver.Add(problem.Demand.WassersteinRadius * price + Sum(means) / means.Count <= 0);
    }

    private void OverPaths(List<LinearExpr> values)
    {
        var ball = problem.Demand.Ambiguity ?? new(AmbiguityType.L1, 0);
        var level = Free();
        var shared = Number();
        var prices = paths.ConvertAll(_ => ball.Type == AmbiguityType.L1 ? shared : Number());
        var pulls = prices.ConvertAll(price => Within(1.0 * price));
        foreach (var (value, pull) in values.Zip(pulls))
            solver.Add(level + pull >= value);
        solver.Add(
            level
                + Sum(paths.Zip(pulls, (path, pull) => path.Probability * pull))
                + Sum(prices.Distinct().Select(price => ball.Radius * price))
                <= 0
        );
    }

    private LinearExpr WorstMean(Form[] lines, int[] path, int retailer, int known)
    {
        var level = Free();
        var sums = Array.ConvertAll(lines, line => new List<LinearExpr> { line.Constant });
        var total = new List<LinearExpr>();
        for (var period = 0; period < known; period++)
        {
            var scenario = ScenarioOf(path, period);
            var groups = (problem.Demand.Groups ?? [])
                .Select(group => (group.Sites, Limit: group.Dispersion.InPeriod(path[period]), Price: Number()))
                .ToList();
            var groupPulls = Array.ConvertAll(lines, _ => groups.ConvertAll(group => Within(1.0 * group.Price)));
            total.AddRange(groups.Select(group => group.Limit * group.Price));
            foreach (var other in Covered(retailer))
            {
                var mean = scenario.Mean?[other] ?? 0;
                var mad = scenario.Mad?[other] ?? 0;
                var ofMean = scenario.Mean is null ? Sum([]) : Free();
                var ofMad = Number(0, 0, scenario.Mad is null ? 0 : Infinity);
                total.Add(mean * ofMean + mad * ofMad);
                foreach (var (i, line) in lines.Index())
                {
                    var pull =
                        Within(1.0 * ofMad)
                        + Sum(
                            groups
                                .Zip(groupPulls[i])
                                .Where(group => group.First.Sites.Contains(problem.Sites[other + 1].Id))
                                .Select(group => group.Second / mad)
                        );
                    sums[i]
                        .Add(
                            OverRange(
                                line.Weight(period, other) - ofMean - pull,
                                scenario.Low[other],
                                scenario.High[other]
                            )
                                + mean * pull
                        );
                }
            }
        }

        Array.ForEach(sums, sum => solver.Add(level >= Sum(sum)));
        return level + Sum(total);
    }

    private sealed record Form(LinearExpr Constant, Func<int, int, LinearExpr> Weight)
    {
        public Form Times(double factor, LinearExpr plus) =>
            new(factor * Constant + plus, (period, other) => factor * Weight(period, other));
    }
}
