using System.Numerics.Tensors;

namespace Routing.Stock.Periods;

/// <summary>The worst mean of a polyline over a period's Wasserstein ball, for continuous demand.</summary>
/// <param name="cost">The cost of the stock that is left after demand.</param>
/// <param name="period">The period, whose radius is above 0.</param>
internal sealed class PolylineBall(Polyline cost, PeriodModel period)
{
    private const int MostRounds = 200;

    /// <summary>The price falls by a growing multiple of this factor until its moves leave the ball.</summary>
    private const double PriceStep = 2;

    /// <summary>The longest move, in radii, which keeps its power finite.</summary>
    private const double LongestMove = 1e14;

    /// <summary>So few segments are quicker tried than halved.</summary>
    private const int ScannedSegments = 4;

    private readonly RangeMaximum highestCosts = new(cost.Costs);
    private readonly double[] samples = period.Samples.Values;
    private readonly double[] shares = period.Samples.Shares;
    private readonly double radius = period.Radius;
    private readonly double power = period.Power;
    private readonly double[] slopes = [.. Enumerable.Range(0, cost.Count).Select(cost.Slope)];

    /// <summary>At order 1, a lower price would make it pay to raise demand without end.</summary>
    private readonly double leastPrice = period.Power == 1 ? -cost.LeftSlope * period.Radius : 0;

    /// <summary>The share of the allowance that moving all samples this far would take.</summary>
    public double Distance(double move) => Raise(Math.Abs(move) / radius, power);

    /// <summary>The derivative of <see cref="Distance"/>.</summary>
    public double DistanceSlope(double move) => move == 0 ? 0 : power * Distance(move) / move;

    /// <summary>
    /// The dual is convex in the price. The tangents at a price whose moves stay in the ball and at one whose moves
    /// leave it meet at the cost of a mixture of the two, and at the next price to try.
    /// </summary>
    /// <param name="stock">The stock before demand.</param>
    /// <param name="tolerance">How far apart the two costs may stay.</param>
    /// <param name="nearby">The worst case at a stock close by, whose price is tried first.</param>
    public WorstCase At(double stock, double tolerance, WorstCase? nearby)
    {
        var inside = Unmoved(stock);
        var outside = (Moves?)null;
        var best = (Moves?)null;
        var price = nearby?.Dual.Price > 0 ? nearby.Dual.Price : radius * slopes.Max(Math.Abs);
        for (var round = 1; ; round++)
        {
            var trial = MovesAt(stock, Math.Max(price, leastPrice));
            if (best is null || trial.DualCost < best.DualCost)
                best = trial;
            if (trial.Distance > 1)
                outside = trial;
            else
                inside = trial;
            var worst = Mix(stock, best, inside, outside);
            if (Approximation.Excess(worst.Cost, worst.AttainedCost) <= tolerance || round == MostRounds)
                return worst;
            price = outside is null
                ? trial.Price / (PriceStep * round)
                : (outside.Cost - inside.Cost) / (outside.Distance - inside.Distance);
        }
    }

    private static double Raise(double value, double exponent) =>
        exponent switch
        {
            1 => value,
            2 => value * value,
            _ => Math.Pow(value, exponent),
        };

    private WorstCase Mix(double stock, Moves best, Moves inside, Moves? outside)
    {
        if (outside is null)
            return new(stock, best, inside, inside, OutsideChance: 0, leastPrice * (1 - inside.Distance));
        var chance = (1 - inside.Distance) / (outside.Distance - inside.Distance);
        return new(stock, best, inside, outside, chance, Remote: 0);
    }

    private Moves Unmoved(double stock)
    {
        var costs = Array.ConvertAll(samples, sample => cost.At(stock - sample));
        return new(double.PositiveInfinity, samples, costs, TensorPrimitives.Dot(costs, shares), 0);
    }

