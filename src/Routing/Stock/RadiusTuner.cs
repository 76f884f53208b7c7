using Routing.Estimation;
using Routing.Solving;

namespace Routing.Stock;

internal sealed record BallSetting(DemandBall Ambiguity) : Setting<NewsvendorProblem>
{
    public override string Name()
    {
        if (Ambiguity.Radius == 0)
            return "the samples alone";
        var order = Ambiguity.Order is null ? "" : Invariant($" of order {Ambiguity.Order}");
        var unit = Ambiguity.Relative == true ? " deviations" : "";
        return Invariant($"{Names.Of(Ambiguity.Type)}{order}, radius {Ambiguity.Radius:G6}{unit}");
    }

    public override string AsOptions() =>
        Invariant($"--ambiguity {Names.Of(Ambiguity.Type)} --radius {Ambiguity.Radius}")
        + (Ambiguity.Order is { } order ? Invariant($" --order {order}") : "")
        + (Ambiguity.Relative == true ? " --relative" : "");

    public override NewsvendorProblem Change(NewsvendorProblem problem) => problem with { Ambiguity = Ambiguity };

    /// <summary>All balls of radius zero are the same.</summary>
    protected override bool Matches(NewsvendorProblem problem) =>
        problem.Ambiguity == Ambiguity || (problem.Ambiguity?.Radius ?? 0) + Ambiguity.Radius == 0;
}

/// <summary>
/// Chooses one radius for all products by cross-validation. Each fold is a run of each product's consecutive samples.
/// </summary>
internal sealed class RadiusTuner : Tuner
{
    private readonly NewsvendorProblem problem;

    public RadiusTuner(NewsvendorProblem problem, TuneOptions options)
        : base(problem, options)
    {
        this.problem = problem;
        Folds = options.Folds;
        Require.That(
            options is { Levels: null, Shares: null },
            "levels and shares",
            $"do not apply to the kind 'newsvendor'. Give radii."
        );
        Require.That(
            problem.Ambiguity?.Type != DemandBallType.Moments,
            "ambiguity",
            $"'moments' has no radius to tune. Choose another type."
        );
        foreach (var product in problem.Products.Where(product => product.Samples.Count < Folds))
            throw new InputException(
                "folds",
                $"{Folds} folds need as many samples, "
                    + $"and {Names.Quote(product.Id)} has {product.Samples.Count}. Give fewer."
            );

        // At order 1 the radius seldom moves the order, so there would be nothing to choose.
        var ball = problem.Ambiguity ?? DemandBall.None;
        if (ball.Type == DemandBallType.Wasserstein)
            ball = ball with
            {
                Order = ball.Power > 1 ? ball.Power : 2,
                Relative = options.Radii is null ? true : ball.Relative,
            };
        double[] radii = options.Radii
            ?? (
                ball.Type == DemandBallType.Wasserstein
                    ? [0, 0.02, 0.05, 0.1, 0.2, 0.4]
                    : [0, 0.003, 0.01, 0.03, 0.1, 0.5]
            );
        Settings = [.. radii.Distinct().Order().Select(radius => new BallSetting(ball with { Radius = radius }))];
    }

    public override IReadOnlyList<BallSetting> Settings { get; }

    public override int Folds { get; }

    protected override string Method => $"{Folds}-fold cross-validation";

    protected override ScoreTitles Titles =>
        new(
            "Planned cost",
            "Cost out of sample",
            "Products short a day",
            problem.CvarLevel is null
                ? "Planned cost is the worst case."
                : "Both costs are CVaRs, and the planned one is the worst case."
        );

    public override FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation)
    {
        var clock = new SolveClock(limits.TimeLimit, cancellation);
        var scores = Settings.Select(_ => (FoldScore?)new(0, 0, 0)).ToArray();
        foreach (var product in problem.Products)
        {
            if (clock.IsOver)
                return new FoldScore?[scores.Length];
            var samples = product.Samples;
            var loss = problem.LossOf(product);
            var from = fold * samples.Count / Folds;
            var to = (fold + 1) * samples.Count / Folds;
            var training = new Observations([.. samples.Take(from), .. samples.Skip(to)]);
            var test = new Observations(samples.Take(from..to));
            foreach (var (i, setting) in Settings.Index())
            {
                var best = NewsvendorSolver.BestInTime(training, loss, setting.Ambiguity, clock);
                if (best is not var (order, planned, _))
                    return new FoldScore?[scores.Length];
                scores[i] = new(
                    scores[i]!.PlannedCost + planned,
                    scores[i]!.ExpectedCost + OnePeriod.WassersteinCost.Of(order, test, loss, 1, 0),
                    scores[i]!.Failures + test.Shares.Where((_, k) => test.Values[k] > order).Sum()
                );
            }
        }

        return scores;
    }
}
