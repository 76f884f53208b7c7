namespace Routing.Stock.Periods;

/// <summary>
/// The worst mean of a cost over a ball, by the stock before demand. It is found at single stocks and joined by chords.
/// Each chord is halved until it is proved to lie within the tolerance, so the stocks crowd where the cost bends.
/// </summary>
internal sealed class WorstMeanCurve(Polyline cost, PeriodModel period, double tolerance, Func<bool> isOver)
{
    /// <summary>The share of the tolerance that the worst case at a single stock may use.</summary>
    private const double PointShare = 0.05;

    /// <summary>The share of the tolerance for dropping the corners that halving left on straight parts.</summary>
    private const double ThinningShare = 0.25;

    /// <summary>A chord is not halved once it is this short a share of its stock.</summary>
    private const double ShortestChord = 1e-14;

    private readonly PolylineBall ball = new(cost, period);
    private readonly PolylineBuilder curve = new();
    private readonly double[] shares = period.Samples.Shares;
    private readonly (double[] Stocks, RangeMaximum Costs) peaks = PeaksOf(cost);

    private double over;
    private double under;

    /// <summary>Demand is never negative, so up to the cost's first corner its worst mean is parallel to it.</summary>
    public Approximation UpTo(double ceiling)
    {
        var first = ball.At(Math.Min(cost.Stocks[0], ceiling), PointShare * tolerance, null);
        curve.Add(first.Stock, first.Cost);
        over = Approximation.Excess(first.Cost, first.AttainedCost);
        if (ceiling > first.Stock)
            Join(first, ball.At(ceiling, PointShare * tolerance, first));
        return new Approximation(curve.Build(cost.LeftSlope), over, under).Thinned(ThinningShare * tolerance);
    }

    /// <summary>The corners at which the slope falls. A cost without a fixed part has none.</summary>
    private static (double[] Stocks, RangeMaximum Costs) PeaksOf(Polyline cost)
    {
        int[] corners = [.. Enumerable.Range(0, cost.Count - 1).Where(at => cost.Slope(at + 1) < cost.Slope(at))];
        return (Array.ConvertAll(corners, at => cost.Stocks[at]), new(Array.ConvertAll(corners, at => cost.Costs[at])));
    }

    private void Join(WorstCase left, WorstCase right)
    {
        if (isOver() || curve.Count > Approximation.MostCorners)
            throw new OperationCanceledException();
        var rounding = Approximation.Rounding * Math.Max(Math.Abs(left.Cost), Math.Abs(right.Cost));
        var canHalve = right.Stock - left.Stock > ShortestChord * (Math.Abs(left.Stock) + period.Radius);
        var chordOver = MostOver(left, right);
        if (chordOver <= tolerance + rounding || !canHalve)
        {
            var chordUnder = MostUnder(left, right);
            if (chordUnder <= tolerance + rounding || !canHalve)
            {
                // Rounding is excused only where it is small beside the cost at both ends.
                var excused = Approximation.Rounding * Math.Min(Math.Abs(left.Cost), Math.Abs(right.Cost));
                over = Math.Max(over, chordOver - excused);
                under = Math.Max(under, chordUnder - excused);
                curve.Add(right.Stock, right.Cost);
                return;
            }
        }

        var middle = ball.At((left.Stock + right.Stock) / 2, PointShare * tolerance, left);
        Join(left, middle);
        Join(middle, right);
    }

    /// <summary>
    /// Any distributions in the ball give a cost below the worst mean. Those that slide from one end's to the other's
    /// follow a smooth worst case. Where it jumps, each end's own is better, and the chord is furthest above the higher
    /// of their two lines at an end, or where they cross.
    /// </summary>
    private double MostOver(WorstCase left, WorstCase right)
    {
        var sliding = ChordAbove(left, right, left, right);
        var whenSliding = Math.Max(sliding.Left, sliding.Right);
        var first = ChordAbove(left, right, left, left);
        var second = ChordAbove(left, right, right, right);
        var whenFixed = Math.Max(Math.Min(first.Left, second.Left), Math.Min(first.Right, second.Right));
        var crossing = (first.Left - second.Left) / (first.Left - second.Left + second.Right - first.Right);
        if (crossing is > 0 and < 1)
            whenFixed = Math.Max(whenFixed, double.Lerp(first.Left, first.Right, crossing));
        return Math.Min(whenSliding, whenFixed);
    }

