using Routing.Risk;

namespace Routing.Estimation;

/// <summary>The limits on the risk of overload that tuning tries.</summary>
internal static class RiskGrid
{
    private const double DefaultRadius = 0.1;

    /// <summary>The settings, from the boldest to the most cautious.</summary>
    /// <param name="demand">What is known of demand, with the stated ambiguity.</param>
    /// <param name="stated">The problem's own limit.</param>
    /// <param name="options">Any levels and radii to try.</param>
    /// <param name="isSplit">Whether each fold has days of its own.</param>
    /// <param name="isSampled">Whether those days are planned for as they are.</param>
    public static List<RiskSetting> Of(
        Demand demand,
        RiskLimit stated,
        TuneOptions options,
        bool isSplit,
        bool isSampled
    )
    {
        var risk = stated.Level is null ? new(RiskMeasure.Cvar) : stated;

        // An ellipsoid's matrix fits one set of scenarios, and the folds each have their own.
        var ball =
            demand.Ambiguity is { } own && (!isSplit || own.Matrix is null)
                ? own
                : new(AmbiguityType.L1, DefaultRadius);
        var step = ball.Radius > 0 ? ball.Radius : DefaultRadius;
        var levels = options.Levels ?? DefaultLevels(risk.Measure, isSampled);
        var radii = options.Radii ?? DefaultRadii(demand, step, isSampled);
        var settings =
            from level in levels.Distinct().Order()
            from radius in radii.Distinct().Order()
            select new RiskSetting(risk with { Level = level }, radius > 0 ? ball with { Radius = radius } : null);
        List<RiskSetting> grid = [new(new(RiskMeasure.Mean), null), .. settings];
        grid.ForEach(setting => setting.Risk.Validate());
        return grid;
    }

    public static double[] DefaultLevels(RiskMeasure measure, bool isSampled)
    {
        if (measure is RiskMeasure.Chance or RiskMeasure.Expectile)
            return [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99];
        return isSampled ? [0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95] : [0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9];
    }

    private static double[] DefaultRadii(Demand demand, double step, bool isSampled)
    {
        if (isSampled)
            return [0, step];

        // One scenario has no probabilities to doubt.
        return demand.Scenarios?.Count == 1 ? [0] : [0, step, 3 * step];
    }
}
