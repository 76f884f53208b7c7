using Routing.Irp.Rules;

namespace Routing.Irp.Checking;

/// <summary>A constant, and weights on demand by period and retailer, both counted from 0.</summary>
internal sealed record Quantity(double Constant, (int Period, int Retailer, double Weight)[] Terms)
{
    public static readonly Quantity Nothing = new(0, []);

    public static Quantity operator +(Quantity left, Quantity right) =>
        new(
            left.Constant + right.Constant,
            [
                .. left
                    .Terms.Concat(right.Terms)
                    .AggregateBy(term => (term.Period, term.Retailer), 0.0, (sum, term) => sum + term.Weight)
                    .Where(sum => sum.Value != 0)
                    .Select(sum => (sum.Key.Period, sum.Key.Retailer, sum.Value)),
            ]
        );

    public Quantity Negated() => new(-Constant, Array.ConvertAll(Terms, term => term with { Weight = -term.Weight }));
}

/// <summary>A calendar's rules by number, for each history of scenarios.</summary>
internal sealed class DeliveryRules
{
    private readonly IrpProblem problem;
    private readonly Dictionary<(int Retailer, int Period, string? After), Quantity> rules = [];
    private readonly Dictionary<(int Retailer, TreeNode Node), Quantity> stocks = [];

    /// <exception cref="InputException">A rule does not fit the problem.</exception>
    public DeliveryRules(IrpProblem problem, Calendar calendar)
    {
        this.problem = problem;
        var numbers = problem.Sites.Numbers();
        foreach (var (period, plan) in calendar.Periods.Take(problem.Periods).Index())
        {
            foreach (var (i, rule) in plan.Deliveries.Index())
            {
                var place = $"periods[{period}].deliveries[{i}]";
                int Retailer(string id)
                {
                    var site = numbers.GetValueOrDefault(id);
                    if (site > 0)
                        return site - 1;
                    throw new InputException(
                        place,
                        $"{Names.Quote(id)} is not a retailer. Give a plan for this problem."
                    );
                }

                Require.That(
                    plan.Stops.Contains(rule.Site),
                    place,
                    $"is for {Names.Quote(rule.Site)}, which is no stop of that period. Remove it."
                );
                var earlierPeriods = Names.Count(period, "period");
                Require.That(
                    rule.Weights.Values.All(weights => weights.Count <= period)
                        && (rule.After?.Count ?? period) == period,
                    place,
                    $"does not fit the {earlierPeriods} before it. Give a weight and a scenario for each of those."
                );
                var terms = rule.Weights.SelectMany(entry =>
                    entry.Value.Select((weight, earlier) => (earlier, Retailer(entry.Key), weight))
                );
                var quantity = Quantity.Nothing + new Quantity(rule.Constant, [.. terms]);
                Require.That(
                    rules.TryAdd(
                        (Retailer(rule.Site), period, rule.After is null ? null : string.Join(',', rule.After)),
                        quantity
                    ),
                    place,
                    $"repeats an earlier rule. Keep one."
                );
            }
        }
    }

    public IEnumerable<int> DependsOn(int retailer) =>
        rules
            .Where(rule => rule.Key.Retailer == retailer)
            .SelectMany(rule => rule.Value.Terms)
            .Select(term => term.Retailer)
            .Distinct();

    /// <summary>The delivery in the period that follows a history.</summary>
    public Quantity Delivery(int retailer, int[] history) =>
        rules.GetValueOrDefault((retailer, history.Length, null))
        ?? rules.GetValueOrDefault((retailer, history.Length, string.Join(',', history)))
        ?? Quantity.Nothing;

    /// <summary>The stock at the end of a history.</summary>
    public Quantity Stock(int retailer, TreeNode node)
    {
        if (node.Parent is not { } before)
            return new(problem.Windows[retailer].InitialStock, []);
        if (!stocks.TryGetValue((retailer, node), out var stock))
        {
            var sold = new Quantity(0, [(before.Known, retailer, -1)]);
            stock = Stock(retailer, before) + Delivery(retailer, before.Numbers) + sold;
            stocks[(retailer, node)] = stock;
        }

        return stock;
    }
}
