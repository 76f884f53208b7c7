using Routing.Simulation;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>Counts when one route comes to each site after its start, and how often that is too late.</summary>
internal sealed class FleetVisits
{
    /// <summary>A histogram of arrivals, then the number of late ones.</summary>
    private const int CountsPerVisit = SpreadBins.Count + 1;

    private readonly int[] path;
    private readonly int counts;

    /// <summary>By position in the path, the range of the histogram.</summary>
    private readonly SpreadBins[] bins;

    public FleetVisits(int[] path, TallyLayout layout)
    {
        this.path = path;
        counts = layout.ReserveCounts(CountsPerVisit * (path.Length - 1));
        bins = Array.ConvertAll(path, _ => new SpreadBins(double.PositiveInfinity, 0));
    }

    /// <summary>Makes the histograms take in a day. It is only for the days before any are counted.</summary>
    public void Widen(Schedule day)
    {
        foreach (var (position, arrival) in day.Arrivals.Index())
            bins[position] = new(Math.Min(bins[position].From, arrival), Math.Max(bins[position].To, arrival));
    }

    public void Count(Schedule day, BlockTally block)
    {
        for (var position = 1; position < path.Length; position++)
        {
            block.Count(CountsOf(position) + bins[position].BinOf(day.Arrivals[position]));
            if (day.DelayAt(position).IsLate)
                block.Count(CountsOf(position) + SpreadBins.Count);
        }
    }

    /// <summary>An open end is no site, and is left out.</summary>
    public IEnumerable<ArrivalOutcome> Read(VehicleModel model, int routeNumber, Tally tally)
    {
        for (var position = 1; position < path.Length && path[position] != model.Costs.OpenEnd; position++)
        {
            var arrival = bins[position].Read(tally.Counts.AsSpan(CountsOf(position), CountsPerVisit));
            var lateChance = Interval.OfShare(tally.Counts[CountsOf(position) + SpreadBins.Count], tally.Days);
            yield return new(routeNumber, model.Sites[path[position]].Id, arrival, lateChance);
        }
    }

    private int CountsOf(int position) => counts + (position - 1) * CountsPerVisit;
}
