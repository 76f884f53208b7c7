using Routing.Vehicles.Model;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// Aumann and Serrano's index for independent times with known means and ranges. Nobody waits, so a start is a plain
/// sum.
/// </summary>
internal sealed class RangePunctuality(Timetable times) : PathPunctuality(times)
{
    private readonly List<TwoPointLaw> trips = [];

    public override bool IsNoLater(Timing first, Timing second) => false;

    protected override double Risk(ReadOnlySpan<int> path, double cutoff) => Index(path, path[^1], 0, cutoff);

    // By Jensen's inequality, the way ahead is no riskier if it is taken as certain.
    protected override double LeastAt(Timing at, int site, double cutoff) =>
        Index(Path(at), site, Means.Between(at.Site, site)[0], cutoff);

    protected override double LeastOnReturn(Timing at, ReadOnlySpan<int> through, double cutoff) =>
        Index(Path(at), 0, Means.Home(at.Site, through), cutoff);

    private double Index(ReadOnlySpan<int> path, int site, double ahead, double cutoff)
    {
        trips.Clear();
        var mean = Times.Earliest[path[0]] + ahead - Times.Deadline[site];
        var worst = mean;
        var logChance = 0.0;
        for (var i = 1; i < path.Length; i++)
        {
            var trip = Times.Range(path[i - 1], path[i]);
            trips.Add(trip);
            mean += trip.Mean;
            worst += trip.High;
            logChance += Math.Log(trip.HighChance);
        }

        if (worst <= Times.Grace[site])
            return 0;
        return mean >= -Times.Grace[site]
            ? double.PositiveInfinity
            : RiskinessIndex.Exponential(-logChance / worst, aversion => Cumulant(aversion, worst), cutoff);
    }

    private (double Value, double Slope) Cumulant(double aversion, double worst)
    {
        var value = aversion * worst;
        var slope = worst;
        foreach (var trip in trips)
        {
            var low = (1 - trip.HighChance) * Math.Exp(aversion * (trip.Low - trip.High));
            value += Math.Log(trip.HighChance + low);
            slope += (trip.Low - trip.High) * low / (trip.HighChance + low);
        }

        return (value, slope);
    }
}
