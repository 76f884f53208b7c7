using Routing.Solving.Lp;

namespace Routing.Irp.Rules;

/// <summary>
/// One retailer's linear program for given visits. Its unknowns are the stocks just after each delivery, as functions
/// of past demand. Only the rule that no delivery is negative ties one stretch between visits to the next.
/// </summary>
internal sealed class RetailerProgram : IDisposable
{
    // Centring may worsen the objective by this share of the window's scale, so that rounding cannot rule out the
    // optimum.
    private const double Rounding = 1e-10;

    // Its costs: every history counts a little, however unlikely, and a weight on demand counts as this share of the
    // scale.
    private const double LeastHistoryWeight = 1e-3;
    private const double DemandWeightCost = 0.1;

    private readonly IrpProblem problem;
    private readonly DemandTree tree;
    private readonly int[] links;
    private readonly bool looksBack;
    private readonly CertifiedProgram program = new();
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
        rows = new(problem, links, program);
        foreach (var root in tree[0])
            filled[root] = StockForm.Fixed(Window.InitialStock, 0, links.Length);
    }

    public double Bound => Math.Max(0, program.Bound);

    public double Objective => Math.Max(0, program.Objective);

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
        program.AtMost(rows.Total, program.Objective + Rounding * Window.Scale);
        void PenaliseSize(Affine size, double cost)
        {
            var above = program.Variable(0, cost: cost);
            program.AtMost(size, above);
            program.AtMost(-1 * size, above);
        }

        foreach (var (node, stock) in ends)
        {
            var mean =
                stock.Level
                + Affine.Sum(
                    node.Steps.SelectMany(
                        (scenario, period) =>
                            links.Select(
                                (retailer, link) =>
                                    PooledDemand.Centre(scenario!, retailer) * stock.Weights[period][link]
                            )
                    )
                );
            PenaliseSize(
                mean - (Window.MinLevel.InPeriod(node.Known - 1) + Window.MaxLevel.InPeriod(node.Known - 1)) / 2,
                LeastHistoryWeight + node.Probability
            );
        }

        var weights = ends.SelectMany(end => end.Form.Weights)
            .SelectMany(period => period)
            .SelectMany(weight => weight.Terms)
            .Distinct();
        foreach (var weight in weights.ToList())
            PenaliseSize(new(0, weight), DemandWeightCost * Window.Scale);
        return program.Solve(isOver);
    }

    /// <summary>The rules of the last solve.</summary>
    public TimedRule[] Rules()
    {
        var values = program.Values.ToArray();

        // Adding 0 below turns the engine's −0 into 0, which reads better in a plan.
        string Id(int link) => problem.Sites[links[link] + 1].Id;
        return
        [
            .. deliveries.Select(delivery =>
            {
                var weights = Enumerable
                    .Range(0, links.Length)
                    .Select(link =>
                        (
                            Id: Id(link),
                            Weights: delivery.Form.Weights.Select(period => period[link].At(values) + 0).ToArray()
                        )
                    )
                    .Where(entry => Array.Exists(entry.Weights, weight => weight != 0))
                    .ToDictionary(entry => entry.Id, entry => (IReadOnlyList<double>)entry.Weights);
                var after = tree[delivery.Node.Known].Count > 1 ? delivery.Node.Numbers : null;
                return new TimedRule(
                    delivery.Node.Known,
                    new(Id(0), delivery.Form.Level.At(values) + 0, weights) { After = after }
                );
            }),
        ];
    }

    public void Dispose() => program.Dispose();

    private StockForm Stock(TreeNode node) => filled[node.After(lastVisit)].After(node.Known, links.Length);

    private StockForm Unknown(int period)
    {
        var isFixed = problem.Policy == DeliveryPolicy.OrderUpTo;
        var form = StockForm.Fixed(
            isFixed ? Window.MaxLevel.InPeriod(period) : program.Variable(),
            period,
            links.Length
        );
        if (!looksBack || isFixed)
            return form;
        var linksInRule = problem.Policy == DeliveryPolicy.LinearAll ? links.Length : 1;
        foreach (var weights in form.Weights)
        {
            for (var link = 0; link < linksInRule; link++)
                weights[link] = program.Variable();
        }

        return form;
    }
}
