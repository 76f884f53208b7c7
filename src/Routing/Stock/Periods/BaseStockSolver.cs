using Routing.Solving;
using Routing.Stock.OnePeriod;

namespace Routing.Stock.Periods;

/// <summary>
/// Plans each period on its own, as if stock could be sold back at the next period's price. That is a lower bound,
/// and optimal where its levels never fall (Theorem 3.5 of the thesis). Otherwise the dynamic program runs.
/// </summary>
internal sealed class BaseStockSolver(BaseStockProblem problem, Func<bool> isOver)
{
    private const double DefaultGap = 1e-6;

    /// <summary>The grid has at least about this many steps up to the highest demand.</summary>
    private const int StepsOfDemand = 200;

    /// <summary>Keeps the step above 0 where there is no demand.</summary>
    private const double LeastStep = 1e-6;

    /// <summary>Stock counts as free to keep when it costs less than this share of a shortage.</summary>
    private const double Rounding = 1e-9;

    private readonly PeriodCosts costs = problem.Costs;
    private readonly DemandBall ball = problem.Ambiguity ?? DemandBall.None;
    private readonly int periods = problem.Samples.Count;

    /// <summary>A power of 2, so that levels on the grid are exact in a file.</summary>
    private double Step
    {
        get
        {
            if (problem.MaxDemand is not null)
                return 1;
            var highest = problem.Samples.Max(samples => samples.Max() + ball.RadiusFor(new Observations(samples)));
            return Math.ScaleB(1, Math.ILogB(LeastStep + highest / StepsOfDemand));
        }
    }

