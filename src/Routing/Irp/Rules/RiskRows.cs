using Routing.Risk;
using Routing.Solving;
using Routing.Solving.Lp;

namespace Routing.Irp.Rules;

/// <summary>Writes one retailer's worst cases into a linear program, each by its dual.</summary>
/// <param name="problem">The problem.</param>
/// <param name="links">The retailer, then the others whose demand matters.</param>
/// <param name="program">The program.</param>
/// <param name="slack">By how much a limit may be missed.</param>
internal sealed class RiskRows(IrpProblem problem, int[] links, CertifiedProgram program, double slack = 0)
{
    private readonly StockWindow window = problem.Windows[links[0]];
    private readonly StockSizes[] sizes = Array.ConvertAll(links, retailer => new StockSizes(problem, retailer));
    private readonly double? totalSwing = DemandSupport.TotalSwing(problem, links[0]);

    /// <summary>The sum of the periods' indices, with a term for each in order.</summary>
    public Affine Total { get; private set; }

    /// <summary>The size of a weight that turns a link's demand in a period into the retailer's own stock.</summary>
    public double WeightSize(int period, int link) =>
        Magnitudes.UnitFor(sizes[0][period]) / Magnitudes.UnitFor(sizes[link][period]);

    /// <summary>Adds a period's limit, and its index to the objective.</summary>
    /// <param name="nodes">The histories up to the period's end.</param>
    /// <param name="stock">The stock at the end of each.</param>
    public void AddPeriod(IReadOnlyList<TreeNode> nodes, Func<TreeNode, StockForm> stock)
    {
        var period = nodes[0].Known - 1;
        StockForm[] Violations(TreeNode node, double slope, Affine plus) =>
            slope == 0
                ? [stock(node).Scaled(0, plus)]
                :
                [
                    stock(node).Scaled(slope, plus - slope * window.MaxLevel.InPeriod(period)),
                    stock(node).Scaled(-slope, plus + slope * window.MinLevel.InPeriod(period)),
                ];
        if (problem.AppliedGoal.Minimize == ServiceObjective.Cost)
        {
            Array.ForEach(Violations(nodes[0], 1, 0), violation => NeverPositive(violation, nodes[0]));
            return;
        }

        var index = program.Variable(0, cost: 1, size: sizes[0][period]);
        Total += index;
        StockForm[] Lines(TreeNode node) =>
            [.. problem.Utility.SelectMany(piece => Violations(node, piece.Slope, piece.Intercept * index))];
        program.AtMost(
            problem.Demand.Samples is null
                ? OverScenarios(nodes, [.. nodes.Select(node => WorstMean(Lines(node), node))])
                : OverSamples(Lines(nodes[0]), nodes[0]),
            slack,
            sizes[0][period]
        );
    }

    /// <summary>Keeps a form at or below 0 for all demand that a history allows.</summary>
    public void NeverPositive(StockForm form, TreeNode node)
    {
        var size = sizes[0][Math.Max(0, node.Known - 1)];

        // The limit on the total has a price, and the periods still to come can offset those behind.
        var price = totalSwing is null ? 0 : program.Variable();
        List<Affine> sum = [form.Level, (totalSwing ?? 0) * program.Above(price, -1 * price)];
        while (totalSwing is not null && node.Children is [var next])
            node = next;
        foreach (var (period, link, scenario) in Demands(node))
        {
            var weight = period < form.Weights.Length ? form.Weights[period][link] : 0;
            var retailer = links[link];
            var centre = PooledDemand.Centre(scenario, retailer);
            var net = weight - price;
            sum.Add(
                centre * price + program.Above([scenario.High[retailer] * net, scenario.Low[retailer] * net], size)
            );
        }

        program.AtMost(Affine.Sum(sum), slack, size);
    }

    private IEnumerable<(int Period, int Link, Scenario Scenario)> Demands(TreeNode node)
    {
        foreach (var (period, scenario) in node.Steps.Index())
        {
            if (scenario is null)
                continue;
            for (var link = 0; link < links.Length; link++)
                yield return (period, link, scenario);
        }
    }

    /// <summary>
    /// The worst mean of the greatest line, given ranges, means, absolute deviations and the groups' dispersions.
    /// </summary>
    private Affine WorstMean(StockForm[] lines, TreeNode node)
    {
        var sums = Array.ConvertAll(lines, line => new List<Affine> { line.Level });
        var prices = new List<Affine>();
        var groupTerms = new Dictionary<int, Affine[][]>();
        foreach (var (period, link, scenario) in Demands(node))
        {
            var retailer = links[link];
            var centre = PooledDemand.Centre(scenario, retailer);
            var below = centre - scenario.Low[retailer];
            var above = scenario.High[retailer] - centre;
            for (var line = 0; line < lines.Length; line++)
                sums[line].Add(centre * lines[line].Weights[period][link]);
            var isCertain = above + below == 0;
            var isIgnored =
                links.Length == 1 && !HasOwnGroup && Array.TrueForAll(lines, line => line.Weights[period][link].IsZero);
            if (isCertain || isIgnored)
                continue;
            if (!groupTerms.TryGetValue(period, out var terms))
            {
                terms = GroupTerms(scenario, node.Numbers[period] - 1, lines.Length, prices, sizes[0][period]);
                groupTerms[period] = terms;
            }

            var ofMean = scenario.Mean is null ? 0 : program.Variable(size: WeightSize(period, link));
            var ofMad = scenario.Mad is null ? 0 : program.Variable(0, size: WeightSize(period, link));
            prices.Add((scenario.Mad?[retailer] ?? 0) * ofMad);
            for (var line = 0; line < lines.Length; line++)
            {
                var net = lines[line].Weights[period][link] - ofMean - terms[line][link];
                sums[line].Add(program.Above(0, above * (net - ofMad), -below * (net + ofMad)));
            }
        }

        return program.Above(Array.ConvertAll(sums, Affine.Sum)) + Affine.Sum(prices);
    }