    /// <summary>
    /// How far each end of the chord lies above a line that is below the mean, while each demand slides from its place
    /// in one distribution to its place in another. Distance is convex, so all on the way are in the ball.
    /// </summary>
    private (double Left, double Right) ChordAbove(WorstCase left, WorstCase right, WorstCase from, WorstCase to)
    {
        var atLeft = from.Remote;
        var atRight = to.Remote;
        void Slide(Moves start, Moves end, double chance)
        {
            for (var sample = 0; sample < shares.Length && chance > 0; sample++)
            {
                var line = LineBelow(left.Stock - start.Demands[sample], right.Stock - end.Demands[sample]);
                atLeft += chance * shares[sample] * line.Start;
                atRight += chance * shares[sample] * line.End;
            }
        }

        Slide(from.Inside, to.Inside, 1 - Math.Max(from.OutsideChance, to.OutsideChance));
        Slide(from.Outside, to.Outside, Math.Min(from.OutsideChance, to.OutsideChance));
        Slide(from.Inside, to.Outside, to.OutsideChance - from.OutsideChance);
        Slide(from.Outside, to.Inside, from.OutsideChance - to.OutsideChance);
        return (left.Cost - atLeft, right.Cost - atRight);
    }

    /// <summary>The cost's own chord between two stocks, lowered until no corner lies below it.</summary>
    private (double Start, double End) LineBelow(double from, double to)
    {
        var first = cost.SegmentOf(from);
        var last = cost.SegmentOf(to);
        var start = cost.On(first, from);
        var end = cost.On(last, to);
        var sag = 0.0;
        for (var corner = Math.Min(first, last); corner < Math.Max(first, last); corner++)
        {
            var chord = double.Lerp(start, end, (cost.Stocks[corner] - from) / (to - from));
            sag = Math.Max(sag, chord - cost.Costs[corner]);
        }

        return (start - sag, end - sag);
    }

    /// <summary>
    /// Let the price run in a line from one end's to the other's. The dual then bounds the worst mean all the way. For
    /// a fixed demand, a sample's gain is convex in the stock except at the cost's peaks. So it can pass its own chord
    /// only by a move that ends on a peak.
    /// </summary>
    private double MostUnder(WorstCase left, WorstCase right)
    {
        var most = 0.0;
        var reached = Array.BinarySearch(peaks.Stocks, right.Stock);
        reached = reached >= 0 ? reached : ~reached;
        for (var sample = 0; sample < shares.Length && reached > 0; sample++)
            most += shares[sample] * MostExcess(left, right, sample, 0, reached - 1, 0);
        return most;
    }

    /// <summary>How far a sample can pass its chord by a run of peaks, if that is more than what is known.</summary>
    private double MostExcess(WorstCase left, WorstCase right, int sample, int first, int last, double known)
    {
        // From these stocks the sample reaches the peaks unmoved.
        var lowest = peaks.Stocks[first] + period.Samples.Values[sample];
        var highest = peaks.Stocks[last] + period.Samples.Values[sample];
        var shortestMove = Math.Max(0, Math.Max(lowest - right.Stock, left.Stock - highest));
        var leastPrice = Math.Min(left.Dual.Price, right.Dual.Price);
        var mostGain = peaks.Costs.Of(first, last) - leastPrice * ball.Distance(shortestMove);
        if (mostGain <= Math.Min(left.Dual.Gains[sample], right.Dual.Gains[sample]) + known)
            return known;
        if (first < last)
        {
            var middle = (first + last) / 2;
            known = MostExcess(left, right, sample, first, middle, known);
            return MostExcess(left, right, sample, middle + 1, last, known);
        }

        // From a stock below the peak, no demand reaches it.
        var from = Math.Max(left.Stock, peaks.Stocks[first]);
        var nearest = Math.Clamp(lowest, from, right.Stock);
        var below = LeastOutlay(left, right, sample, lowest, from, nearest);
        var above = LeastOutlay(left, right, sample, lowest, nearest, right.Stock);
        return Math.Max(known, peaks.Costs.Of(first, first) - Math.Min(below, above));
    }

    /// <summary>
    /// A lower limit, over a range of stocks, on a sample's chord plus the price of its move to a peak. The distance is
    /// at least its tangent in the middle of the range, which leaves a parabola.
    /// </summary>
    private double LeastOutlay(WorstCase left, WorstCase right, int sample, double unmoved, double from, double to)
    {
        var middle = (from + to) / 2;
        var width = right.Stock - left.Stock;
        var part = (middle - left.Stock) / width;
        var price = double.Lerp(left.Dual.Price, right.Dual.Price, part);
        var priceSlope = (right.Dual.Price - left.Dual.Price) / width;
        var chord = double.Lerp(left.Dual.Gains[sample], right.Dual.Gains[sample], part);
        var chordSlope = (right.Dual.Gains[sample] - left.Dual.Gains[sample]) / width;
        var distance = ball.Distance(middle - unmoved);
        var distanceSlope = ball.DistanceSlope(middle - unmoved);
        var slope = Math.Abs(chordSlope + priceSlope * distance + price * distanceSlope);
        var bend = priceSlope * distanceSlope;
        var step = bend > 0 ? Math.Min(to - middle, slope / (2 * bend)) : to - middle;
        var outlay = chord + price * distance - slope * step + bend * step * step;

        // A distance too long for a number proves nothing, and the chord is halved.
        return double.IsNaN(outlay) ? double.NegativeInfinity : outlay;
    }
}
