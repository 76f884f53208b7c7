using Routing.Stock.OnePeriod;

namespace Routing.Stock.Periods;

/// <summary>One period of a base-stock problem.</summary>
/// <param name="Samples">Its observed demand.</param>
/// <param name="Radius">The radius of its ball, in units of demand.</param>
/// <param name="Power">The order of the ball.</param>
/// <param name="Holding">The cost of a unit left.</param>
/// <param name="Shortage">The cost of a unit owed.</param>
/// <param name="Unit">The price of a unit.</param>
/// <param name="NextUnit">Its price in the next period; after the last, its salvage.</param>
internal sealed record PeriodModel(
    Observations Samples,
    double Radius,
    double Power,
    double Holding,
    double Shortage,
    double Unit,
    double NextUnit
)
{
    /// <summary>The period's costs if what is left or owed is settled at the next price.</summary>
    public Loss LossAlone => new(Holding - NextUnit, Shortage + NextUnit, Unit);

    public static PeriodModel[] AllOf(BaseStockProblem problem)
    {
        var ball = problem.Ambiguity ?? DemandBall.None;
        var costs = problem.Costs;
        var periods = new PeriodModel[problem.Samples.Count];
        for (var period = 0; period < periods.Length; period++)
        {
            var isRepeat = period > 0 && ReferenceEquals(problem.Samples[period], problem.Samples[period - 1]);
            var samples = isRepeat ? periods[period - 1].Samples : new Observations(problem.Samples[period]);
            periods[period] = new(
                samples,
                ball.RadiusFor(samples),
                ball.Power,
                costs.Holding.InPeriod(period),
                costs.Shortage.InPeriod(period),
                costs.Unit.InPeriod(period),
                period + 1 < periods.Length ? costs.Unit.InPeriod(period + 1) : costs.Salvage
            );
        }

        return periods;
    }

    public static bool HasBall(PeriodModel[] periods) => Array.Exists(periods, period => period.Radius > 0);
}
