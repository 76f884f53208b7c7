namespace Routing.Estimation;

/// <summary>What to try, and how to judge it.</summary>
/// <param name="Folds">The number of parts into which the days are cut.</param>
/// <param name="Levels">The risk levels to try; a spread of them when null.</param>
/// <param name="Radii">The radii to try; likewise.</param>
/// <param name="FailureCost">What a failure costs beyond its detour.</param>
/// <param name="Shares">The multiples of the budgets to try; likewise.</param>
internal sealed record TuneOptions(
    int Folds = TuneOptions.UsualFolds,
    double[]? Levels = null,
    double[]? Radii = null,
    double FailureCost = 0,
    double[]? Shares = null
)
{
    public const int UsualFolds = 5;

    public void Validate()
    {
        Require.That(Folds is >= 2 and <= 50, "folds", $"{Folds} is out of range. Give 2 to 50.");
        Require.That(
            new[] { Levels, Radii, Shares }.All(list => list is not { Length: 0 or > 30 }),
            "levels, radii and shares",
            $"Give 1 to 30 of each."
        );
        Array.ForEach(Shares ?? [], share => Require.NonNegative(share, "shares"));
        Array.ForEach(Radii ?? [], radius => Require.NonNegative(radius, "radii"));
        Require.NonNegative(FailureCost, "failure cost");
    }

    public void RequireDays(int days) =>
        Require.That(
            days >= Folds,
            "folds",
            $"{Folds} folds need as many days, and there are {days}. Give fewer folds, or more days."
        );
}

/// <summary>One choice among those tried. Its properties are its fields in files.</summary>
internal abstract record Setting
{
    public abstract string Name();

    /// <summary>The options of the command that choose it; empty if it is the default.</summary>
    public abstract string AsOptions();

    public abstract Problem ApplyTo(Problem problem);

    public abstract bool IsChosenIn(Problem problem);
}

/// <summary>A setting for one type of problem. Hosts hold problems of any kind, so the type is checked here.</summary>
internal abstract record Setting<TProblem> : Setting
    where TProblem : class
{
    public sealed override Problem ApplyTo(Problem problem) => Change(Own(problem));

    public sealed override bool IsChosenIn(Problem problem) => Matches(Own(problem));

    /// <summary>The problem with this setting in place of its own.</summary>
    public abstract Problem Change(TProblem problem);

    protected abstract bool Matches(TProblem problem);

    private TProblem Own(Problem problem) =>
        problem as TProblem ?? throw new ArgumentException($"'{Name()}' is no setting of the kind '{problem.Kind}'.");
}

/// <summary>What a model calls the three numbers of a score.</summary>
internal sealed record ScoreTitles(string Planned, string Expected, string Failures, string Remark);

/// <summary>How a setting's plan did on one fold's days.</summary>
internal sealed record FoldScore(double PlannedCost, double ExpectedCost, double Failures);

/// <summary>
/// A setting's means over the folds. It is efficient when no other is both cheaper to plan and safer.
/// </summary>
internal sealed record FrontierPoint(
    Setting Setting,
    double PlannedCost,
    double ExpectedCost,
    double Failures,
    bool Efficient = false,
    bool Recommended = false
);

/// <summary>What tuning found.</summary>
/// <param name="Method">How the plans were judged.</param>
/// <param name="Titles">The names of the scores.</param>
/// <param name="Points">The settings that had a plan in every fold.</param>
/// <param name="WithoutPlan">The others, which are infeasible or ran out of time.</param>
internal sealed record Tuning(
    string Method,
    ScoreTitles Titles,
    IReadOnlyList<FrontierPoint> Points,
    IReadOnlyList<Setting> WithoutPlan
)
{
    public FrontierPoint? Recommended => Points.FirstOrDefault(point => point.Recommended);
}
