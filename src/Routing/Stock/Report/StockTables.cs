using Routing.Pages;
using Routing.Simulation;

namespace Routing.Stock.Report;

/// <summary>Orders and stock policies, and what their simulation found, in tables and in words.</summary>
internal static class StockTables
{
    private const int MostProducts = 500;

    public static Table Orders(NewsvendorProblem problem, NewsvendorResult result) =>
        new(
            [
                new("Product", IsNumber: false),
                new("Mean demand"),
                new("Order"),
                new(problem.ObjectiveName),
                new("Days covered"),
            ],
            [
                .. result
                    .Orders.Take(MostProducts)
                    .Zip(problem.Products, (order, product) =>
                        new[]
                        {
                            order.Id,
                            Figures.Amount(product.Samples.Average()),
                            Figures.Amount(order.Quantity),
                            Figures.Amount(order.Cost),
                            Figures.Percent(product.Samples.Average(demand => demand <= order.Quantity ? 1 : 0)),
                        }
                    ),
            ],
            "Days covered is the share of the samples that the order would have met."
                + (
                    result.Orders.Count > MostProducts
                        ? $" These are the first {MostProducts} of "
                            + $"{Names.Count(result.Orders.Count, "product")}; --output has all."
                        : ""
                )
        );

    public static Table Levels(BaseStockProblem problem, BaseStockResult result) =>
        new(
            [new("Period"), new("Mean demand"), new("Order at or below"), new("Up to")],
            [
                .. result.Periods.Select(
                    (levels, period) =>
                        new[]
                        {
                            Invariant($"{period + 1}"),
                            Figures.Amount(problem.Samples[period].Average()),
                            levels.ReorderPoint is null ? "never" : Figures.Amount(levels.ReorderPoint),
                            Figures.Amount(levels.OrderUpTo),
                        }
                ),
            ],
            MethodRemark(result) + ErrorRemark(result)
        );

    public static Findings Findings(Evaluation evaluation, string noun)
    {
        var cost = evaluation.Measures[Evaluation.ExpectedCost];
        var chance = evaluation.Measures[OrderSimulator.ShortShare];
        var conclusion = EvidenceTables.Relation(cost) is { } relation
            ? $"This plan costs {relation} the plan for average demand, "
                + $"and runs short {Figures.Percent(chance.Plan.Mean)} of the time "
                + $"against {Figures.Percent(chance.Average!.Mean)}."
            : $"This plan costs {Figures.Amount(cost.Plan.Mean)}, "
                + $"and runs short {Figures.Percent(chance.Plan.Mean)} of the time.";
        return new(conclusion, EvidenceTables.Of(evaluation, "", noun));
    }

    private static string MethodRemark(BaseStockResult result) =>
        result.IsTimeConsistent
            ? "The levels never fall, so each period could be planned on its own."
            : "A fixed cost, a falling level or the opening stock ties the periods together, "
                + "so the dynamic program applies.";

    private static string ErrorRemark(BaseStockResult result) =>
        result.DiscretisationError is { } error
            ? Invariant($" Its costs are approximated, and the policy's may be up to {error:G2} less than stated.")
            : "";
}
