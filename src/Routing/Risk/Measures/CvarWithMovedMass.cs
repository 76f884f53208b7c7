using System.Numerics.Tensors;
using Routing.Risk.Balls;

namespace Routing.Risk.Measures;

/// <summary>
/// CVaR over samples in an l1 ball, without sorting them. The worst case moves mass from the mildest samples to the
/// highest, so that mass fills a part of the tail, and the stated probabilities fill the rest.
/// </summary>
internal sealed class CvarWithMovedMass(WorstCase worstCase, double level, double moved) : LoadMeasure(worstCase)
{
    private const double Rounding = 1e-12;

    private readonly double shareAtTop = Math.Min(1, moved / (1 - level));
    private readonly Cvar rest = new(
        new(worstCase.Law, new KnownProbabilities(worstCase.Law.Probabilities)),
        level + moved
    );

    public override bool IsCoherent => true;

    private bool IsAllAtTop => shareAtTop > 1 - Rounding;

    public override WorstDays? AsWorstDays()
    {
        if (IsAllAtTop)
            return new(Rank: 1);
        return rest.AsWorstDays() is { } days ? new(days.Rank, days.WeightOfEach * (1 - shareAtTop), shareAtTop) : null;
    }

    public override double RequiredCapacity(ReadOnlySpan<double> load) =>
        IsAllAtTop
            ? TensorPrimitives.Max(load)
            : double.Lerp(rest.RequiredCapacity(load), TensorPrimitives.Max(load), shareAtTop);
}
