using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// The essential riskiness, and the limit on CVaR, under the worst distribution with known means and covariances.
/// </summary>
internal sealed class MomentPunctuality(Timetable times, TimeGoal goal) : PathPunctuality(times)
{
    private readonly Lazy<Shortcuts> variances = new(() => new(times.Sites, (from, to) => [times.Variance(from, to)]));

    /// <summary>
    /// More of either mean or independent noise never lowers a risk. Paths with a wait on them are not compared.
    /// </summary>
    public override bool IsNoLater(Timing first, Timing second) =>
        !Times.HasCovariances
        && Sums(Path(first)) is { } one
        && Sums(Path(second)) is { } other
        && one.Mean <= other.Mean
        && one.Variance <= other.Variance;

    protected override double Risk(ReadOnlySpan<int> path, double cutoff) =>
        goal.Minimize == TimeObjective.Cost
            ? AsRisk(new MomentDelay(Times, path).Index(goal.TailShare, double.PositiveInfinity, mayOverstate: true))
            : new MomentDelay(Times, path).Index(1, cutoff);

    protected override double LeastAt(Timing at, int site, double cutoff) =>
        LeastWith(Path(at), site, Means.Between(at.Site, site)[0], variances.Value.Between(at.Site, site)[0]);

    protected override double LeastOnReturn(Timing at, ReadOnlySpan<int> through, double cutoff) =>
        LeastWith(Path(at), 0, Means.Home(at.Site, through), variances.Value.Home(at.Site, through));

    private double AsRisk(double index) => goal.Minimize == TimeObjective.Cost && double.IsFinite(index) ? 0 : index;

    /// <summary>
    /// The greatest index of any one piece of the delay. A trip ahead may cancel the variance of one that it is
    /// correlated with.
    /// </summary>
    private double LeastWith(ReadOnlySpan<int> path, int site, double mean, double variance)
    {
        var index = 0.0;
        for (var i = path.Length - 1; i >= 0; i--)
        {
            if (i == 0 || Times.Earliest[path[i]] > 0)
            {
                var delay = Times.Earliest[path[i]] + mean - Times.Due(site);
                index = Math.Max(
                    index,
                    MomentIndex.OfOnePiece(delay, Times.HasCovariances ? 0 : variance, goal.TailShare)
                );
            }

            if (i > 0)
            {
                mean += Times.Mean(path[i - 1], path[i]);
                variance += Times.Variance(path[i - 1], path[i]);
            }
        }

        return AsRisk(index);
    }

    private (double Mean, double Variance)? Sums(ReadOnlySpan<int> path)
    {
        double mean = 0;
        double variance = 0;
        for (var i = 1; i < path.Length; i++)
        {
            if (Times.Earliest[path[i]] > 0)
                return null;
            mean += Times.Mean(path[i - 1], path[i]);
            variance += Times.Variance(path[i - 1], path[i]);
        }

        return (mean, variance);
    }
}
