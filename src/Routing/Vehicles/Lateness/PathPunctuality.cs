using System.Runtime.InteropServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Lateness;

/// <summary>What the measures without samples share: a timing is the path itself.</summary>
internal abstract class PathPunctuality(Timetable times) : Punctuality(times)
{
    private readonly Lazy<Shortcuts> means = new(() => new(times.Sites, (from, to) => [times.Mean(from, to)]));

    protected Shortcuts Means => means.Value;

    public override Timing NewTiming() => new DrivenPath();

    public override void Depart(Timing into, Timing? earlierRoutes = null, int depot = 0)
    {
        ((DrivenPath)into).Sites.Clear();
        ((DrivenPath)into).Sites.Add(depot);
        into.Site = depot;
    }

    public override double Visit(Timing from, int site, Timing into, double cutoff = double.PositiveInfinity)
    {
        var sites = ((DrivenPath)into).Sites;
        if (from != into)
        {
            sites.Clear();
            sites.AddRange(Path(from));
        }

        sites.Add(site);
        into.Site = site;
        return double.IsFinite(Times.Deadline[site]) ? Risk(Path(into), cutoff) : 0;
    }

    /// <summary>The sites from the depot on.</summary>
    protected static ReadOnlySpan<int> Path(Timing timing) => CollectionsMarshal.AsSpan(((DrivenPath)timing).Sites);

    /// <summary>The risk at the path's last site, which has a deadline.</summary>
    protected abstract double Risk(ReadOnlySpan<int> path, double cutoff);

    private sealed class DrivenPath : Timing
    {
        public List<int> Sites { get; } = [];
    }
}
