using Routing.Irp.Checking;
using Routing.Irp.Rules;
using Routing.Solving;

namespace Routing.Irp;

/// <summary>
/// Follows a calendar as demand unfolds. Where demand left its range, a rule may ask for a negative quantity. Nothing
/// is delivered then, and the next visit brings that much less. Threads may share it.
/// </summary>
internal sealed class Dispatcher
{
    private readonly IrpProblem problem;
    private readonly Calendar calendar;
    private readonly int[][] stops;
    private readonly Dictionary<TreeNode, Quantity[]> quantities = [];

    public Dispatcher(IrpProblem problem, Calendar plan)
    {
        this.problem = problem;
        calendar = CalendarChecker.WithRules(problem, plan);
        Tree = new(problem);
        var numbers = problem.Sites.Numbers();
        var deliveryRules = new DeliveryRules(problem, calendar);
        var costs = problem.NewTravelCosts();
        stops =
        [
            .. calendar.Periods.Select(period =>
                period.Stops.Distinct().Select(id => numbers.GetValueOrDefault(id) - 1).ToArray()
            ),
        ];
        Require.That(
            stops.All(tour => tour.All(retailer => retailer >= 0)),
            "plan",
            $"has stops that are not retailers. 'routing check' lists them."
        );
        for (var period = 0; period < problem.Periods; period++)
        {
            foreach (var node in Tree[period])
                quantities[node] = Array.ConvertAll(stops[period], retailer =>
                    deliveryRules.Delivery(retailer, node.Numbers)
                );
        }

        Visits = stops.Sum(tour => tour.Length);
        Cost = stops.Sum(tour => costs.OfRoute([.. tour.Select(retailer => retailer + 1)]));
    }

    public DemandTree Tree { get; }

    public int Visits { get; }

    public double Cost { get; }

    public IReadOnlyList<Delivery> Next(IReadOnlyList<IReadOnlyList<double>> seen, IReadOnlyList<int>? scenarios)
    {
        Require.That(
            seen.Count < problem.Periods,
            "seen",
            $"has {Names.Count(seen.Count, "period")}, so the plan's {problem.Periods} are over. "
                + $"Give only those since it began, or plan anew."
        );
        Require.That(
            (scenarios?.Count ?? seen.Count) == seen.Count,
            "scenarios",
            $"needs one for each of the {seen.Count} periods seen."
        );
        foreach (var (period, amounts) in seen.Index())
            Require.Amounts(amounts, problem.Retailers, "retailer", $"seen[{period}]");
        double[] demand = [.. seen.SelectMany(amounts => amounts)];
        double[] stock = [.. problem.Windows.Select(window => window.InitialStock)];
        var surplus = new double[problem.Retailers];
        var node = Tree[0][0];
        foreach (var (period, amounts) in seen.Index())
        {
            Deliver(node, demand, stock, surplus);
            System.Numerics.Tensors.TensorPrimitives.Subtract<double>(stock, [.. amounts], stock);
            node = scenarios is null
                ? Likeliest(node, demand)
                : node.Children.Find(child => child.Numbers[^1] == scenarios[period])
                    ?? throw new InputException(
                        "scenarios",
                        $"period {period + 1} has no scenario {scenarios[period]} after those before it. Count from 1."
                    );
        }

        double[] before = [.. stock];
        Deliver(node, demand, stock, surplus);
        return
        [
            .. stops[seen.Count]
                .Select(retailer => new Delivery(
                    problem.Sites[retailer + 1].Id,
                    before[retailer],
                    stock[retailer] - before[retailer]
                )),
        ];
    }

    /// <summary>Makes the deliveries of the period after a history.</summary>
    /// <param name="node">The history.</param>
    /// <param name="demand">Each retailer's demand, period after period.</param>
    /// <param name="stock">Each retailer's stock.</param>
    /// <param name="surplus">What each retailer has had beyond its rules.</param>
    public void Deliver(TreeNode node, ReadOnlySpan<double> demand, double[] stock, double[] surplus)
    {
        var tour = stops[node.Known];
        var rules = quantities[node];
        for (var stop = 0; stop < tour.Length; stop++)
        {
            var wanted = rules[stop].Constant - surplus[tour[stop]];
            foreach (var (period, retailer, weight) in rules[stop].Terms)
                wanted += weight * demand[period * stock.Length + retailer];
            stock[tour[stop]] = stock[tour[stop]] + Math.Max(0, wanted);
            surplus[tour[stop]] = Math.Max(0, -wanted);
        }
    }

    /// <summary>The next scenario whose means are nearest to the demand, in units of the widest range.</summary>
    public TreeNode Likeliest(TreeNode node, ReadOnlySpan<double> demand)
    {
        if (node.Children is [var only])
            return only;
        var amounts = demand.Slice(node.Known * problem.Retailers, problem.Retailers).ToArray();
        double Width(int i) =>
            Magnitudes.OrOne(
                node.Children.Max(child => child.Steps[^1]!.High[i])
                    - node.Children.Min(child => child.Steps[^1]!.Low[i])
            );
        return node.Children.MinBy(child =>
            amounts
                .Select((amount, i) => Math.Pow((amount - PooledDemand.Centre(child.Steps[^1]!, i)) / Width(i), 2))
                .Sum()
        )!;
    }
}
