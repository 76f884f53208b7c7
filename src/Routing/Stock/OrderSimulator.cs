using Routing.Simulation;

namespace Routing.Stock;

/// <summary>Meets days of demand with fixed orders.</summary>
internal sealed class OrderSimulator(NewsvendorProblem problem, double[][] plans, IDemandLaw? law)
    : PairedSimulator(
        plans.Length,
        law?.Description ?? "drawn from each product's own samples, which flatters the plan"
    )
{
    public const string ShortShare = "shortageProbability";

    private const int Cost = 0;
    private const int Ordered = 1;
    private const int Short = 2;
    private const int Missing = 3;
    private const int Left = 4;

    private readonly OnePeriod.Loss[] losses = [.. problem.Products.Select(problem.LossOf)];

    protected override IReadOnlyList<Figure> Figures { get; } =
        FiguresOf(
            SizeOrOne(problem.Products.Sum(product => product.Samples.Max())),
            problem.Products.Select(problem.LossOf).Max(loss => loss.Holding + loss.Shortage + loss.Unit)
        );

    /// <summary>Figures are divided by their rough size, which must not be 0.</summary>
    public static double SizeOrOne(double size) => size > 0 ? size : 1;

    protected override DayPlayer NewPlayer() =>
        (day, random, quantities, _) =>
        {
            var observed = law is null ? [] : law.Draw(day, random, []);
            for (var i = 0; i < losses.Length; i++)
            {
                var samples = problem.Products[i].Samples;
                var demand = law is null ? samples[random.Next(samples.Count)] : observed[i];
                for (var side = 0; side < plans.Length; side++)
                {
                    var order = plans[side][i];
                    var sums = quantities[side];
                    sums[Cost] = sums[Cost] + losses[i].Unit * order + losses[i].Mismatch(order, demand);
                    sums[Ordered] += order;
                    sums[Missing] += Math.Max(0, demand - order);
                    sums[Left] += Math.Max(0, order - demand);
                    sums[Short] += demand > order ? 1.0 / losses.Length : 0;
                }
            }
        };

    private static Figure[] FiguresOf(double units, double price) =>
        [
            new("ordered", "Units ordered", Ordered, Scale: units),
            new(Evaluation.ExpectedCost, "Expected cost", Cost, Scale: 0.1 * units * price),
            new("tailCost", "Cost on the worst 5% of days", Cost, Summary.Tail, 0.1 * units * price),
            new(ShortShare, "Chance that a product runs out", Short, Summary.Share),
            new("shortUnits", "Units short", Missing, Scale: units),
            new("leftUnits", "Units left over", Left, Scale: units),
        ];
}
