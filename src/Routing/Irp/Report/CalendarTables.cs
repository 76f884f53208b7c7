using Routing.Pages;
using Routing.Simulation;

namespace Routing.Irp.Report;

/// <summary>A calendar of visits, and what its simulation found, in tables and in words.</summary>
internal static class CalendarTables
{
    public static Table Periods(IrpProblem problem, IrpResult result) =>
        new(
            [new("Period"), new("Cost"), new("Budget"), new("Visits"), new("Risk"), new("Stops", IsNumber: false)],
            [
                .. result.Periods.Select(
                    (period, number) =>
                        new[]
                        {
                            Invariant($"{number + 1}"),
                            Figures.Amount(period.Cost),
                            Figures.Amount(problem.Budgets?.InPeriod(number)),
                            Invariant($"{period.Plan.Stops.Count}"),
                            Figures.Amount(period.Risks.Sum()),
                            string.Join(", ", period.Plan.Stops),
                        }
                ),
            ],
            "Risk is what the stocks at the period's end add to the objective. "
                + "Quantities follow demand: 'routing today' gives them."
        );

    public static Table Deliveries(IEnumerable<Delivery> stops)
    {
        static string[] Row(Delivery stop, int index) =>
            [Invariant($"{index + 1}"), stop.Site, Figures.Amount(stop.Stock), Figures.Amount(stop.Quantity)];
        return new Table(
            [new("Stop"), new("Site", IsNumber: false), new("Stock"), new("Deliver")],
            [.. stops.Select(Row)]
        );
    }

    public static Findings Findings(Evaluation evaluation)
    {
        var chance = evaluation.Measures[StockEvaluation.ViolationChance];
        return new(
            $"Under this plan, stock ends a period outside its window {Figures.Percent(chance.Plan.Mean)} of the time"
                + (
                    chance.Average is { } average
                        ? $", against {Figures.Percent(average.Mean)} under the plan for average demand."
                        : ". No plan for average demand was found to compare it with."
                ),
            EvidenceTables.Of(
                evaluation,
                "A violation is how far a retailer's stock is outside its window at the end of a period.",
                "horizon"
            )
        );
    }
}
