namespace Routing.Stock;

/// <summary>What stock costs. Each list has one number for all periods, or one for each.</summary>
/// <param name="Holding">For each unit in stock at a period's end.</param>
/// <param name="Shortage">For each unit of backlog then.</param>
public sealed record PeriodCosts(IReadOnlyList<double> Holding, IReadOnlyList<double> Shortage)
{
    /// <summary>For each unit ordered.</summary>
    public IReadOnlyList<double> Unit { get; init; } = [0];

    /// <summary>For each order, whatever its size.</summary>
    public double Fixed { get; init; }

    /// <summary>What a unit left at the very end brings in, and what one still owed costs.</summary>
    public double Salvage { get; init; }

    internal void Validate(int periods)
    {
        PeriodSeries.Validate(Holding, periods, "costs.holding");
        PeriodSeries.Validate(Shortage, periods, "costs.shortage");
        PeriodSeries.Validate(Unit, periods, "costs.unit");
        Require.NonNegative(Fixed, "costs.fixed");
        Require.NonNegative(Salvage, "costs.salvage");
        for (var (period, kept) = (periods - 1, 0.0); period >= 0; period--)
        {
            Require.That(
                Unit.InPeriod(period) + (kept += Holding.InPeriod(period)) > Salvage,
                "costs.holding",
                $"a unit bought in period {period + 1} and never sold costs no more than its salvage, "
                    + $"so nothing limits the order. Raise the cost."
            );
        }
    }
}
