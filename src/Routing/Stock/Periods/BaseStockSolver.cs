using Routing.Solving;
using Routing.Stock.OnePeriod;

namespace Routing.Stock.Periods;

/// <summary>
/// Plans each period on its own, as if stock could be sold back at the next period's price. That is a lower bound,
/// and optimal where its levels never fall (Theorem 3.5 of the thesis). Otherwise a dynamic program runs.
/// </summary>
internal sealed class BaseStockSolver(
    BaseStockProblem problem,
    PeriodModel[] periods,
    SolveClock clock,
    Incumbent<BaseStockResult> incumbent
)
{
    private const double DefaultGap = 1e-6;

    /// <summary>For continuous demand in a ball, where each further digit takes ten times as long.</summary>
    private const double DefaultGapInBall = 1e-4;

    /// <summary>Stock counts as free to keep when it costs less than this share of a shortage.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The first pass's tolerance, as a share of what a period's spread of demand can cost.</summary>
    private const double FirstTolerance = 1e-2;

    // The tolerance shrinks by at most these factors, so that a pass takes at most about 16 times as long as the last.
    private const double MostShrinkOnSamples = 256;
    private const double MostShrinkInBall = 16;

    /// <summary>A pass aims at this share of the gap, so that it is seldom just missed.</summary>
    private const double GapShare = 0.4;

    /// <summary>By then the tolerance is within rounding.</summary>
    private const int MostPasses = 12;

    private readonly bool hasBall = PeriodModel.HasBall(periods);

    public static BaseStockResult Solve(
        BaseStockProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options, cancellation);
        problem.Validate(options);
        var periods = PeriodModel.AllOf(problem);
        var isContinuousInBall = problem.MaxDemand is null && PeriodModel.HasBall(periods);
        var gap = options.Gap ?? (isContinuousInBall ? DefaultGapInBall : DefaultGap);
        var incumbent = new Incumbent<BaseStockResult>(clock, gap, costsAreWhole: false, progress)
        {
            Resolution = problem.Resolution,
        };
        new BaseStockSolver(problem, periods, clock, incumbent).Solve();
        const string Reason = "The dynamic program did not end in time. Allow more, or use a larger unit.";
        return incumbent.Complete(incumbent.Best ?? new BaseStockResult { Reason = Reason });
    }

    private void Solve()
    {
        var least = double.NegativeInfinity;
        try
        {
            var alone = Array.ConvertAll(periods, SolveAlone);
            var openingValue = periods[0].Unit * problem.InitialStock;
            least = alone.Sum(period => period?.Cost ?? double.NegativeInfinity) - openingValue;
            var step = problem.MaxDemand is null ? 0 : 1;
            var levels = Array.ConvertAll(alone, period => new StockLevels(period?.Order - step, period?.Order));
            if (problem.IsTimeConsistent(levels))
                incumbent.Offer(new() { Periods = levels, IsTimeConsistent = true }, least);
            else if (hasBall && problem.MaxDemand is not null)
                Offer(WholeStage.Solve(problem, periods, IsOver));
            else
                RefinePolylines();
        }
        catch (OperationCanceledException)
        {
            // What the finished passes found still holds.
        }

        if (incumbent.Status != SolveStatus.Optimal)
            incumbent.RaiseBound(least);
    }

    private bool IsOver() => clock.IsOver;

    /// <summary>Null where changing prices make it pay to buy or to owe without end.</summary>
    private Decision? SolveAlone(PeriodModel period)
    {
        var loss = period.LossAlone;
        if (loss.Holding + loss.Unit <= Rounding * loss.Shortage || loss.Shortage <= loss.Unit)
            return null;
        if (period.Radius == 0 || problem.MaxDemand is not { } mostDemand)
            return WassersteinOrder.Best(period.Samples, loss, period.Power, period.Radius);
        var stage = new WholeStage(period, mostDemand, fixedCost: 0, next: null, IsOver);
        stage.Optimise(floor: 0, ceiling: mostDemand);
        var level = stage.Levels!.Value.Level;
        return new(level, stage.After(level), null);
    }

    /// <summary>A coarse pass gives a plan soon, and each one's error says how fine the next must be.</summary>
    private void RefinePolylines()
    {
        var program = new PolylineProgram(problem, periods, IsOver);
        var tolerance = FirstTolerance * periods.Average(SpreadCost);
        var mostShrink = hasBall ? MostShrinkInBall : MostShrinkOnSamples;
        for (var pass = 0; pass < MostPasses && !IsOver(); pass++)
        {
            var policy = program.Run(tolerance);
            Offer(policy);
            var wanted = GapShare * incumbent.Gap * Math.Abs(policy.Cost);
            tolerance *= Math.Clamp(wanted / (policy.Cost - policy.Bound), 1 / mostShrink, GapShare);
        }
    }

    private static double SpreadCost(PeriodModel period) =>
        (period.Holding + period.Shortage + Math.Abs(period.Unit - period.NextUnit))
        * (period.Samples.Deviation + period.Radius);

    private void Offer(BoundedPolicy policy)
    {
        var error = policy.Cost - policy.Bound;
        incumbent.Offer(new() { Periods = policy.Levels, DiscretisationError = error > 0 ? error : null }, policy.Cost);

        // No share of a cost of 0 can be met, so there rounding is the measure.
        var isZero = Math.Abs(policy.Cost) + error <= incumbent.Resolution;
        incumbent.RaiseBound(isZero ? policy.Cost : policy.Bound);
    }
}
