using Routing.Irp.Rules;
using Routing.Risk;
using Routing.Risk.Balls;
using Routing.Solving.Lp;

namespace Routing.Irp.Checking;

/// <summary>
/// Scores one retailer's given rules from the worst law itself, in which all demands push the stock the same way at
/// once. Only groups and Wasserstein balls, whose worst law has no such form, go through the solver's own rows.
/// </summary>
internal sealed class StockRisk(IrpProblem problem, DemandTree tree, DeliveryRules deliveryRules, int retailer)
{
    // Shares of the stock's size: what rounding may leave of a sample's stock, the secants' first step, and the value
    // that counts as 0 for them.
    private const double SampleRounding = 1e-9;
    private const double FirstSecantStep = 1e-7;
    private const double RootRounding = 1e-14;
    private const int MostSecantSteps = 200;

    /// <summary>The check allows this many times the search's rounding, so that it cannot fail a plan.</summary>
    private const double RoundingFactor = 2;

    /// <summary>An index is first sought with this share of the tolerance, which changes it least.</summary>
    private const double StrictShare = 1e-4;

    private readonly StockWindow window = problem.Windows[retailer];
    private readonly double? totalSwing = DemandSupport.TotalSwing(problem, retailer);
    private readonly bool usesOthers = deliveryRules.DependsOn(retailer).Any(other => other != retailer);

    public StockSizes Sizes { get; } = new(problem, retailer);

    /// <summary>The greatest value over the demand that a history allows.</summary>
    public double Most(Quantity quantity, TreeNode node)
    {
        if (totalSwing is not { } swing)
            return quantity.Constant + MostAtPrice(quantity.Terms, node, price: 0);

        // The periods still to come can offset those behind, so each has a term.
        var leaf = node;
        while (leaf.Children is [var next])
            leaf = next;
        var terms = new (int Period, int Retailer, double Weight)[leaf.Known];
        for (var period = 0; period < terms.Length; period++)
            terms[period] = (period, retailer, 0);
        foreach (var term in quantity.Terms)
            terms[term.Period].Weight += term.Weight;

        // The best price for the limit on the total is 0 or one of the weights.
        var least = MostAtPrice(terms, leaf, price: 0);
        foreach (var price in terms.Select(term => term.Weight).Distinct())
            least = Math.Min(least, Math.Abs(price) * swing + MostAtPrice(terms, leaf, price));
        return quantity.Constant + least;
    }

    /// <summary>What a period adds to the objective; infinite if it breaks the goal's limit.</summary>
    public double Of(int period)
    {
        var nodes = tree[period + 1];
        var tolerance = Sizes.Tolerance(period);
        if (nodes.All(node => WorstViolation(node) <= tolerance))
            return 0;
        if (problem.AppliedGoal.Minimize == ServiceObjective.Cost)
            return double.PositiveInfinity;
        var laws = nodes.Select(LawOfViolation).ToList();
        if (problem.AppliedGoal.Minimize == ServiceObjective.ViolationProbability)
        {
            var rounding = RoundingFactor * Sizes.Rounding(period, SampleRounding);
            var chance = laws[0].Where(atom => atom.Violation > rounding).Sum(atom => atom.Chance);
            return chance / problem.Retailers / problem.Periods;
        }

        var needsProgram =
            problem.Demand.WassersteinRadius > 0
            || (problem.Demand.Groups is { } groups && (usesOthers || groups.Any(group => group.Dispersion.Min() < 1)));
        double Index(double slack) =>
            needsProgram
                ? ByProgram(nodes, slack)
                : LeastRoot(index => WorstMean(nodes, laws, index) - slack, Sizes[period]);
        var strict = Index(StrictShare * tolerance);
        return double.IsFinite(strict) ? strict : Index(tolerance);
    }

    /// <summary>The greatest sum of the terms, when each unit of demand above its centre has a price.</summary>
    private static double MostAtPrice((int Period, int Retailer, double Weight)[] terms, TreeNode node, double price)
    {
        var sum = 0.0;
        foreach (var term in terms)
        {
            var scenario = node.Steps[term.Period]!;
            var centre = PooledDemand.Centre(scenario, term.Retailer);
            var worst = term.Weight > price ? scenario.High[term.Retailer] : scenario.Low[term.Retailer];
            sum += term.Weight * centre + (term.Weight - price) * (worst - centre);
        }

        return sum;
    }

    /// <summary>The least root of a convex function, by secants from the left, which never pass it.</summary>
    private static double LeastRoot(Func<double, double> convex, double size)
    {
        var left = 0.0;
        var atLeft = convex(0);
        var right = FirstSecantStep * size;
        for (var step = 0; step < MostSecantSteps && atLeft > 0; step++)
        {
            var atRight = convex(right);
            if (atRight <= RootRounding * size)
                return right;
            if (atRight >= atLeft)
                return double.PositiveInfinity;
            var next = right + atRight * (right - left) / (atLeft - atRight);
            left = right;
            atLeft = atRight;
            right = next;
        }

        return left;
    }

