using Routing.Simulation;

namespace Routing.Stock;

/// <summary>The rule of thumb for a day's orders of stock, and how they meet a day that happened.</summary>
internal static class OrderReplay
{
    public static ReplayTerms Terms { get; } =
        new("order", "shortage", "added to the forecast", [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9])
        {
            PricesOverloads = true,
        };

    public static NewsvendorProblem WithBuffer(NewsvendorProblem problem, double buffer)
    {
        Product Raised(Product product) => product with { Samples = [(1 + buffer) * product.Samples.Average()] };
        return problem with { Products = [.. problem.Products.Select(Raised)], Ambiguity = null, CvarLevel = null };
    }

    /// <summary>The claims are means over the forecast's samples, whatever worst case the plan was made for.</summary>
    public static DayOutcome Drive(NewsvendorProblem problem, OrderPlan plan, ActualDay day)
    {
        var products = problem.Products;
        double MeanCost(Product product)
        {
            var loss = problem.LossOf(product);
            var order = plan.Quantities[product.Id];
            return loss.Unit * order + product.Samples.Average(demand => loss.Mismatch(order, demand));
        }

        double ShortChance(Product product) =>
            product.Samples.Average(demand => demand > plan.Quantities[product.Id] ? 1.0 : 0);

        var law = ObservedDays.HeldOut([day.AmountsAt(products.Select(product => product.Id))]);
        var met = day.Play(((ISimulated)problem).NewSimulator(plan, null, law)).Measures;
        var shortages = Math.Round(met[OrderSimulator.ShortShare].Plan.Mean * products.Count);
        return new(
            products.Sum(MeanCost),
            met[Evaluation.ExpectedCost].Plan.Mean,
            products.Count,
            new(products.Sum(ShortChance), shortages)
        );
    }
}
