using Routing.Solving;
using Routing.Stock.OnePeriod;

namespace Routing.Stock;

/// <summary>Solves or scores each product on its own, on all threads.</summary>
internal static class NewsvendorSolver
{
    public static NewsvendorResult Solve(
        NewsvendorProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options.TimeLimit, cancellation);
        problem.Validate(options);
        var orders = new ScoredOrder?[problem.Products.Count];
        var incumbent = new Incumbent<ScoredOrder[]>(clock, 0, false, progress);
        var threads = Math.Min(options.ThreadCount, orders.Length);
        Workers.Run(threads, clock, worker =>
        {
            for (var i = worker; i < orders.Length && (i == 0 || !clock.IsOver); i += threads)
            {
                var product = problem.Products[i];
                if (BestInTime(new(product.Samples), problem.LossOf(product), problem.Ambiguity, clock) is { } best)
                    orders[i] = new(product.Id, best);
            }
        });
        ScoredOrder[] solved = [.. orders.OfType<ScoredOrder>()];
        if (solved.Length < orders.Length)
            return incumbent.Complete(
                new NewsvendorResult
                {
                    Reason = $"Only {solved.Length} of the {orders.Length} products were solved in time. Allow more.",
                }
            );
        incumbent.Offer(solved, solved.Sum(order => order.Cost));
        incumbent.RaiseBound(incumbent.Objective);
        return incumbent.Complete(new NewsvendorResult { Orders = solved });
    }

    /// <summary>Null if the clock ends a search.</summary>
    public static Decision? BestInTime(Observations samples, Loss loss, DemandBall? ambiguity, SolveClock clock)
    {
        try
        {
            return Best(samples, loss, ambiguity, () => clock.IsOver);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public static Decision Best(Observations samples, Loss loss, DemandBall? ambiguity, Func<bool>? isOver = null) =>
        (ambiguity ?? DemandBall.None) switch
        {
            { Type: DemandBallType.Moments } => Scarf.Best(samples, loss),
            { Type: not DemandBallType.Wasserstein, Radius: > 0 } ball => new Reweighting(
                samples,
                loss,
                ball,
                isOver
            ).Best(),
            var ball => WassersteinOrder.Best(samples, loss, ball.Power, ball.RadiusFor(samples)),
        };

    public static OrderCheck Check(NewsvendorProblem problem, double[] quantities)
    {
        ScoredOrder[] orders =
        [
            .. problem
                .Products.Zip(quantities)
                .AsParallel()
                .AsOrdered()
                .Select(entry => new ScoredOrder(
                    entry.First.Id,
                    At(
                        entry.Second,
                        new(entry.First.Samples),
                        problem.LossOf(entry.First),
                        problem.Ambiguity ?? DemandBall.None
                    )
                )),
        ];
        return new() { Orders = orders, Objective = orders.Sum(order => order.Cost) };
    }

    private static Decision At(double order, Observations samples, Loss loss, DemandBall ball) =>
        ball switch
        {
            { Type: DemandBallType.Moments } => Scarf.At(order, samples, loss),
            { Type: not DemandBallType.Wasserstein, Radius: > 0 } => new Reweighting(samples, loss, ball).At(order),
            _ => new(
                order,
                WassersteinCost.Of(order, samples, loss, ball.Power, ball.RadiusFor(samples)),
                Best(samples, loss, ball) is var best && Math.Abs(best.Order - order) <= 1e-9 * order
                    ? best.WorstCase
                    : null
            ),
        };
}
