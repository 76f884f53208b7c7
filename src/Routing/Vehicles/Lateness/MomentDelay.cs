using MathNet.Numerics.LinearAlgebra;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// The delay at the end of a path, known by its moments. It is the greatest of several pieces, one for each place where
/// the vehicle may last have waited: that place's earliest time, plus the trips since, less the deadline.
/// </summary>
internal sealed class MomentDelay
{
    /// <summary>
    /// What is left of variances that cancel each other counts as none below this share of their sum.
    /// </summary>
    private const double NegligibleVariance = 1e-13;

    /// <summary>
    /// The index of all pieces is often below this many times the greatest of one, which is quick to test.
    /// </summary>
    private const double TrialFactor = 1.5;

    private readonly Timetable times;
    private readonly int[] path;
    private readonly List<(int Position, double Mean, double Variance)> pieces = [];
    private readonly double grace;
    private readonly double widestMargin = double.PositiveInfinity;

    public MomentDelay(Timetable times, ReadOnlySpan<int> path)
    {
        this.times = times;
        this.path = path.ToArray();
        grace = times.Grace[path[^1]];
        var mean = -times.Deadline[path[^1]];
        var variance = 0.0;
        var sumOfVariances = 0.0;
        for (var i = path.Length - 1; i >= 0; i--)
        {
            if (i == 0 || (path[i] != path[0] && times.Earliest[path[i]] > 0))
            {
                // A piece without variance is a floor under the delay, and no index can be larger than its distance
                // from 0.
                if (variance <= NegligibleVariance * sumOfVariances)
                    widestMargin = Math.Min(widestMargin, grace - mean - times.Earliest[path[i]]);
                else
                    pieces.Add((i, mean + times.Earliest[path[i]], variance));
            }

            if (i > 0)
            {
                var own = times.Variance(path[i - 1], path[i]);
                mean += times.Mean(path[i - 1], path[i]);
                variance = variance + own + 2 * Between(i - 1, i, i);
                sumOfVariances += own;
            }
        }
    }

    /// <summary>
    /// The least α for which the worst-case mean of max(delay + α, 0) is at most α × <paramref name="tailShare"/>. For
    /// a share of 1, that is the essential riskiness. Otherwise it is finite exactly when the worst-case CVaR over that
    /// share is at most 0.
    /// </summary>
    /// <param name="tailShare">The paper's ε.</param>
    /// <param name="cutoff">At or past this, the answer may be only a lower bound.</param>
    /// <param name="mayOverstate">Whether any finite upper bound will do.</param>
    public double Index(double tailShare, double cutoff = double.PositiveInfinity, bool mayOverstate = false)
    {
        if (pieces.Exists(piece => piece.Mean >= -grace))
            return double.PositiveInfinity;
        var index = pieces
            .Select(piece => MomentIndex.OfOnePiece(piece.Mean - grace, piece.Variance, tailShare))
            .Append(0)
            .Max();
        if (pieces.Count > 1 && index < cutoff && index <= widestMargin)
        {
            var trial = Math.Min(TrialFactor * index, widestMargin);
            if (
                mayOverstate
                && pieces.Sum(piece => MomentIndex.MeanExcess(piece.Mean + trial, piece.Variance)) <= tailShare * trial
            )
                return trial;
            var joint = new MomentIndex([.. pieces.Select(piece => piece.Mean - grace)], Covariances(), tailShare);
            index = Math.Max(index, joint.Solve(Math.Min(cutoff, Math.BitIncrement(widestMargin))));
        }

        return index <= widestMargin ? index : double.PositiveInfinity;
    }

    /// <summary>The later piece's trips are among the earlier one's.</summary>
    private Matrix<double> Covariances() => Matrix<double>.Build.Dense(pieces.Count, pieces.Count, (row, column) =>
        {
            var later = pieces[Math.Min(row, column)];
            var earlier = pieces[Math.Max(row, column)];
            return later.Variance + Between(earlier.Position, later.Position, later.Position);
        });

    /// <summary>The covariance of the trips between two positions with all trips from a third.</summary>
    private double Between(int from, int to, int rest)
    {
        var sum = 0.0;
        for (var i = from; i < to && times.HasCovariances; i++)
        {
            for (var j = rest; j < path.Length - 1; j++)
                sum += times.Covariance((path[i], path[i + 1]), (path[j], path[j + 1]));
        }

        return sum;
    }
}
