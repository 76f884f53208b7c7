namespace Routing.Risk.Measures;

/// <summary>
/// sup CVaR of max(X − q, −limit) ≤ 0. The floor confines CVaR's threshold t to those whose
/// tail term sup E(X − t)⁺ / (1 − level) is within the limit; the least capacity is the CVaR over those thresholds.
/// </summary>
internal sealed class ServiceFulfilment(WorstCase worstCase, double level, double limit) : LoadMeasure(worstCase)
{
    private readonly Shortfall lowestThreshold = new(
        worstCase,
        [new(0, -limit * (1 - level)), new(1, -limit * (1 - level))]
    );
    private readonly Cvar cvar = new(worstCase, level);

    public override double RequiredCapacity(ReadOnlySpan<double> load) =>
        cvar.LeastFrom(load, lowestThreshold.RequiredCapacity(load));
}
