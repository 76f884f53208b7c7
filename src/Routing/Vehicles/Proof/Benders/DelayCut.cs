using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Benders;

/// <summary>A point of the master program.</summary>
/// <param name="Flows">
/// For each site, the flow on each arc (from × sites + to) of the path to it. The depot's path is the whole tour.
/// </param>
/// <param name="Indices">Each site's riskiness, as the master sees it.</param>
internal sealed record PathFlows(double[][] Flows, double[] Indices);

/// <summary>
/// A Benders cut on one site's delay, by its meaning: a point of the subproblem's dual. Every such point gives a valid
/// cut, and the master works out the coefficients itself.
/// </summary>
/// <param name="Site">The site.</param>
/// <param name="Weights">
/// For samples, each one's weight from 0 to 1 (Theorem 3); for moments, a weight for each arc (Theorem 5).
/// </param>
/// <param name="Waits">For samples, the place at which the vehicle last waited in each.</param>
internal sealed record DelayCut(int Site, double[] Weights, int[] Waits);

/// <summary>
/// The inequality: the sum of coefficients × flows, less <c>Index</c> × the site's riskiness, is at most <c>Limit</c>.
/// </summary>
internal sealed record DelayRow(
    int Site,
    Dictionary<(int Path, int Arc), double> Coefficients,
    double Index,
    double Limit
)
{
    /// <summary>The share by which rounding may leave the sum of a cut's weights short.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A row is worth adding once a point breaks it by this share of a typical trip.</summary>
    private const double LeastViolation = 5e-7;

    /// <summary>Null for a cut that is not a point of the dual.</summary>
    public static DelayRow? Of(DelayCut cut, VrptwInstance instance)
    {
        var times = instance.Times;

        // On moments a weight is the inverse of a time.
        var heaviest = times.Form == TravelForm.Moments ? Limits.Magnitude / instance.TypicalTime : 1;
        if (
            cut is not { Weights: not null, Waits: not null }
            || cut.Site < 0
            || cut.Site >= times.Sites
            || !double.IsFinite(times.Deadline[cut.Site])
            || !Array.TrueForAll(cut.Weights, weight => weight >= 0 && weight <= heaviest)
        )
            return null;
        if (times.Form == TravelForm.Moments)
            return cut.Weights.Length == times.Sites * times.Sites ? OfMoments(cut, times) : null;
        var isDual =
            cut.Weights.Length == times.Days
            && cut.Waits.Length == times.Days
            && cut.Weights.Max() > 0
            && Array.TrueForAll(cut.Waits, site => site >= 0 && site < times.Sites)
            && (!instance.MinimisesCost || cut.Weights.Sum() >= instance.Goal.TailShare * times.Days * (1 - Rounding));
        return isDual ? OfSamples(cut, instance) : null;
    }

    public bool CutsOff(PathFlows point, VrptwInstance instance) =>
        Violation(point) > LeastViolation * instance.TypicalTime;

    /// <summary>By how much a point breaks the inequality, in units of time.</summary>
    public double Violation(PathFlows point) =>
        Coefficients.Sum(entry => entry.Value * point.Flows[entry.Key.Path][entry.Key.Arc])
        - Index * point.Indices[Site]
        - Limit;

    /// <summary>
    /// The weighted delays add up to at most the index times the weight left over. With none left, it is a feasibility
    /// cut.
    /// </summary>
    private static DelayRow OfSamples(DelayCut cut, VrptwInstance instance)
    {
        var times = instance.Times;
        var total = cut.Weights.Sum();
        var coefficients = new Dictionary<(int, int), double>();
        var limit = times.Due(cut.Site);
        void Add(int path, int arc, double value) =>
            coefficients[(path, arc)] = coefficients.GetValueOrDefault((path, arc)) + value / total;
        var weightedDays = Enumerable.Range(0, times.Days).Where(day => cut.Weights[day] > 0);
        foreach (var group in weightedDays.GroupBy(day => cut.Waits[day]))
        {
            var wait = group.Key;
            int[] days = [.. group];
            var weight = days.Sum(day => cut.Weights[day]);
            limit -= wait == 0 ? weight / total * times.Earliest[0] : 0;
            for (var arc = 0; arc < times.Sites * times.Sites; arc++)
            {
                var (from, to) = Math.DivRem(arc, times.Sites);
                var trip = times.Times(from, to);
                var time = 0.0;
                foreach (var day in days)
                    time += cut.Weights[day] * trip[day];
                Add(cut.Site, arc, time + (wait != 0 && to == wait ? weight * times.Earliest[wait] : 0));
                if (wait != 0)
                    Add(wait, arc, -time);
            }
        }

        return new(cut.Site, coefficients, instance.MinimisesCost ? 0 : (times.Days - total) / total, limit);
    }

    /// <summary>For any y, variance / (4 × slack) is at least yᵀΣs − (yᵀΣy) × slack.</summary>
    private static DelayRow? OfMoments(DelayCut cut, Timetable times)
    {
        var (covariances, variance) = DelaySeparator.Spread(cut.Weights, times);
        if (variance <= 0)
            return null;
        var coefficients = new Dictionary<(int Path, int Arc), double>();
        for (var arc = 0; arc < covariances.Length; arc++)
        {
            var (from, to) = Math.DivRem(arc, times.Sites);
            coefficients[(cut.Site, arc)] = times.Mean(from, to) + covariances[arc] / variance;
        }

        return new DelayRow(cut.Site, coefficients, 1 / variance, times.Due(cut.Site) - times.Earliest[0]);
    }
}