    private bool HasOwnGroup =>
        problem.Demand.Groups?.Any(group => group.Sites is [var only] && only == problem.Sites[links[0] + 1].Id)
        == true;

    /// <summary>
    /// For each line and link, what the groups' prices take from its weight. Their cost goes to <paramref
    /// name="prices"/>.
    /// </summary>
    private Affine[][] GroupTerms(Scenario scenario, int number, int lines, List<Affine> prices, double size)
    {
        Affine[][] terms = [.. Enumerable.Range(0, lines).Select(_ => new Affine[links.Length])];
        foreach (var group in problem.Demand.Groups ?? [])
        {
            int[] members =
            [
                .. Enumerable
                    .Range(0, links.Length)
                    .Where(link => group.Sites.Contains(problem.Sites[links[link] + 1].Id)),
            ];
            if (members.Length < group.Sites.Count)
                continue;
            var price = program.Variable(0, size: size);
            prices.Add(group.Dispersion.InPeriod(number) * price);
            foreach (var line in terms)
            {
                var term = program.Variable(size: size);
                program.AtMost(term, price);
                program.AtMost(-1 * term, price);
                foreach (var link in members.Where(link => scenario.Mad![links[link]] > 0))
                    line[link] += 1 / scenario.Mad![links[link]] * term;
            }
        }

        return terms;
    }

    private Affine OverScenarios(IReadOnlyList<TreeNode> nodes, Affine[] values)
    {
        if (problem.Demand.Ambiguity is not { Radius: > 0 } ball || nodes.Count == 1)
            return Affine.Sum(nodes.Zip(values, (node, value) => node.Probability * value));
        var level = program.Variable(size: sizes[0][nodes[0].Known - 1]);
        var terms = new List<Affine>();
        if (ball.Type == AmbiguityType.Linf)
        {
            foreach (var (node, value) in nodes.Zip(values))
                terms.Add(program.Above(node.Doubt.Least * (value - level), node.Doubt.Most * (value - level)));
            return level + Affine.Sum(terms);
        }

        // Probability moves from below the level to the worst history.
        var moved = Math.Min(1, ball.Radius / 2);
        var worst = program.Above([level, .. values]);
        foreach (var (node, value) in nodes.Zip(values))
            terms.Add(node.Probability * program.Above(value, level));
        return moved * (worst - level) + Affine.Sum(terms);
    }

    /// <summary>
    /// The worst mean over a Wasserstein ball: moving a unit of demand has a price, and pays where a line is steeper
    /// than that.
    /// </summary>
    private Affine OverSamples(StockForm[] lines, TreeNode node)
    {
        var radius = problem.Demand.WassersteinRadius;
        var demands = Demands(node).ToList();
        var price = radius > 0 ? program.Variable(0) : 0;
        var size = sizes[0][node.Known - 1];

        // A gain counts for as much as the whole range, which may be far wider than this period's demand.
        Affine Gain(Affine weight, double range) =>
            radius > 0 && !weight.IsZero
                ? program.Above([0, weight - price], Magnitudes.UnitFor(size) / Magnitudes.UnitFor(range))
                : 0;
        var gains = new (Affine Up, Affine Down)[lines.Length, demands.Count];
        for (var line = 0; line < lines.Length; line++)
        {
            for (var i = 0; i < demands.Count; i++)
            {
                var (period, link, scenario) = demands[i];
                var weight = lines[line].Weights[period][link];
                var range = scenario.High[links[link]] - scenario.Low[links[link]];
                gains[line, i] = (Gain(weight, range), Gain(-1 * weight, range));
            }
        }

        Affine Value(int line, IReadOnlyList<double>[] horizon)
        {
            var terms = new Affine[demands.Count];
            for (var i = 0; i < demands.Count; i++)
            {
                var (period, link, scenario) = demands[i];
                var retailer = links[link];
                var amount = horizon[period][retailer];
                var byRising = (scenario.High[retailer] - amount) * gains[line, i].Up;
                var byFalling = (amount - scenario.Low[retailer]) * gains[line, i].Down;
                terms[i] = amount * lines[line].Weights[period][link] + byRising + byFalling;
            }

            return lines[line].Level + Affine.Sum(terms);
        }

        var worstLines = new List<Affine>();
        foreach (var horizon in problem.Demand.Samples!.Chunk(problem.Periods))
            worstLines.Add(program.Above([.. lines.Select((_, line) => Value(line, horizon))]));
        return radius * price + 1.0 / worstLines.Count * Affine.Sum(worstLines);
    }
}
