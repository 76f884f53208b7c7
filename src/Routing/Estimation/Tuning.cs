using Routing.Risk;
using Routing.Simulation;

namespace Routing.Estimation;

/// <summary>A problem whose caution can be tuned.</summary>
internal interface ITunable : ISimulated
{
    Demand Demand { get; }

    RiskLimit Risk { get; }

    Problem With(Demand demand, RiskLimit risk);
}

/// <summary>What to try, and how to judge it.</summary>
/// <param name="Folds">The number of parts into which the days are cut.</param>
/// <param name="Levels">The risk levels to try; a spread of them when null.</param>
/// <param name="Radii">The radii to try; likewise.</param>
/// <param name="FailureCost">What a failure costs beyond its detour.</param>
internal sealed record TuneOptions(int Folds = 5, double[]? Levels = null, double[]? Radii = null, double FailureCost = 0)
{
    public void Validate()
    {
        Require.That(Folds is >= 2 and <= 50, "folds", $"{Folds} is out of range. Give 2 to 50.");
        Require.That(
            Levels is not { Length: 0 or > 30 } && Radii is not { Length: 0 or > 30 },
            "levels and radii",
            $"Give 1 to 30 of each.");
        Array.ForEach(Radii ?? [], radius => Require.NonNegative(radius, "radii"));
        Require.NonNegative(FailureCost, "failure cost");
    }
}

/// <summary>One degree of caution. The measure <c>mean</c> without a radius plans for average demand.</summary>
internal sealed record Setting(RiskLimit Risk, Ambiguity? Ambiguity)
{
    public Problem ApplyTo(ITunable problem, Demand demand) => problem.With(demand with { Ambiguity = Ambiguity }, Risk);
}

/// <summary>How a setting's plan did on one fold's days.</summary>
internal sealed record FoldScore(double PlannedCost, double ExpectedCost, double Failures);

/// <summary>A setting's means over the folds. It is efficient when no other is both cheaper to plan and safer.</summary>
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
/// <param name="Points">The settings that had a plan in every fold.</param>
/// <param name="WithoutPlan">The others, which are infeasible or ran out of time.</param>
internal sealed record Tuning(string Method, IReadOnlyList<FrontierPoint> Points, IReadOnlyList<Setting> WithoutPlan)
{
    public FrontierPoint? Recommended => Points.FirstOrDefault(point => point.Recommended);
}
