using Routing.Solving;

namespace Routing.Estimation;

/// <summary>A problem with settings to compare. A model plugs into <c>tune</c> by implementing this.</summary>
internal interface ITunable
{
    /// <summary>Whether a report should compare the default settings.</summary>
    bool IsWorthTuning(Evidence? evidence);

    Tuner NewTuner(Evidence? evidence, TuneOptions options);
}

/// <summary>
/// Scores a problem's settings on folds, and finds their frontier. Each fold can be scored anywhere, on its own.
/// </summary>
internal abstract class Tuner(Problem problem, TuneOptions options)
{
    public Problem Problem => problem;

    public abstract IReadOnlyList<Setting> Settings { get; }

    public abstract int Folds { get; }

    /// <summary>Finishes the phrase "Judged by ...".</summary>
    protected abstract string Method { get; }

    protected abstract ScoreTitles Titles { get; }

    public static Tuner For(Problem problem, Evidence? evidence, TuneOptions options)
    {
        options.Validate();
        return (problem as ITunable)?.NewTuner(evidence, options)
            ?? throw new InputException(
                "kind",
                $"'{problem.Kind}' has no setting to tune. Compare plans with 'routing evaluate'."
            );
    }

    /// <summary>A score for each setting; null where it has no plan.</summary>
    public abstract FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation);

    public Tuning Run(SolveOptions limits, CancellationToken cancellation)
    {
        var threads = Math.Min(Folds, limits.ThreadCount);
        var scores = new FoldScore?[Folds][];
        var perFold = limits with { TimeLimit = limits.TimeLimit / Math.Ceiling((double)Folds / threads) };
        Workers.Run(threads, new(limits.TimeLimit, cancellation), worker =>
        {
            for (var fold = worker; fold < Folds; fold += threads)
                scores[fold] = Score(fold, perFold, cancellation);
        });
        return Combine(scores);
    }

    public Tuning Combine(IReadOnlyList<FoldScore?[]> folds)
    {
        var scored = Settings
            .Select(
                (setting, i) => (Setting: setting, Scores: folds.Select(fold => fold[i]).OfType<FoldScore>().ToList())
            )
            .ToLookup(entry => entry.Scores.Count == folds.Count);
        List<FrontierPoint> points =
        [
            .. scored[true]
                .Select(entry => new FrontierPoint(
                    entry.Setting,
                    entry.Scores.Average(s => s.PlannedCost),
                    entry.Scores.Average(s => s.ExpectedCost),
                    entry.Scores.Average(s => s.Failures)
                )),
        ];
        var best = Recommend(points);
        bool IsBeaten(FrontierPoint point) =>
            points.Exists(other =>
                other.PlannedCost <= point.PlannedCost
                && other.Failures <= point.Failures
                && (other.PlannedCost < point.PlannedCost || other.Failures < point.Failures)
            );
        return new(
            Method,
            Titles with
            {
                Remark = Finding(points) + Titles.Remark,
            },
            [
                .. points.Select(point =>
                    point with
                    {
                        Efficient = !IsBeaten(point),
                        Recommended = ReferenceEquals(point, best),
                    }
                ),
            ],
            [.. scored[false].Select(entry => entry.Setting)]
        );
    }

    /// <summary>What the scores show, to stand before the remark.</summary>
    protected virtual string Finding(List<FrontierPoint> points) => "";

    protected virtual FrontierPoint? Recommend(List<FrontierPoint> points) =>
        points.MinBy(point => ((float)(point.ExpectedCost + options.FailureCost * point.Failures), point.Failures));
}