    private Moves MovesAt(double stock, double price)
    {
        var demands = new double[samples.Length];
        var gains = new double[samples.Length];
        var mean = 0.0;
        var distance = 0.0;

        // A higher sample never ends with more stock, so each one halves the segments left for the others.
        void Place(int first, int last, int lowest, int highest)
        {
            if (first > last)
                return;
            var middle = (first + last) / 2;
            var best = new Move(double.NegativeInfinity, lowest, 0, 0);
            Search(new Start(stock, stock - samples[middle], price), lowest, highest, ref best);
            demands[middle] = Math.Max(0, samples[middle] - best.Rise);
            gains[middle] = best.Gain;
            mean += shares[middle] * best.Cost;
            distance += shares[middle] * Distance(best.Rise);
            Place(first, middle - 1, best.Segment, highest);
            Place(middle + 1, last, lowest, best.Segment);
        }

        Place(0, samples.Length - 1, 0, Math.Min(cost.SegmentOf(stock), cost.Count - 1));
        return new(price, demands, gains, mean, distance);
    }

    /// <summary>Improves on a move within a run of segments, and passes over the halves that cannot.</summary>
    private void Search(in Start start, int lowest, int highest, ref Move best)
    {
        if (highest - lowest < ScannedSegments)
        {
            for (var segment = lowest; segment <= highest; segment++)
            {
                var move = BestOn(start, segment);
                if (move.Gain > best.Gain)
                    best = move;
            }

            return;
        }

        var middle = (lowest + highest) / 2;
        var better = (From: lowest, To: middle, Gain: MostGain(start, lowest, middle));
        var worse = (From: middle + 1, To: highest, Gain: MostGain(start, middle + 1, highest));
        if (worse.Gain > better.Gain)
            (better, worse) = (worse, better);
        if (better.Gain > best.Gain)
            Search(start, better.From, better.To, ref best);
        if (worse.Gain > best.Gain)
            Search(start, worse.From, worse.To, ref best);
    }

    /// <summary>The run's highest cost, at the price of reaching its nearest point.</summary>
    private double MostGain(in Start start, int lowest, int highest)
    {
        var nearest = double.ClampNative(start.Unmoved, cost.Stocks[Math.Max(0, lowest - 1)], cost.Stocks[highest]);
        var most = highestCosts.Of(Math.Max(0, lowest - 1), highest) - start.Price * Distance(nearest - start.Unmoved);
        return lowest == 0 ? Math.Max(most, BestOn(start, 0).Gain) : most;
    }

    private Move BestOn(in Start start, int segment)
    {
        var stocks = cost.Stocks;
        var from = segment == 0 ? double.NegativeInfinity : stocks[segment - 1];
        var to = double.MinNative(start.Stock, stocks[segment]);
        var rise = double.ClampNative(BestRise(slopes[segment], start.Price), from - start.Unmoved, to - start.Unmoved);
        var left = double.ClampNative(start.Unmoved + rise, from, to);
        var corner = left - from < stocks[segment] - left ? segment - 1 : segment;
        var value = cost.Costs[corner] + slopes[segment] * (left - stocks[corner]);
        return new(value - start.Price * Distance(rise), segment, rise, value);
    }

    /// <summary>How far it pays to raise the stock that is left, along a line of this slope.</summary>
    private double BestRise(double slope, double price)
    {
        var pull = Math.Abs(slope) * radius;
        if (power == 1 || pull == 0)
            return pull > price ? Math.CopySign(double.PositiveInfinity, slope) : 0;
        var radii = Math.Min(LongestMove, Raise(pull / (power * price), 1 / (power - 1)));
        return Math.CopySign(radii * radius, slope);
    }

    /// <summary>The stock before demand, what a sample leaves of it unless it moves, and the price of moving.</summary>
    private readonly record struct Start(double Stock, double Unmoved, double Price);

    /// <summary>A sample's move, which raises the stock that is left and ends on a segment, at a cost.</summary>
    private readonly record struct Move(double Gain, int Segment, double Rise, double Cost);
}
