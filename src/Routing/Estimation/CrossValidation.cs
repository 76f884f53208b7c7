using Routing.Risk;
using Routing.Simulation;
using Routing.Solving;

namespace Routing.Estimation;

/// <summary>
/// Chooses the risk level and radius as in section 6.3 of Ghosal, Ho and Wiesemann: plan on all folds but one, and
/// drive that one. Folds are runs of consecutive days, since neighbouring days resemble each other.
/// </summary>
internal sealed class CrossValidation : Tuner
{
    private const int FittedDays = 20_000;
    private const int IterationsPerCustomer = 400;

    private readonly IRiskLimited problem;
    private readonly History? history;
    private readonly EstimateOptions estimate;
    private readonly TuneOptions options;

    public CrossValidation(IRiskLimited problem, Evidence? evidence, TuneOptions options)
        : base((Problem)problem, options)
    {
        Require.That(
            problem.Demand.Values is null,
            "demand",
            $"is certain, so there is nothing to tune. Give a history, samples or scenarios."
        );
        this.problem = problem;
        this.options = options;
        history = evidence?.Training ?? AsHistory(problem.Demand.Samples);
        estimate = evidence is null
            ? new(EstimateOptions.Samples)
            : evidence.Options with
            {
                By = DemandEstimator.MethodFor(history!, evidence.Options),
            };
        Require.That(
            history is null || history.Days.Count >= options.Folds,
            "folds",
            $"{options.Folds} folds need as many days, and there are {history?.Days.Count}. "
                + $"Give fewer folds, or more days."
        );
        Settings = Grid();
    }

    /// <summary>From the boldest to the most cautious.</summary>
    public override IReadOnlyList<RiskSetting> Settings { get; }

    /// <summary>Scenarios come without days, so their plans are driven on a fitted law, once.</summary>
    public override int Folds => history is null ? 1 : options.Folds;

    protected override string Method =>
        history is null
            ? Invariant($"{FittedDays:N0} days drawn from a law fitted to the scenarios")
            : $"{Folds}-fold cross-validation on {Names.Count(history.Days.Count, "day")}";

    protected override ScoreTitles Titles =>
        new("Planned cost", "Expected cost", "Failures a day", "Expected cost adds the detours to refill.");

    public override FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation)
    {
        var clock = new SolveClock(limits.TimeLimit, cancellation);
        var (training, test) = Split(fold);
        var scores = new FoldScore?[Settings.Count];
        var previous = (Plan?)null;
        var search = new SolveOptions
        {
            Threads = 1,
            HeuristicOnly = true,
            Seed = limits.Seed,
            Iterations = limits.Iterations ?? IterationsPerCustomer * training.Customers,
        };

        // Each plan starts from its more cautious neighbour's, which keeps the search's luck out of the comparison.
        for (var i = Settings.Count - 1; i >= 0 && !cancellation.IsCancellationRequested; i--)
        {
            var share = TimeSpan.FromSeconds(Math.Max(0, clock.SecondsLeft) / (i + 1));
            if (
                Settings[i]
                    .ApplyTo(problem, training)
                    .Solve(search with { TimeLimit = share, Start = previous }, null, cancellation)
                    .Plan
                is not { } plan
            )
                continue;
            var measures = new MonteCarlo(test.Days ?? FittedDays, limits.Seed)
                .Run(problem.NewSimulator(previous = plan, null, test), 1, CancellationToken.None)
                .Measures;
            scores[i] = new(
                measures[Evaluation.PlannedCost].Plan.Mean,
                measures[Evaluation.ExpectedCost].Plan.Mean,
                measures[Evaluation.Failures].Plan.Mean
            );
        }

        return scores;
    }

    private static History? AsHistory(IReadOnlyList<IReadOnlyList<double>>? samples) =>
        samples is null
            ? null
            : new(
                [.. samples[0].Select((_, site) => $"{site + 1}")],
                [.. samples.Select((day, number) => new HistoryDay(number, [.. day]))],
                HasDates: false
            );

    private (Demand Training, IDemandLaw Test) Split(int fold)
    {
        if (history is null)
            return (problem.Demand, FittedLaw.Of(problem.Demand));
        var from = fold * history.Days.Count / Folds;
        var to = (fold + 1) * history.Days.Count / Folds;
        var means = history.Means();
        var training = history with { Days = [.. history.Days.Take(from), .. history.Days.Skip(to)] };
        var test = history with { Days = [.. history.Days.Take(from..to)] };
        return (DemandEstimator.Estimate(training, estimate, means).Demand, ObservedDays.HeldOut(test.Filled(means)));
    }

    private List<RiskSetting> Grid()
    {
        const double DefaultRadius = 0.1;
        var risk = problem.Risk.Level is null ? new(RiskMeasure.Cvar) : problem.Risk;

        // An ellipsoid's matrix fits one set of scenarios, and the folds each have their own.
        var ball =
            problem.Demand.Ambiguity is { } stated && (history is null || stated.Matrix is null)
                ? stated
                : new(AmbiguityType.L1, DefaultRadius);
        var isSampled = history is not null && estimate.By == EstimateOptions.Samples;
        var step = ball.Radius > 0 ? ball.Radius : DefaultRadius;
        var levels = options.Levels ?? DefaultLevels(risk.Measure, isSampled);
        var radii = options.Radii ?? DefaultRadii(step, isSampled);
        var settings =
            from level in levels.Distinct().Order()
            from radius in radii.Distinct().Order()
            select new RiskSetting(risk with { Level = level }, radius > 0 ? ball with { Radius = radius } : null);
        List<RiskSetting> grid = [new(new(RiskMeasure.Mean), null), .. settings];
        grid.ForEach(setting => setting.Risk.Validate());
        return grid;
    }

    private static double[] DefaultLevels(RiskMeasure measure, bool isSampled)
    {
        if (measure is RiskMeasure.Chance or RiskMeasure.Expectile)
            return [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99];
        return isSampled ? [0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95] : [0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9];
    }

    private double[] DefaultRadii(double step, bool isSampled)
    {
        if (isSampled)
            return [0, step];

        // One scenario has no probabilities to doubt.
        return problem.Demand.Scenarios?.Count == 1 ? [0] : [0, step, 3 * step];
    }
}
