namespace Routing.Risk.Measures;

/// <summary>The worst-case mean.</summary>
internal sealed class MeanLoad(WorstCase worstCase) : LoadMeasure(worstCase)
{
    public override bool IsCoherent => true;

    public override double RequiredCapacity(ReadOnlySpan<double> load) => WorstCase.Expectation(load);
}