    /// <summary>How far outside its window the stock can be at the end of a history.</summary>
    private double WorstViolation(TreeNode node)
    {
        var period = node.Known - 1;
        var stock = deliveryRules.Stock(retailer, node);
        var most = Most(stock, node);
        var least = -Most(stock.Negated(), node);
        return Math.Max(window.Violation(period, most), window.Violation(period, least));
    }

    private List<(double Violation, double Chance)> LawOfViolation(TreeNode node)
    {
        var stock = deliveryRules.Stock(retailer, node);
        return problem.Demand.Samples is null ? WorstLaw(stock, node) : Sampled(stock, node.Known - 1);
    }

    private double WorstMean(
        IReadOnlyList<TreeNode> nodes,
        List<List<(double Violation, double Chance)>> laws,
        double index
    )
    {
        var utility = problem.Utility;
        double Loss(double violation) => utility.Max(piece => piece.Slope * violation + piece.Intercept * index);
        var means = new double[laws.Count];
        foreach (var (history, law) in laws.Index())
            means[history] = law.Sum(atom => atom.Chance * Loss(atom.Violation));
        if (problem.Demand.Ambiguity?.Type != AmbiguityType.Linf)
            return ProbabilityBall
                .Around([.. nodes.Select(node => node.Probability)], problem.Demand.Ambiguity)
                .Maximise(means, new double[means.Length]);
        var free = 1 - nodes.Sum(node => node.Doubt.Least);
        var sum = 0.0;
        foreach (var (node, mean) in nodes.Zip(means).OrderByDescending(entry => entry.Second))
        {
            var more = Math.Min(free, node.Doubt.Most - node.Doubt.Least);
            free = free - more;
            sum = sum + (node.Doubt.Least + more) * mean;
        }

        return sum;
    }

    private List<(double Violation, double Chance)> Sampled(Quantity stock, int period)
    {
        var samples = problem.Demand.Samples!;
        var chance = (double)problem.Periods / samples.Count;
        var atoms = new List<(double Violation, double Chance)>();
        foreach (var horizon in samples.Chunk(problem.Periods))
        {
            var change = stock.Terms.Sum(term => term.Weight * horizon[term.Period][term.Retailer]);
            atoms.Add((window.Violation(period, stock.Constant + change), chance));
        }

        return atoms;
    }

    /// <summary>A demand of which only the range is known is at whichever end is worse.</summary>
    private List<(double Violation, double Chance)> WorstLaw(Quantity stock, TreeNode node)
    {
        var value = stock.Constant;
        var width = 0.0;
        var rises = new List<(double At, double By)> { (1, 0) };
        foreach (var (period, other, weight) in stock.Terms)
        {
            var scenario = node.Steps[period]!;
            var law = scenario.Mean is null
                ? new(scenario.Low[other], 0, scenario.High[other], 0, 0)
                : ThreePointLaw.Of(scenario, other);
            var isRising = weight > 0;
            var least = weight * (isRising ? law.Low : law.High);
            var most = weight * (isRising ? law.High : law.Low);
            var lowChance = isRising ? law.LowChance : law.HighChance;
            var highChance = isRising ? law.HighChance : law.LowChance;
            value += least;
            if (scenario.Mean is null)
                width += most - least;
            else
                rises.AddRange((lowChance, weight * law.Mean - least), (1 - highChance, most - weight * law.Mean));
        }

        var atoms = new List<(double, double)>();
        var reached = 0.0;
        foreach (var (at, by) in rises.Order())
        {
            var atLeast = window.Violation(node.Known - 1, value);
            var atMost = window.Violation(node.Known - 1, value + width);
            atoms.Add((Math.Max(atLeast, atMost), at - reached));
            value += by;
            reached = at;
        }

        return atoms;
    }

    private double ByProgram(IReadOnlyList<TreeNode> nodes, double slack)
    {
        using var program = new CertifiedProgram(Sizes[nodes[0].Known - 1]);
        var links = usesOthers ? RetailerLinks.Everyone(problem, retailer) : RetailerLinks.Of(problem, retailer);
        new RiskRows(problem, links, program, slack).AddPeriod(nodes, node =>
        {
            var stock = deliveryRules.Stock(retailer, node);
            var form = StockForm.Fixed(stock.Constant, node.Known, links.Length);
            foreach (var (period, other, weight) in stock.Terms)
                form.Weights[period][Array.IndexOf(links, other)] = weight;
            return form;
        });
        return program.Solve() ? program.Objective : double.PositiveInfinity;
    }
}
