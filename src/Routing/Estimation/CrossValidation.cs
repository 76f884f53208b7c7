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
        if (history is not null)
            options.RequireDays(history.Days.Count);
        var isSampled = history is not null && estimate.By == EstimateOptions.Samples;
        Settings = RiskGrid.Of(problem.Demand, problem.Risk, options, isSplit: history is not null, isSampled);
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
        var search = ShortSearch(limits, training.Customers);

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

    /// <summary>The search that makes one setting's plan for one fold.</summary>
    public static SolveOptions ShortSearch(SolveOptions limits, int customers) =>
        new()
        {
            Threads = 1,
            HeuristicOnly = true,
            Seed = limits.Seed,
            Iterations = limits.Iterations ?? IterationsPerCustomer * customers,
        };

    /// <summary>Whether a day, out of so many, lies in a fold.</summary>
    public static bool IsInFold(int day, int days, int fold, int folds) =>
        fold * days / folds <= day && day < (fold + 1) * days / folds;

    /// <summary>The demand that the other folds' days give, and this fold's days.</summary>
    public static (Demand Training, double[][] Test) Split(
        History history,
        EstimateOptions estimate,
        int fold,
        int folds
    )
    {
        bool IsTested(int day) => IsInFold(day, history.Days.Count, fold, folds);
        var means = history.Means();
        var training = history with { Days = [.. history.Days.Where((_, day) => !IsTested(day))] };
        var test = history with { Days = [.. history.Days.Where((_, day) => IsTested(day))] };
        return (DemandEstimator.Estimate(training, estimate, means).Demand, test.Filled(means));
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
        var (training, test) = Split(history, estimate, fold, Folds);
        return (training, ObservedDays.HeldOut(test));
    }
}
