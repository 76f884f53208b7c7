using System.Numerics.Tensors;
using Routing.Solving;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Benders;

/// <summary>
/// Solves the Benders subproblem of each site with a deadline, in closed form, at a point that may be fractional.
/// </summary>
internal sealed class DelaySeparator(VrptwInstance instance) : ISeparator<PathFlows, DelayCut>
{
    /// <summary>
    /// Without slack the dual is unbounded. A far point on its ray gives the feasibility cut, so the slack counts as at
    /// least this share of a typical trip.
    /// </summary>
    private const double LeastSlack = 5e-5;

    private readonly Timetable times = instance.Times;

    /// <summary>
    /// For weights y on the arcs: each arc's covariance with the weighted time (Σy), and that time's variance (yᵀΣy).
    /// </summary>
    public static (double[] Covariances, double Variance) Spread(double[] weights, Timetable times)
    {
        var used = weights.Index().Where(arc => arc.Item != 0).ToList();
        double[] covariances =
        [
            .. weights.Select(
                (_, arc) =>
                    used.Sum(other =>
                        other.Item
                        * times.Covariance(Math.DivRem(arc, times.Sites), Math.DivRem(other.Index, times.Sites))
                    )
            ),
        ];
        return (covariances, TensorPrimitives.Dot<double>(covariances, weights));
    }

    public IReadOnlyList<DelayCut> Separate(PathFlows point, bool urgent) =>
        urgent ? Separate(point, SeparationShare.Whole) : [];

    public IReadOnlyList<DelayCut> Separate(PathFlows point, SeparationShare share)
    {
        var driven = times.Form == TravelForm.Moments ? [] : Array.ConvertAll(point.Flows, Driven);
        return
        [
            .. Enumerable
                .Range(0, times.Sites)
                .Where(site => site % share.Parts == share.Part && double.IsFinite(times.Deadline[site]))
                .Select(site =>
                    times.Form == TravelForm.Moments ? OfMoments(site, point) : OfSamples(site, point, driven)
                )
                .Where(cut => DelayRow.Of(cut, instance)?.CutsOff(point, instance) == true),
        ];
    }

    /// <summary>The time that a path takes in each sample, without waits.</summary>
    private double[] Driven(double[] flows)
    {
        var sum = new double[times.Days];
        foreach (var (arc, flow) in flows.Index().Where(arc => arc.Item != 0))
            TensorPrimitives.MultiplyAdd(times.Times(arc / times.Sites, arc % times.Sites), flow, sum, sum);
        return sum;
    }

    private DelayCut OfMoments(int site, PathFlows point)
    {
        var mean = point
            .Flows[site]
            .Select((flow, arc) => flow * times.Mean(arc / times.Sites, arc % times.Sites))
            .Sum();
        var slack = Math.Max(times.Deadline[site] - times.Earliest[0] - mean, LeastSlack * instance.TypicalTime);
        return new(site, [.. point.Flows[site].Select(flow => flow / (2 * slack))], []);
    }

    private DelayCut OfSamples(int site, PathFlows point, double[][] driven)
    {
        var starts = Array.ConvertAll(driven[site], time => times.Earliest[0] + time);
        var waits = new int[times.Days];
        var weights = new double[times.Days];
        foreach (var wait in Enumerable.Range(1, times.Sites - 1).Where(other => times.Earliest[other] > 0))
        {
            var opens =
                times.Earliest[wait]
                * Enumerable.Range(0, times.Sites).Sum(from => point.Flows[site][from * times.Sites + wait]);
            for (var day = 0; day < starts.Length; day++)
            {
                var start = opens + driven[site][day] - driven[wait][day];
                if (start > starts[day])
                {
                    starts[day] = start;
                    waits[day] = wait;
                }
            }
        }

        var counted = instance.Goal.TailShare * times.Days;
        if (!instance.MinimisesCost)
        {
            var index = RiskinessIndex.Essential(starts, times.Due(site), counted, double.PositiveInfinity);
            counted = starts.Count(start => start > times.Due(site) - index);
        }

        foreach (var (rank, day) in Enumerable.Range(0, times.Days).OrderByDescending(day => starts[day]).Index())
            weights[day] = Math.Clamp(counted - rank, 0, 1);
        return new(site, weights, waits);
    }
}
