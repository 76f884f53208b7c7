using Routing.Solving.Lp;

namespace Routing.Irp.Rules;

/// <summary>
/// One retailer's linear program for given visits. Its unknowns are the stocks just after each delivery, as functions
/// of past demand. Only the rule that no delivery is negative ties one stretch between visits to the next.
/// </summary>
internal sealed class RetailerProgram : IDisposable
{
    /// <summary>Centring may worsen the objective by this share, or rounding could rule out the optimum.</summary>
    private const double Rounding = 1e-10;

    // No bound could prove the engine's noise: an index below the first share of its own size, or a sum of them below
    // the second share of the least size.
    private const double IndexNoise = 1e-12;
    private const double TotalNoise = 1e-8;

    // Centring's costs: every history counts a little, however unlikely, and a weight on demand counts as this share
    // of the window's scale.
    private const double LeastHistoryWeight = 1e-3;
    private const double DemandWeightCost = 0.1;

    /// <summary>In that cost, the window counts as at most this many times the least size.</summary>
    private const double WidestWindow = 100;

    private readonly IrpProblem problem;
    private readonly DemandTree tree;
    private readonly int[] links;
    private readonly bool looksBack;
    private readonly CertifiedProgram program;
    private readonly StockSizes sizes;
    private readonly double termSize;
    private readonly RiskRows rows;
    private readonly List<(TreeNode Node, StockForm Form)> deliveries = [];
    private readonly List<(TreeNode Node, StockForm Form)> ends = [];
    private Dictionary<TreeNode, StockForm> filled = [];
    private int lastVisit;

    /// <param name="problem">The problem.</param>
    /// <param name="tree">Its histories.</param>
    /// <param name="retailer">The retailer, counted from 0.</param>
    /// <param name="looksBack">
    /// False restricts each delivery to one that fills to a level, which makes the program small.
    /// </param>
    public RetailerProgram(IrpProblem problem, DemandTree tree, int retailer, bool looksBack)
    {
        this.problem = problem;
        this.tree = tree;
        links = RetailerLinks.Of(problem, retailer);
        this.looksBack = looksBack;
        sizes = new(problem, retailer);
        termSize = StockSizes.LeastTerm(sizes[0], sizes[problem.Periods - 1]);
        program = new(termSize);
        rows = new(problem, links, program);
        foreach (var root in tree[0])
            filled[root] = StockForm.Fixed(Window.InitialStock, 0, links.Length);
    }

    public double Bound => Math.Max(0, program.Bound);

    public double Objective
    {
        get
        {
            var total = 0.0;
            foreach (var (period, index) in rows.Total.Terms.Index())
            {
                var value = program.Values[index.Column];
                total += value > IndexNoise * sizes[period] ? value : 0;
            }

            return total > TotalNoise * termSize ? total : 0;
        }
    }

    private StockWindow Window => problem.Windows[links[0]];

    /// <param name="period">The period of the visit.</param>
    /// <param name="mayTakeBack">True relaxes the program by letting the delivery be negative.</param>
    public void Visit(int period, bool mayTakeBack)
    {
        var after = tree[period].ToDictionary(node => node, node => Unknown(period));
        foreach (var node in mayTakeBack ? [] : tree[period])
        {
            deliveries.Add((node, after[node] - Stock(node)));
            rows.NeverPositive(deliveries[^1].Form.Scaled(-1, 0), node);
        }

        filled = after;
        lastVisit = period;
    }

    public void EndPeriod(int period)
    {
        rows.AddPeriod(tree[period + 1], Stock);
        ends.AddRange(tree[period + 1].Select(node => (node, Stock(node))));
    }

    public bool Solve(Func<bool> isOver) => program.Solve(isOver);

    /// <summary>
    /// After a solve: keeps its objective, and brings mean stocks near the middle of the window, and weights near 0.
    /// </summary>
    public bool Centre(Func<bool> isOver)
    {
        var size = Math.Max(termSize, program.Objective);
        program.AtMost(rows.Total, program.Objective + Rounding * size, size);
        void PenaliseSize(Affine sum, double cost)
        {
            if (sum.Terms.Length == 0)
                return;
            var above = program.Variable(0, cost: cost, size: program.SizeOf(sum));
            program.AtMost(sum, above);
            program.AtMost(-1 * sum, above);
        }

        foreach (var (node, stock) in ends)
        {
            var period = node.Known - 1;
            var middle = (Window.MinLevel.InPeriod(period) + Window.MaxLevel.InPeriod(period)) / 2;
            PenaliseSize(AtCentre(stock, node) - middle, LeastHistoryWeight + node.Probability);
        }

        var weights = ends.SelectMany(end => end.Form.Weights)
            .SelectMany(period => period)
            .SelectMany(weight => weight.Terms)
            .Distinct();
        foreach (var weight in weights.ToList())
            PenaliseSize(new(0, weight), DemandWeightCost * Math.Min(Window.Scale, WidestWindow * termSize));
        return program.Solve(isOver);
    }

    /// <summary>The rules of the last solve.</summary>
    public TimedRule[] Rules()
    {
        var values = program.Values.ToArray();
        return [.. deliveries.Select(delivery => RuleOf(delivery.Node, delivery.Form, values))];
    }

    public void Dispose() => program.Dispose();

    private string Id(int link) => problem.Sites[links[link] + 1].Id;

    private TimedRule RuleOf(TreeNode node, StockForm delivery, double[] values)
    {
        // Adding 0 turns the engine's −0 into 0, which reads better in a plan.
        double ValueOf(Affine sum) => sum.At(values) + 0;
        var weights = new Dictionary<string, IReadOnlyList<double>>();
        for (var link = 0; link < links.Length; link++)
        {
            double[] byPeriod = [.. delivery.Weights.Select(period => ValueOf(period[link]))];
            if (Array.Exists(byPeriod, weight => weight != 0))
                weights[Id(link)] = byPeriod;
        }

        var after = tree[node.Known].Count > 1 ? node.Numbers : null;
        return new TimedRule(node.Known, new DeliveryRule(Id(0), ValueOf(delivery.Level), weights) { After = after });
    }

    /// <summary>The stock when each demand of a history is at its centre.</summary>
    private Affine AtCentre(StockForm stock, TreeNode node)
    {
        var terms = new List<Affine>();
        foreach (var (period, scenario) in node.Steps.Index())
        {
            foreach (var (link, retailer) in links.Index())
                terms.Add(PooledDemand.Centre(scenario!, retailer) * stock.Weights[period][link]);
        }

        return stock.Level + Affine.Sum(terms);
    }

    private StockForm Stock(TreeNode node) => filled[node.After(lastVisit)].After(node.Known, links.Length);

    private StockForm Unknown(int period)
    {
        var isFixed = problem.Policy == DeliveryPolicy.OrderUpTo;
        var form = StockForm.Fixed(
            isFixed ? Window.MaxLevel.InPeriod(period) : program.Variable(size: sizes[period]),
            period,
            links.Length
        );
        if (!looksBack || isFixed)
            return form;
        var linksInRule = problem.Policy == DeliveryPolicy.LinearAll ? links.Length : 1;
        foreach (var (earlier, weights) in form.Weights.Index())
        {
            for (var link = 0; link < linksInRule; link++)
                weights[link] = program.Variable(size: rows.WeightSize(earlier, link));
        }

        return form;
    }
}
