using Routing.Risk.Balls;

namespace Routing.Risk.Measures;

/// <summary>
/// A risk limit, restated as the least capacity under which a load would meet it. In that form all measures rise with
/// the load, and a certain extra load raises them by exactly its size, so search can bound them without knowing which
/// one it has. Evaluation allocates nothing; an instance holds scratch space, so each thread needs its own.
/// </summary>
internal abstract class LoadMeasure(WorstCase worstCase)
{
    protected WorstCase WorstCase { get; } = worstCase;

    protected WorstCaseLaw Law { get; } = worstCase.Law;

    public static LoadMeasure For(RiskLimit risk, double capacity, WorstCase worstCase)
    {
        var level = risk.Level ?? 0;
        var limit = risk.Limit ?? 0;
        return risk.Measure switch
        {
            RiskMeasure.Mean => new MeanLoad(worstCase),
            RiskMeasure.Cvar when worstCase is { Ball: L1Ball ball, Law.HasOneAtomPerScenario: true } =>
                new CvarWithMovedMass(worstCase, level, ball.Movable),
            RiskMeasure.Cvar => new Cvar(worstCase, level),
            RiskMeasure.Expectile => Shortfall.Expectile(worstCase, level),
            RiskMeasure.Entropic => new Entropic(worstCase, risk.Aversion ?? 0),
            RiskMeasure.Disutility => Shortfall.Disutility(worstCase, risk.Pieces ?? [], limit, capacity),
            RiskMeasure.EssentialRiskiness => Shortfall.EssentialRiskiness(worstCase, limit),
            RiskMeasure.RequirementsViolation => new Entropic(worstCase, 1 / limit),
            RiskMeasure.ServiceFulfilment => new ServiceFulfilment(worstCase, level, limit),
            RiskMeasure.Underperformance => Shortfall.Underperformance(worstCase, risk.Pieces ?? [], limit),
            RiskMeasure.Chance => new ValueAtRisk(worstCase, 1 - level),
            _ => throw new ArgumentOutOfRangeException(nameof(risk)),
        };
    }

    /// <summary>True when the measure is subadditive and scales with the load.</summary>
    public virtual bool IsCoherent => false;

    public abstract double RequiredCapacity(ReadOnlySpan<double> load);

    /// <summary>
    /// The measure in terms of the worst days; null if it has no such form under this law and ambiguity.
    /// </summary>
    public virtual WorstDays? AsWorstDays() => null;

    /// <summary>
    /// A weight for each customer whose sum over a route never exceeds what the route adds to the required capacity.
    /// For a convex measure the means do, by Jensen's inequality.
    /// </summary>
    public virtual double[] LinearFloor() => Law.Means;
}