    public static BaseStockResult Solve(
        BaseStockProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options.TimeLimit, cancellation);
        problem.Validate(options);
        var incumbent = new Incumbent<BaseStockResult>(
            clock,
            options.Gap ?? DefaultGap,
            costsAreWhole: false,
            progress
        );
        try
        {
            var (result, cost, bound) = new BaseStockSolver(problem, () => clock.IsOver).Solve();
            incumbent.Offer(result, cost);
            incumbent.RaiseBound(bound);
            return incumbent.Complete(result);
        }
        catch (OperationCanceledException)
        {
            return incumbent.Complete(
                new BaseStockResult
                {
                    Reason = "The dynamic program did not end in time. Allow more, or use a larger unit.",
                }
            );
        }
    }

    public static PolicyCheck Check(BaseStockProblem problem, IReadOnlyList<StockLevels> levels)
    {
        var solver = new BaseStockSolver(problem, () => false);
        var isConsistent = solver.IsConsistent(levels);
        if (isConsistent && problem.MaxDemand is null)
        {
            var cost = problem
                .Samples.Select(samples => new Observations(samples))
                .Select(
                    (samples, period) =>
                        WassersteinCost.Of(
                            levels[period].OrderUpTo!.Value,
                            samples,
                            solver.LossOf(period),
                            solver.ball.Power,
                            solver.ball.RadiusFor(samples)
                        )
                )
                .Sum();
            return new(new() { Periods = levels, IsTimeConsistent = true }) { Objective = cost - solver.OpeningValue };
        }

        var objective = solver.Run(solver.Step, levels).Cost;
        var onGrid = problem.MaxDemand is null;
        return new(
            new()
            {
                Periods = levels,
                IsTimeConsistent = isConsistent,
                GridStep = onGrid ? solver.Step : null,
                DiscretisationError = onGrid ? Math.Abs(solver.Run(2 * solver.Step, levels).Cost - objective) : null,
            }
        )
        {
            Objective = objective,
        };
    }

    private double OpeningValue => costs.Unit.InPeriod(0) * problem.InitialStock;

    private (BaseStockResult Result, double Cost, double Bound) Solve()
    {
        var alone = Enumerable.Range(0, periods).Select(SolveAlone).ToList();
        var least = alone.Sum(period => period?.Cost ?? double.NegativeInfinity) - OpeningValue;
        StockLevels[] shortcut =
        [
            .. alone.Select(period => new StockLevels(
                period?.Order - (problem.MaxDemand is null ? 0 : 1),
                period?.Order
            )),
        ];
        if (IsConsistent(shortcut))
            return (new() { Periods = shortcut, IsTimeConsistent = true }, least, least);
        var (levels, cost) = Run(Step, null);
        if (problem.MaxDemand is not null)
            return (new BaseStockResult { Periods = levels }, cost, cost);
        var onGrid = new BaseStockResult
        {
            Periods = levels,
            GridStep = Step,
            DiscretisationError = Math.Abs(Run(2 * Step, null).Cost - cost),
        };
        return (onGrid, cost, least <= cost ? Math.Max(least, cost - MostError()) : cost - MostError());
    }

    private bool IsConsistent(IReadOnlyList<StockLevels> levels) =>
        costs.Fixed == 0
        && levels.All(level =>
            level.OrderUpTo >= 0 && level.ReorderPoint >= level.OrderUpTo - (problem.MaxDemand is null ? 0 : 1)
        )
        && levels
            .Select(level => level.OrderUpTo)
            .Prepend(problem.InitialStock)
            .Zip(levels)
            .All(pair => pair.First <= pair.Second.OrderUpTo);

    private double NextPrice(int period) => period + 1 < periods ? costs.Unit.InPeriod(period + 1) : costs.Salvage;

    private Loss LossOf(int period) =>
        new(
            costs.Holding.InPeriod(period) - NextPrice(period),
            costs.Shortage.InPeriod(period) + NextPrice(period),
            costs.Unit.InPeriod(period)
        );

    /// <summary>Null where changing prices make it pay to buy or to owe without end.</summary>
    private Decision? SolveAlone(int period)
    {
        var loss = LossOf(period);
        var samples = new Observations(problem.Samples[period]);
        if (loss.Holding + loss.Unit <= Rounding * loss.Shortage || loss.Shortage <= loss.Unit)
            return null;
        if (problem.MaxDemand is null)
            return WassersteinOrder.Best(samples, loss, ball.Power, ball.RadiusFor(samples));
        var withoutFixedCost = problem with { Costs = costs with { Fixed = 0 } };
        var stage = new Stage(withoutFixedCost, period, step: 1, next: null, NextPrice(period), isOver);
        stage.Optimise();
        return new(stage.Levels!.Value.Level, stage.After(stage.Levels.Value.Level), null);
    }

    /// <summary>The cost of given levels, or else the best levels and their cost.</summary>
    private (StockLevels[] Levels, double Cost) Run(double step, IReadOnlyList<StockLevels>? given)
    {
        var stage = (Stage?)null;
        var levels = new StockLevels[periods];
        for (var period = periods - 1; period >= 0; period--)
        {
            stage = new(problem, period, step, stage, costs.Salvage, isOver);
            if (given is null)
                stage.Optimise();
            else if (given[period] is { ReorderPoint: { } point, OrderUpTo: { } level })
                stage.Levels = (
                    Math.Min((long)Math.Floor(point / step), (long)Math.Round(level / step) - 1),
                    (long)Math.Round(level / step)
                );
            var isBaseStock = problem.MaxDemand is null && costs.Fixed == 0;
            levels[period] = new(
                step * (isBaseStock ? stage.Levels?.Level : stage.Levels?.Point),
                step * stage.Levels?.Level
            );
        }

        return (levels, stage!.From((long)Math.Round(problem.InitialStock / step)));
    }

    /// <summary>
    /// A proved limit on what the grid can add. In each period a sample moves by half a step, and an order by half a
    /// step more; a unit of either changes the cost by at most that of holding or owing it to the end.
    /// </summary>
    private double MostError()
    {
        var perUnit = costs.Salvage + costs.Unit.Max();
        var error = 0.0;
        for (var period = periods - 1; period >= 0; period--)
        {
            perUnit += Math.Max(costs.Holding.InPeriod(period), costs.Shortage.InPeriod(period));
            error += Step * perUnit;
        }

        return 1.5 * error + Step * perUnit / 2;
    }
}
