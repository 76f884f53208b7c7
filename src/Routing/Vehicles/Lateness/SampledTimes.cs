using System.Numerics.Tensors;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// What the measures on samples share: a timing is the start in each sample. Certain times are one sample.
/// </summary>
internal abstract class SampledTimes(Timetable times) : Punctuality(times)
{
    private readonly Lazy<Shortcuts> shortcuts = new(() =>
        new(times.Sites, (from, to) => times.Times(from, to).ToArray())
    );
    private readonly double[] tripBuffer = new double[times.Days];
    private readonly double[] ahead = new double[times.Days];
    private readonly double[] afterAllTrips = new double[times.Days];

    public override Timing NewTiming() => new Starts(new double[Times.Days]);

    public override bool IsNoLater(Timing first, Timing second) => SampleVectors.IsNoLater(Days(first), Days(second));

    protected static double[] Days(Timing timing) => ((Starts)timing).Days;

    /// <summary>Returns the latest start.</summary>
    protected double Drive(Timing from, int site, Timing into)
    {
        var trip = Times.Times(from.Site, site, tripBuffer);
        var latest = SampleVectors.Drive(Days(from), trip, Times.Earliest[site], Days(into));
        into.Site = site;
        return latest;
    }

    /// <summary>Each sample's soonest start at a customer, valid until the next call.</summary>
    protected double[] SoonestAt(Timing at, int site, out double latest)
    {
        latest = SampleVectors.Drive(Days(at), shortcuts.Value.Between(at.Site, site), Times.Earliest[site], ahead);
        return ahead;
    }

    /// <summary>
    /// Each sample's soonest return, valid until the next call. It is the later of two bounds: the quickest trip out of
    /// every site that is left, and the way home from the site that opens last.
    /// </summary>
    protected double[] SoonestReturn(Timing at, ReadOnlySpan<int> through, out double latest)
    {
        var paths = shortcuts.Value;
        var last = at.Site;
        paths.Leaving(at.Site).CopyTo(afterAllTrips);
        foreach (var site in through)
        {
            TensorPrimitives.Add(afterAllTrips, paths.Leaving(site), afterAllTrips);
            last = last == at.Site || Times.Earliest[site] > Times.Earliest[last] ? site : last;
        }

        TensorPrimitives.Add<double>(afterAllTrips, Days(at), afterAllTrips);
        SampleVectors.Drive(SoonestAt(at, last, out _), paths.Between(last, 0), 0, ahead);
        TensorPrimitives.Max<double>(ahead, afterAllTrips, ahead);
        latest = TensorPrimitives.Max<double>(ahead);
        return ahead;
    }

    private sealed class Starts(double[] days) : Timing
    {
        public double[] Days { get; } = days;
    }
}
