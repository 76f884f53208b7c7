using Routing.Vehicles.Model;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// The share of samples in which any stop is late. A sample that has been late starts at infinity from then on,
/// on later routes too, so each stop adds only the samples in which it is the first to be late.
/// </summary>
internal sealed class LateDays(Timetable times) : SampledTimes(times)
{
    /// <summary>Only the samples that have already been late start after this.</summary>
    private const double LatestFiniteStart = double.MaxValue;

    private readonly bool[] isLate = new bool[times.Days];

    public override void Depart(Timing into, Timing? earlierRoutes = null, int depot = 0)
    {
        var starts = Days(into);
        var earlier = earlierRoutes is null ? null : Days(earlierRoutes);
        for (var day = 0; day < starts.Length; day++)
            starts[day] = earlier?[day] == double.PositiveInfinity ? double.PositiveInfinity : Times.Earliest[depot];
        into.Site = depot;
    }

    public override double Visit(Timing from, int site, Timing into, double cutoff = double.PositiveInfinity)
    {
        var starts = Days(into);
        var due = Times.Due(site);
        var added = 0;
        if (Drive(from, site, into) <= due)
            return 0;
        for (var day = 0; day < starts.Length; day++)
        {
            if (starts[day] > due && starts[day] < double.PositiveInfinity)
            {
                starts[day] = double.PositiveInfinity;
                added++;
            }
        }

        return (double)added / starts.Length;
    }

    public override double Total(IEnumerable<(Timing End, double Risk)> routes)
    {
        Array.Clear(isLate);
        return routes.Sum(route => MarkLate(Days(route.End), LatestFiniteStart)) / (double)Times.Days;
    }

    public override double LeastAhead(Timing at, ReadOnlySpan<int> unvisited, Timing? nextVehicle, double cutoff)
    {
        Array.Clear(isLate);
        MarkLate(Days(at), LatestFiniteStart);
        return base.LeastAhead(at, unvisited, nextVehicle, cutoff);
    }

    protected override double LeastAt(Timing at, int site, double cutoff) =>
        (double)MarkLate(SoonestAt(at, site, out _), Times.Due(site)) / Times.Days;

    protected override double LeastOnReturn(Timing at, ReadOnlySpan<int> through, double cutoff) =>
        (double)MarkLate(SoonestReturn(at, through, out _), Times.Due(0)) / Times.Days;

    /// <summary>
    /// Marks the samples that start after <paramref name="due"/>, and counts those not marked before.
    /// </summary>
    private int MarkLate(double[] starts, double due)
    {
        var added = 0;
        for (var day = 0; day < starts.Length; day++)
        {
            if (starts[day] > due && !isLate[day])
            {
                isLate[day] = true;
                added++;
            }
        }

        return added;
    }
}
